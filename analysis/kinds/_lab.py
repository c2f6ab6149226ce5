"""What the method lab's experiments share."""

from collections.abc import Callable, Iterator
from typing import Annotated, Any, TypeVar

from pydantic import Field

from analysis.kind import Chunked, Inputs, Result
from analysis.parameters import Parameters, Seed
from depmath.lab import Experiment
from depmath.lab.experiment import add_tallies
from exhibits import Column, Table

P = TypeVar("P", bound=Parameters)
Outcome = TypeVar("Outcome")

LabSeed = Annotated[Seed, Field(title="Seed", description="The same seed gives the same result.")]

MEASURE_LABELS = {
    "mean_absolute": "Mean deviation",
    "mean_squared": "Mean squared deviation",
    "largest": "Largest deviation",
    "life_error": "Error in life, %",
}


def shared_out(
    experiment: Callable[[Inputs, P], Experiment[Outcome]], report: Callable[[P, Outcome], Result]
) -> Chunked[P]:
    def combine(inputs: Inputs, parameters: P, tallies: Iterator[Any]) -> Result:
        return report(parameters, experiment(inputs, parameters).conclude(add_tallies(tallies)))

    return Chunked(
        lambda inputs, parameters: experiment(inputs, parameters).chunk_count,
        lambda inputs, parameters, index: experiment(inputs, parameters).run_chunk(index),
        combine,
    )


def findings_table(result: Result, note: str = "") -> Table:
    return Table(
        "Findings",
        [
            Column("claim", "Published finding"),
            Column("holds", "Comes out"),
            Column("evidence", "Evidence"),
        ],
        [row | {"_style": "" if row["holds"] else "flagged"} for row in result["findings"]],
        note=note,
    )
