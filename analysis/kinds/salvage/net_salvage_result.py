"""What an analysis of net salvage stores."""

from typing import Annotated

from typing_extensions import TypedDict

from exhibits.declarations import Count, Dollars, HasWarnings, Heading, Percent, Year


class NetSalvageSums(TypedDict):
    """Sums over a run of years. A percent is null where nothing was retired on balance."""

    first_year: Year
    last_year: Year
    retirements: Annotated[Dollars, Heading("Retirements", digits=2)]
    cost_of_removal: Annotated[Dollars, Heading("Cost of removal", digits=2)]
    cost_of_removal_percent: Annotated[Percent | None, Heading("Removal %", digits=1)]
    gross_salvage: Annotated[Dollars, Heading("Gross salvage", digits=2)]
    gross_salvage_percent: Annotated[Percent | None, Heading("Salvage %", digits=1)]
    net_salvage: Annotated[Dollars, Heading("Net salvage", digits=2)]
    net_salvage_percent: Annotated[
        Percent | None, Heading("Net %", "Gross salvage less cost of removal, over retirements.", 1)
    ]


class NetSalvageYear(NetSalvageSums):
    year: Year


class NetSalvageBand(NetSalvageSums):
    width: Annotated[Count, Heading("Width", "In years.")]


class NetSalvageFigures(TypedDict):
    years: list[NetSalvageYear]
    bands: list[NetSalvageBand]
    overall: NetSalvageSums


class NetSalvageResult(NetSalvageFigures, HasWarnings):
    """A salvage history. `other_way` has the figures with `exclusions` reversed, if they differ."""

    since_first_recorded: NetSalvageSums | None
    exclusions: bool
    other_way: NetSalvageFigures | None
