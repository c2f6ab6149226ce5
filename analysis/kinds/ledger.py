from accounts.checks import contradictions
from accounts.statements import roll_forward
from analysis.kind import Inputs, Kind, Result
from analysis.kinds._silences import own_silences
from analysis.parameters import Parameters
from depmath.problems import Notice
from exhibits import Chart, Column, Exhibit, Series, Table

_OCCASIONAL = {
    "opening": "Opening balances",
    "transfers": "Transfers",
    "sales": "Sales",
    "acquisitions": "Acquisitions",
    "adjustments": "Adjustments",
}


class LedgerParameters(Parameters):
    pass


def compute(inputs: Inputs, parameters: LedgerParameters) -> Result:
    ledger = inputs.ledger
    warnings = [Notice(found.code, found.message) for found in contradictions(ledger.movements)]
    warnings += own_silences(ledger)
    return {"aged": ledger.is_aged, "years": roll_forward(ledger), "warnings": warnings}


def exhibits(result: Result) -> list[Exhibit]:
    years = result["years"]
    used = {key: title for key, title in _OCCASIONAL.items() if any(y[key] for y in years)}
    titles = {"additions": "Additions", "retirements": "Retirements", **used, "balance": "Balance"}
    if any(year["difference"] for year in years):
        titles |= {"book_balance": "Book balance", "difference": "Difference"}
    flows = [Series.of(titles[k], years, "year", k, "bars") for k in ("additions", "retirements")]
    columns = [Column(key, title, "dollars", 2) for key, title in titles.items()]
    return [
        Chart("Additions and retirements", "Year", "Dollars", flows),
        Table("Plant by year", [Column("year", "Year", "year"), *columns], years),
    ]


KIND = Kind(
    name="ledger",
    title="Ledger by year",
    summary="Additions, retirements and the balance of plant, year by year.",
    topic="data",
    needs="ledger",
    parameters=LedgerParameters,
    compute=compute,
    exhibits=exhibits,
    uses_curves=False,
)
