"""What a kind of analysis declares. Its form, API schema, task and command all follow from this."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic, Literal

from typing_extensions import TypeVar

from accounts.ledger import Ledger
from accounts.records.exclusions import LifeOrSalvage
from analysis.parameters import Parameters
from depmath.curves import BUILT_IN, CurveLibrary
from depmath.problems import InputError, ResultWarning
from exhibits import Exhibit
from exhibits.plain import plain

P = TypeVar("P", bound=Parameters)
R = TypeVar("R", bound=Mapping[str, Any], default=Any)

Result = dict[str, Any]
"""An untyped result, for kinds written before results were declared. See `Kind.result`."""

Needs = Literal["aged", "ledger", "nothing"]

TOPICS = {
    "data": "Data",
    "actuarial": "Life from aged records",
    "unaged": "Life from yearly totals",
    "uncertainty": "Uncertainty and forecasts",
    "salvage": "Net salvage",
    "accrual": "Accruals",
    "research": "Research methods",
}

_LIFE_TOPICS = ("actuarial", "unaged", "uncertainty", "research")

_SIMULATED = ResultWarning(
    "simulated_ledger", "These records are simulated, not a utility's books."
)


@dataclass(frozen=True)
class Inputs:
    """Everything besides its parameters that a result may depend on."""

    given_ledger: Ledger | None = None
    curves: CurveLibrary = BUILT_IN
    progress: Callable[[float], None] = lambda fraction: None
    """Called with the fraction done. It raises if the run has been cancelled."""

    @property
    def ledger(self) -> Ledger:
        if self.given_ledger is None:
            raise InputError("This analysis needs an account's records.")
        return self.given_ledger


@dataclass(frozen=True)
class Chunked(Generic[P, R]):
    """A computation in chunks that workers can share. The result is the same however they do."""

    count: Callable[[Inputs, P], int]
    chunk: Callable[[Inputs, P, int], Any]
    combine: Callable[[Inputs, P, Iterator[Any]], R]
    """Receives each chunk's value in order, as plain JSON data."""

    def __call__(self, inputs: Inputs, parameters: P) -> R:
        count, quiet = self.count(inputs, parameters), replace(inputs, progress=Inputs.progress)

        def chunks() -> Iterator[Any]:
            for index in range(count):
                inputs.progress(index / count)
                yield plain(self.chunk(quiet, parameters, index))

        return self.combine(quiet, parameters, chunks())


@dataclass(frozen=True)
class Kind(Generic[P, R]):
    name: str
    title: str
    summary: str
    """One sentence: what it tells an analyst, and whose method it is."""
    topic: str
    needs: Needs
    parameters: type[P]
    compute: Callable[[Inputs, P], R]
    """The same inputs must give the same result. NaN and infinity in it are stored as null."""
    exhibits: Callable[[R], Sequence[Exhibit]]
    """Draws a stored result. It must not rely on the order of keys, which PostgreSQL loses."""
    candidates: Callable[[R], Sequence[str]] = lambda result: ()
    """Names of curves, best first, that the result offers for selection."""
    firm_part: Callable[[R, R], Any] = lambda result, recomputed: result
    """Picks the part of `result` that must be the same on every processor.

    It is also given the recomputed result, whose warnings may say what is undetermined.
    """
    is_long: bool = False
    on_books: bool = False
    """True if it reads the account's own books, whatever is excluded or combined."""
    uses_curves: bool = True
    """False if it never reads `Inputs.curves`, so that no curve table can outdate its runs."""
    result: type[R] | None = None
    """The declaration of what is stored. See `exhibits.declarations`."""

    def curves_for(self, library: CurveLibrary, parameters: Mapping[str, Any]) -> CurveLibrary:
        """Returns the tables that a run asks for, and those that replace Iowa curves."""
        asked = str(parameters).casefold()
        tries_all = parameters.get("curve_set") in ("uploaded", "all")
        kept = tuple(
            table
            for table in (library.tables if self.uses_curves else ())
            if table.replaces_iowa
            or tries_all
            or ("table(" in asked and table.name.casefold() in asked)
        )
        return library if len(kept) == len(library.tables) else CurveLibrary(kept)

    @property
    def experience(self) -> LifeOrSalvage | None:
        """The analysis, life or salvage, whose exclusions it reads. None if not just one."""
        if self.topic == "salvage":
            return "salvage"
        return "life" if self.topic in _LIFE_TOPICS else None

    def run(self, inputs: Inputs, parameters: P) -> R:
        return self.finished(self.compute(inputs, parameters), inputs)

    def suits(self, ledger: Ledger) -> bool:
        return self.needs == "ledger" or (self.needs == "aged" and ledger.has_life_table)

    def finished(self, result: R, inputs: Inputs) -> R:
        """Adds the ledger's warnings to a computed result, and makes it plain JSON data."""
        warnings = list(result.get("warnings", ()))
        if inputs.given_ledger and self.topic in _LIFE_TOPICS and not self.on_books:
            warnings += inputs.given_ledger.warnings("life")
        if inputs.given_ledger and inputs.given_ledger.simulated:
            warnings.append(_SIMULATED)
        stored: R = plain({**result, "warnings": warnings})
        return stored
