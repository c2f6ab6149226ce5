"""Parameters that several kinds of life analysis take."""

from typing import Annotated

from pydantic import Field

from accounts.ledger import Measure
from analysis.parameters import CURVE_WITH_LIFE, Advanced, Band

ExperienceBand = Annotated[
    Band | None,
    Field(title="Experience band", description="The years of activity; by default, all."),
]
PlacementBand = Annotated[
    Band | None, Field(title="Placement band", description="The vintages; by default, all.")
]
MeasuredIn = Annotated[
    Measure,
    Advanced(),
    Field(title="Measured in", description="Units need a quantity on every entry."),
]
Candidate = Annotated[
    str | None,
    CURVE_WITH_LIFE,
    Advanced(),
    Field(title="Candidate", description="A curve such as 55-R2.5, to measure beside the best."),
]
