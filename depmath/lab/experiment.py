"""An experiment is a fixed list of chunks whose results only ever need adding up.

So it can be shared among any number of workers, gives the same answer however it is shared, and
takes the same memory for ten replications as for ten thousand.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from numpy.typing import ArrayLike

from depmath.arrays import Floats, floats
from depmath.problems import InputError

Tally = dict[str, Floats]
"""Named counts and sums."""

Outcome = TypeVar("Outcome")


class Experiment(ABC, Generic[Outcome]):
    @property
    @abstractmethod
    def chunk_count(self) -> int: ...

    @abstractmethod
    def run_chunk(self, index: int) -> Tally:
        """Depends on nothing but the experiment and `index`."""

    @abstractmethod
    def conclude(self, total: Tally) -> Outcome: ...

    def run(self) -> Outcome:
        return self.conclude(add_tallies(map(self.run_chunk, range(self.chunk_count))))


@dataclass(frozen=True)
class Finding:
    """A paper's conclusion, and whether the rerun reaches it too."""

    claim: str
    holds: bool
    evidence: str


def add_tallies(tallies: Iterable[Mapping[str, ArrayLike]]) -> Tally:
    total: Tally = {}
    for tally in tallies:
        for name, values in tally.items():
            total[name] = total.get(name, 0.0) + floats(values)
    return total


def require_between(what: str, value: float, least: float, most: float) -> None:
    if not least <= value <= most:
        raise InputError(f"{what} must be from {least:,} to {most:,}, not {value:,}.")
