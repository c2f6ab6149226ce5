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
Second = TypeVar("Second")


class Experiment(ABC, Generic[Outcome]):
    """Work in chunks, whose tallies are added up and then turned into an outcome."""

    @property
    @abstractmethod
    def chunk_count(self) -> int:
        """How many chunks there are."""
        ...

    @abstractmethod
    def run_chunk(self, index: int) -> Tally:
        """The counts and sums of one chunk, which depend only on the experiment and `index`."""

    @abstractmethod
    def conclude(self, total: Tally) -> Outcome:
        """The outcome, from the sum of every chunk's tally."""
        ...

    def run(self) -> Outcome:
        """The outcome, with every chunk run in this process."""
        return self.conclude(add_tallies(map(self.run_chunk, range(self.chunk_count))))


@dataclass(frozen=True)
class Both(Experiment[tuple[Outcome, Second]]):
    """Two experiments as one job."""

    first: Experiment[Outcome]
    second: Experiment[Second]

    @property
    def chunk_count(self) -> int:
        return self.first.chunk_count + self.second.chunk_count

    def run_chunk(self, index: int) -> Tally:
        later = index - self.first.chunk_count
        tally = self.first.run_chunk(index) if later < 0 else self.second.run_chunk(later)
        return {f"{1 if later < 0 else 2}{name}": sums for name, sums in tally.items()}

    def conclude(self, total: Tally) -> tuple[Outcome, Second]:
        first, second = ({k[1:]: v for k, v in total.items() if k[0] == part} for part in "12")
        return self.first.conclude(first), self.second.conclude(second)


@dataclass(frozen=True)
class Finding:
    """A paper's `claim`, whether it `holds` in the rerun, and the `evidence` in words."""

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
