from accounts.ledger import EntryType
from analysis.kind import Inputs, Kind, Result
from analysis.parameters import Parameters
from exhibits import Chart, Column, Exhibit, Series, Table, rows_of

_OCCASIONAL = {
    "opening": ("opening", "Opening balances"),
    "transfers": (EntryType.TRANSFER, "Transfers"),
    "sales": (EntryType.SALE, "Sales"),
    "acquisitions": (EntryType.ACQUISITION, "Acquisitions"),
    "adjustments": (EntryType.ADJUSTMENT, "Adjustments"),
}


class LedgerParameters(Parameters):
    pass


def compute(inputs: Inputs, parameters: LedgerParameters) -> Result:
    dollars = inputs.ledger.yearly_cents() / 100
    years = rows_of(
        year=dollars.index,
        additions=dollars[EntryType.ADDITION],
        retirements=dollars[EntryType.RETIREMENT],
        **{key: dollars[column] for key, (column, _) in _OCCASIONAL.items()},
        gross_salvage=dollars[EntryType.GROSS_SALVAGE],
        cost_of_removal=dollars[EntryType.COST_OF_REMOVAL],
        balance=dollars["balance"],
    )
    return {"aged": inputs.ledger.is_aged, "years": years}


def exhibits(result: Result) -> list[Exhibit]:
    years = result["years"]
    used = {key: title for key, (_, title) in _OCCASIONAL.items() if any(y[key] for y in years)}
    titles = {"additions": "Additions", "retirements": "Retirements", **used, "balance": "Balance"}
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
)
