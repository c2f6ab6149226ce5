"""What the method lab's experiments share."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from pydantic import Field

from analysis.kind import Chunked, Inputs, Kind, Result
from analysis.parameters import Parameters
from depmath.lab import Experiment
from depmath.lab.experiment import add_tallies
from exhibits import Column, Exhibit, Table

P = TypeVar("P", bound=Parameters)
Outcome = TypeVar("Outcome")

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


def repeats(usual: int, most: int, description: str) -> Any:
    return Field(usual, ge=1, le=most, title="Repeats", description=description)


def rerun_kind(
    author: str,
    year: int,
    summary: str,
    parameters: type[P],
    experiment: Callable[..., Experiment[Outcome]],
    report: Callable[[Outcome], Result],
    exhibits: Callable[[Result], Sequence[Exhibit]],
) -> Kind[P]:
    """A published random experiment. `experiment` takes the parameters by name."""
    compute: Chunked[P] = shared_out(
        lambda _, given: experiment(**dict(given)), lambda _, outcome: report(outcome)
    )
    return Kind(
        name=f"rerun-{author.lower()}",
        title=f"{author} ({year}), rerun",
        summary=summary,
        topic="research",
        needs="nothing",
        parameters=parameters,
        compute=compute,
        exhibits=exhibits,
        is_long=True,
        uses_curves=False,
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
