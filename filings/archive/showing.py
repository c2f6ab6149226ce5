"""Showing filed runs and schedules, even those that this release no longer understands."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from analysis.parameters import Parameters
from depmath import __version__
from depmath.problems import InputError, ResultWarning
from exhibits import Column, Exhibit, Table
from exhibits.formats import sentence_case
from filings.archive.contents import FrozenRun
from filings.archive.frozen import FrozenStudy
from filings.archive.wording import in_words

OTHER_SHAPE = (InputError, LookupError, TypeError, ValueError, AttributeError, StopIteration)
"""What code raises when it reads a result that another release shaped."""


@dataclass(frozen=True)
class ShownRun:
    title: str
    summary: str
    parameters: dict[str, str]
    exhibits: Sequence[Exhibit]
    topic: str | None = None
    """None if this release cannot draw the result, and only lists its figures."""


def run_in_words(run: FrozenRun) -> tuple[str, dict[str, str]]:
    """Returns the title of the run's kind, and its parameters in words."""
    try:
        kind = run.declaration
    except InputError:
        return sentence_case(run.kind.replace("-", " ")), in_words(Parameters, run.parameters)
    return kind.title, in_words(kind.parameters, run.parameters)


def shown_run(run: FrozenRun) -> ShownRun:
    """Describes a run for a page, from its filed result. Nothing is computed again."""
    title, parameters = run_in_words(run)
    try:
        kind = run.declaration
        return ShownRun(title, kind.summary, parameters, kind.exhibits(run.result), kind.topic)
    except OTHER_SHAPE:
        summary = (
            f"This release cannot draw the exhibits of depstudy {run.code_version} for this "
            "analysis, so every figure is listed as it was filed."
        )
        figures = {key: value for key, value in run.result.items() if key != "warnings"}
        return ShownRun(title, summary, parameters, list(_listed("Result", figures)))


def drawn_or_listed(
    frozen: FrozenStudy, draw: Callable[[], dict[str, Any]], title: str, figures: Mapping[str, Any]
) -> dict[str, Any]:
    """Returns a page's context from `draw`, or lists `figures` if they cannot be drawn.

    Only another release's figures are listed so. For this release's, the error is raised.
    """
    release = frozen.contents.code_version
    try:
        return draw()
    except OTHER_SHAPE:
        if release == __version__:
            raise
    message = (
        f"This release cannot draw the schedules of depstudy {release}, so every figure is listed "
        "as it was filed."
    )
    return {
        "warnings": [ResultWarning("other_shape", message)],
        "exhibits": list(_listed(title, figures)),
    }


def is_usable(run: FrozenRun) -> bool:
    """Whether this release can parse the run's parameters and show its result."""
    try:
        kind = run.declaration
        kind.parameters.parse(run.parameters)
        kind.exhibits(run.result)
        kind.candidates(run.result)
    except OTHER_SHAPE:
        return False
    return True


def _listed(title: str, figures: Mapping[str, Any]) -> Iterator[Table]:
    single, tables = [], list[Table]()
    for key, value in figures.items():
        inner = f"{title}: {key.replace('_', ' ')}"
        if isinstance(value, dict):
            tables += _listed(inner, value)
        elif value and isinstance(value, list) and all(isinstance(row, dict) for row in value):
            names = dict.fromkeys(name for row in value for name in row)
            rows = [{name: _text(cell) for name, cell in row.items()} for row in value]
            tables.append(Table(inner, [Column(n, sentence_case(n)) for n in names], rows))
        else:
            single.append({"figure": sentence_case(key), "value": _text(value)})
    if single:
        yield Table(title, [Column("figure", "Figure"), Column("value", "As filed")], single)
    yield from tables


def _text(value: Any) -> str:
    if isinstance(value, dict):
        return "; ".join(f"{key.replace('_', ' ')} {_text(own)}" for key, own in value.items())
    if isinstance(value, list):
        return ", ".join(map(_text, value))
    return "" if value is None else str(value)
