"""The parameters of plant that all retires on one date."""

from datetime import date
from typing import Annotated

from pydantic import Field

from analysis.depreciation.limits import Dollars, NetPercent
from analysis.parameters import Advanced, Parameters, Year


class LifeSpan(Parameters):
    final_retirement: date | None = Field(
        default=None,
        ge=date(1800, 1, 1),
        le=date(2300, 12, 31),
        title="Probable retirement date",
        description="For life-span property: all that is left retires on this day.",
    )
    terminal_net_salvage_percent: Annotated[NetPercent | None, Advanced()] = Field(
        default=None,
        title="Terminal net salvage (%)",
        description="For the plant left on the retirement date, apart from any dismantlement "
        "cost. By default, the same as net salvage.",
    )
    dismantlement_cost: Annotated[Dollars | None, Advanced()] = Field(
        default=None,
        ge=0,
        title="Dismantlement cost ($)",
        description="Spent on the retirement date, on top of terminal net salvage.",
    )
    dismantlement_year: Annotated[Year | None, Advanced()] = Field(
        default=None,
        title="Year of the dismantlement estimate",
        description="The year whose dollars the cost is in. By default, the study year.",
    )
    escalation_percent: Annotated[float | None, Advanced()] = Field(
        default=None,
        ge=0,
        le=20,
        title="Escalation (% a year)",
        description="Carries the dismantlement cost forward to the retirement date.",
    )
