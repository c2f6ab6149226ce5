from typing import Annotated, NotRequired

from typing_extensions import TypedDict

from accounts.checks import contradictions
from accounts.statements import roll_forward
from analysis.kind import Inputs, Kind
from analysis.kinds.shared.silences import own_silences
from analysis.parameters import Parameters
from depmath.problems import ResultWarning
from exhibits import Chart, Exhibit, Series, Table
from exhibits.declarations import (
    Dollars,
    HasWarnings,
    Heading,
    Unit,
    Year,
    column_of,
    stored_warnings,
)
from exhibits.plain import plain

_OCCASIONAL = ("opening", "transfers", "sales", "acquisitions", "adjustments")


class LedgerYear(TypedDict):
    """One year's plant. `book_balance` and `difference` are null if the books state no balance."""

    year: Year
    beginning: Dollars
    opening: Annotated[Dollars, Heading("Opening balances")]
    additions: Dollars
    retirements: Dollars
    transfers: Dollars
    sales: Dollars
    acquisitions: Dollars
    adjustments: Dollars
    balance: Annotated[float, Unit("Dollars at the year's end.", "dollars")]
    gross_salvage: Dollars
    cost_of_removal: Dollars
    salvage_base: NotRequired[Dollars]
    book_balance: Dollars | None
    difference: Dollars | None


class LedgerResult(HasWarnings):
    aged: bool
    years: Annotated[list[LedgerYear], Heading("Years", "Earliest first.")]


class LedgerParameters(Parameters):
    pass


def compute(inputs: Inputs, parameters: LedgerParameters) -> LedgerResult:
    ledger = inputs.ledger
    warnings = [
        ResultWarning(found.code, found.message) for found in contradictions(ledger.movements)
    ]
    warnings += own_silences(ledger)
    return {
        "aged": ledger.is_aged,
        "years": plain(roll_forward(ledger)),
        "warnings": stored_warnings(warnings),
    }


def exhibits(result: LedgerResult) -> list[Exhibit]:
    years = result["years"]
    used = [key for key in _OCCASIONAL if any(year.get(key) for year in years)]
    keys = ["additions", "retirements", *used, "balance"]
    if any(year["difference"] for year in years):
        keys += ["book_balance", "difference"]
    columns = [column_of(LedgerYear, key, digits=2) for key in keys]
    flows = [Series.of(column.title, years, "year", column.key, "bars") for column in columns[:2]]
    return [
        Chart("Additions and retirements", "Year", "Dollars", flows),
        Table("Plant by year", [column_of(LedgerYear, "year"), *columns], years),
    ]


KIND = Kind(
    name="ledger",
    title="Ledger by year",
    summary="Additions, retirements and the balance of plant, year by year.",
    topic="data",
    needs="ledger",
    parameters=LedgerParameters,
    result=LedgerResult,
    compute=compute,
    exhibits=exhibits,
    uses_curves=False,
)
