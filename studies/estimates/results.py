"""An account's automatic estimates, and the analyses that they rest on."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from analysis.kind import Inputs
from analysis.kinds import kind_named
from analysis.parameters import Parameters
from depmath.problems import ResultWarning
from studies.schedules.declarations import Part

LEVEL = 0.9


class Source(StrEnum):
    RECORD = "record"
    PRESENT = "present"
    NOTHING = "nothing"


class Doubt(StrEnum):
    """How doubtful an estimate is, from least to most."""

    LOW = "low"
    MEDIUM = "medium"
    HIGH = "high"
    OPEN = "open"

    @property
    def rank(self) -> int:
        return list(Doubt).index(self)


@dataclass(frozen=True, eq=False)
class UnsavedRun:
    kind: str
    parameters: Parameters
    result: Any
    """The result, in the shape that its kind declares."""

    def warnings(self, *codes: str) -> list[ResultWarning]:
        return [
            ResultWarning(**found) for found in self.result["warnings"] if found["code"] in codes
        ]


@dataclass(frozen=True)
class Casebook:
    """Runs one account's analyses, and keeps each that succeeds."""

    inputs: Inputs
    analyses: list[UnsavedRun] = field(default_factory=list)

    def run(self, kind_name: str, **values: Any) -> UnsavedRun:
        kind = kind_named(kind_name)
        parameters = kind.parameters.parse(values)
        self.analyses.append(UnsavedRun(kind_name, parameters, kind.run(self.inputs, parameters)))
        return self.analyses[-1]


@dataclass(frozen=True)
class Estimate:
    """The life or the net salvage. Where the `source` is nothing, `basis` says what is needed.

    `range` is the record's, in years or percent, even where the present estimate is kept.
    """

    source: Source
    doubt: Doubt
    basis: str
    parameters: dict[str, Any] = field(default_factory=dict)
    range: tuple[float, float] | None = None
    warnings: tuple[ResultWarning, ...] = ()
    evidence: UnsavedRun | None = None


@dataclass(frozen=True)
class AutomaticEstimates:
    """One account's estimates. `salvage` is None if it needs none; `at_stake` is dollars a year."""

    life: Estimate
    salvage: Estimate | None = None
    at_stake: float | None = None
    analyses: tuple[UnsavedRun, ...] = ()

    @property
    def parts(self) -> dict[Part, Estimate]:
        return {"life": self.life, "salvage": self.salvage} if self.salvage else {"life": self.life}

    @property
    def parameters(self) -> dict[str, Any]:
        return {k: v for part in self.parts.values() for k, v in part.parameters.items()}

    @property
    def doubt(self) -> Doubt:
        return max((part.doubt for part in self.parts.values()), key=lambda doubt: doubt.rank)
