"""The parameters that give vintages to plant whose record has none."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from analysis.parameters import Advanced, Labels, Parameters
from depmath.spr import Aging
from depmath.spr.placements import EARLIER_VINTAGES, GROWTH_RANGE

_TRANSFERS = Labels({"pro_rata": "As old as the plant in service", "as_additions": "New"})


class AgingParameters(Parameters):
    transfers: Annotated[Literal["pro_rata", "as_additions"], _TRANSFERS, Advanced()] = Field(
        default="pro_rata",
        title="Age of unaged transfers",
        description="For an unaged account's transfers and adjustments.",
    )
    opening_age: Annotated[float | None, Advanced()] = Field(
        default=None,
        ge=0,
        lt=EARLIER_VINTAGES,
        title="Age of the opening balance",
        description="Takes an unaged opening balance as one vintage, this many years old.",
    )
    opening_growth_percent: Annotated[float | None, Advanced()] = Field(
        default=None,
        ge=100 * GROWTH_RANGE[0],
        le=100 * GROWTH_RANGE[1],
        title="Growth before the record (%)",
        description="Or spreads it over earlier additions that grew by this much a year. By "
        "default, as the balance grew in the record's first ten years.",
    )

    @model_validator(mode="after")
    def _aged_one_way(self) -> Self:
        self.aging()
        return self

    def aging(self) -> Aging:
        growth = self.opening_growth_percent
        return Aging(self.transfers, self.opening_age, None if growth is None else growth / 100)
