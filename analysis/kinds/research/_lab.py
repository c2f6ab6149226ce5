"""What the method lab's experiments share."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Annotated, Any, TypeVar

from pydantic import Field
from typing_extensions import TypedDict

from analysis.kind import Chunked, Inputs, Kind
from analysis.parameters import Parameters
from depmath.lab import Experiment, Finding
from depmath.lab.experiment import add_tallies
from depmath.lab.significance import Friedman, FTest
from exhibits import Exhibit, Table
from exhibits.declarations import (
    HasWarnings,
    Heading,
    Number,
    Unit,
    columns_of,
)
from exhibits.plain import plain

P = TypeVar("P", bound=Parameters)
R = TypeVar("R", bound=HasWarnings)
Outcome = TypeVar("Outcome")

Tally = Annotated[int, Unit("", "year")]
"""A count that is written without thousands separators."""

MEASURE_LABELS = {
    "mean_absolute": "Mean deviation",
    "mean_squared": "Mean squared deviation",
    "largest": "Largest deviation",
    "life_error": "Error in life, %",
}


class LabFinding(TypedDict):
    """A paper's conclusion, and whether the rerun reaches it too."""

    claim: Annotated[str, Heading("Published finding")]
    holds: Annotated[bool, Heading("Comes out")]
    evidence: str


class RerunResult(HasWarnings):
    findings: list[LabFinding]


class LabTest(TypedDict):
    statistic: Annotated[Number, Heading("χ² or F", digits=2)]
    df: Annotated[Tally, Heading("Degrees of freedom")]
    p_value: Annotated[Number, Heading("p", digits=4)]


class LabFriedmanTest(LabTest):
    mean_ranks: Annotated[list[Number], Heading("Mean ranks", "Of each method; 1 is best.")]


class LabFTest(LabTest):
    source: Annotated[str, Unit("`method` or `interaction`.", "text")]
    error_df: Annotated[Tally, Heading("Of error")]


def stored_findings(findings: Iterable[Finding]) -> list[LabFinding]:
    return [{"claim": f.claim, "holds": f.holds, "evidence": f.evidence} for f in findings]


def stored_friedman(test: Friedman) -> LabFriedmanTest:
    return {
        "mean_ranks": plain(test.mean_ranks),
        "statistic": test.statistic,
        "df": test.df,
        "p_value": test.p_value,
    }


def stored_f_test(test: FTest) -> LabFTest:
    return {
        "source": test.source,
        "statistic": test.statistic,
        "df": test.df,
        "error_df": test.error_df,
        "p_value": test.p_value,
    }


def shared_out(
    experiment: Callable[[Inputs, P], Experiment[Outcome]], report: Callable[[P, Outcome], R]
) -> Chunked[P, R]:
    def combine(inputs: Inputs, parameters: P, tallies: Iterator[Any]) -> R:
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
    report: Callable[[Outcome], R],
    exhibits: Callable[[R], Sequence[Exhibit]],
    result: type[R],
) -> Kind[P, R]:
    """Makes the kind that reruns a published experiment. `experiment` takes parameters by name."""
    compute: Chunked[P, R] = shared_out(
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
        result=result,
    )


def findings_table(result: RerunResult, note: str = "") -> Table:
    return Table(
        "Findings",
        columns_of(LabFinding),
        [row | {"_style": "" if row["holds"] else "flagged"} for row in result["findings"]],
        note=note,
    )
