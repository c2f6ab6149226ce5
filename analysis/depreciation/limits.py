"""The bounds on amounts, percents and lives."""

from typing import Annotated

from pydantic import Field

MOST_DOLLARS = 1e13
SHORTEST_LIFE, LONGEST_LIFE = 0.1, 1000.0

Dollars = Annotated[float, Field(ge=-MOST_DOLLARS, le=MOST_DOLLARS)]
NetPercent = Annotated[float, Field(ge=-1000, le=100)]
Life = Annotated[float, Field(ge=SHORTEST_LIFE, le=LONGEST_LIFE)]
