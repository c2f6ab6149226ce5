"""The bounds on amounts, percents and lives."""

from typing import Annotated

from pydantic import Field

MAX_DOLLARS = 1e13
MIN_LIFE, MAX_LIFE = 0.1, 1000.0

Dollars = Annotated[float, Field(ge=-MAX_DOLLARS, le=MAX_DOLLARS)]
NetPercent = Annotated[float, Field(ge=-1000, le=100)]
Life = Annotated[float, Field(ge=MIN_LIFE, le=MAX_LIFE)]
