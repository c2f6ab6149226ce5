"""What today's rules change in something computed under earlier ones, and which of them does it."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from typing import Any, TypeVar
from zlib import crc32

import numpy as np
from pydantic import BaseModel, Field

from accounts.ledger import Ledger
from accounts.records.exclusions import LifeOrSalvage
from analysis.kind import Inputs, Kind
from depmath.problems import InputError
from depmath.rules import CURRENT_RULES, Rule, Rules, codes_of, rules_named, under_rules
from exhibits import Fact, Facts
from exhibits.formats import Format, format_value, sentence_case

Outcome = TypeVar("Outcome", bound=Mapping[str, object])

REFUSED = "refused"
"""The one key of the outcome of a calculation that was refused."""

_PROSE = ("warnings", "warning_codes", "missing", "message", "verdict")
_ROW_NAMES = ("vintage", "year", "age", "curve", "name")
_MAX_FIGURES = 3
# A search may end a hundred-thousandth away for no better reason than the order of its sums.
_RELATIVE, _NOISE, _UNDER_HALF_A_CENT = 1e-5, 1e-6, 0.004


class ChangedFigure(BaseModel):
    name: str
    before: float | str | None = Field(description="Under the rules that it was computed with.")
    today: float | str | None
    format: Format = "text"
    digits: int | None = None

    @property
    def texts(self) -> tuple[str, str]:
        before, today = (
            format_value(value, self.format, self.digits) for value in (self.before, self.today)
        )
        if self.format == "dollars":
            return _with_sign(before), _with_sign(today)
        return before, today

    def legible(self) -> "ChangedFigure":
        """Returns the figure, shown with cents if whole dollars would hide the change."""
        return self if len(set(self.texts)) > 1 else self.model_copy(update={"digits": 2})

    def __str__(self) -> str:
        return "{} was {} and is now {}".format(self.name, *self.texts)


class Effect(BaseModel):
    """What today's rules change. With no `corrections`, they change nothing."""

    corrections: list[str] = Field(default=[], description="The codes of the rules responsible.")
    figures: list[ChangedFigure] = Field(default=[], description="The chief figures that change.")

    def __bool__(self) -> bool:
        return bool(self.corrections)

    def reason(self, subject: str) -> str:
        figures = "".join(f" {figure}." for figure in self.figures)
        verb = "Corrections change" if len(self.corrections) > 1 else "A correction changes"
        return f"{verb} {subject}: {quoted(self.corrections)}.{figures}"


def quoted(codes: Iterable[str]) -> str:
    rules = rules_named(codes)
    return "; ".join(f"“{rule.summary}”" for rule in Rule if rule in rules)


def responsible(
    outcome: Callable[[Rules], Any],
    earlier: Rules,
    later: Rules = CURRENT_RULES,
    *,
    likely: Callable[[], Rules] = frozenset,
) -> list[str]:
    """Returns the codes of the rules that change `outcome`. Pass a cached function.

    The rules are switched on in turn, and a stretch that changes nothing is passed over whole.
    That is done in both orders, since of two that overlap only the first would show.

    `likely` guesses at the rules, and is called only if the outcome changes. The guess is tested,
    so a wrong one only costs time.
    """
    added = [rule for rule in Rule if rule in later - earlier]

    def among(base: Rules, stretch: Sequence[Rule]) -> set[Rule]:
        if not stretch or not differ(outcome(base), outcome(base.union(stretch))):
            return set()
        if len(stretch) == 1:
            return set(stretch)
        first, rest = stretch[: len(stretch) // 2], stretch[len(stretch) // 2 :]
        return among(base, first) | among(base.union(first), rest)

    def only(chosen: Set[Rule]) -> set[Rule]:
        """Searches these alone, if the others change nothing either before or after them."""
        others, stretch = set(added) - chosen, [rule for rule in added if rule in chosen]
        bases = (earlier, earlier.union(stretch))
        if not stretch or any(differ(outcome(base), outcome(base | others)) for base in bases):
            return set()
        return among(earlier, stretch) | among(earlier, stretch[::-1])

    is_changed = differ(outcome(earlier), outcome(later))
    if is_changed and (found := only(likely())):
        return codes_of(frozenset(found))
    found = among(earlier, added)
    if len(found) > 1 or not only(found):
        found |= among(earlier, added[::-1])
    if not found and is_changed:
        # No one of them moves a figure beyond the tolerance, but together they do.
        found = set(added)
    return codes_of(frozenset(found))


def effect_of(
    outcome: Callable[[Rules], Outcome],
    earlier: Rules,
    headline: Callable[[Outcome], Iterable[Fact]],
    likely: Callable[[], Rules] = frozenset,
) -> Effect:
    """Finds which of today's rules change `outcome`, and the chief figures that they change.

    `headline` gives the figures of an outcome that a reader would ask about first. For
    `likely`, see `responsible`.
    """
    outcome = cache(outcome)
    if not CURRENT_RULES - earlier:
        return Effect()
    if not (corrections := responsible(outcome, earlier, likely=likely)):
        return Effect()
    before, today = outcome(earlier), outcome(CURRENT_RULES)
    if REFUSED in before or REFUSED in today:
        was, now = (
            f"refused ({side[REFUSED]})" if REFUSED in side else "computed"
            for side in (before, today)
        )
        figures = [ChangedFigure(name="The result", before=was, today=now)]
    else:
        figures = _changed_facts(headline(before), headline(today))
    return Effect(corrections=corrections, figures=figures or [next(_changes(before, today))])


def run_effect(
    kind: Kind[Any, Mapping[str, object]], parameters: Any, inputs: Inputs, earlier: Rules
) -> Effect:
    """Finds what today's rules change in a run that was computed under `earlier`.

    `inputs.progress` is called before each recomputation, and may stop the search by raising.
    """

    def outcome(rules: Rules) -> Mapping[str, object]:
        inputs.progress(0)
        ledger = inputs.given_ledger and inputs.given_ledger.under(rules)
        try:
            with under_rules(rules):
                return kind.run(replace(inputs, given_ledger=ledger), parameters)
        except InputError as error:
            return {REFUSED: str(error)}

    def headline(result: Mapping[str, object]) -> Iterator[Fact]:
        shown = [e for e in kind.exhibits(result) if isinstance(e, Facts)]
        facts = [fact for exhibit in shown for fact in exhibit.facts]
        best = next(iter(kind.candidates(result)), None)
        if best and best not in (fact.value for fact in facts):
            yield Fact("Best curve", best)
        yield from sorted(facts, key=lambda fact: fact.label != "Annual accrual")

    def likely() -> Rules:
        if inputs.given_ledger is None or kind.experience != "life":
            return frozenset()
        records = cache(partial(_life_records, inputs.given_ledger))
        return rules_named(responsible(records, earlier))

    return effect_of(outcome, earlier, headline, likely)


def reading_effect(ledger: Ledger, analysis: LifeOrSalvage, earlier: Rules) -> Effect:
    """The corrections by which the same entries give that analysis another digest."""
    digest = cache(lambda rules: ledger.under(rules).digest_for(analysis))
    return Effect(corrections=responsible(digest, earlier))


def differ(before: Any, today: Any) -> bool:
    return next(_changes(before, today), None) is not None


def _life_records(ledger: Ledger, rules: Rules) -> int:
    """A checksum of what life analysis is given. Reading it costs far less than a fit does."""
    ledger, read = ledger.under(rules), list[Any]()
    with under_rules(rules), suppress(InputError):
        totals = ledger.unaged()
        read += [totals.additions, totals.retirements, totals.balances, totals.opens_at_close]
        aged = ledger.aged()
        read += [aged.retirements, aged.balances, aged.arrivals]
    return crc32(b"".join(np.asarray(part).tobytes() for part in read))


def _changes(before: Any, today: Any, place: str = "") -> Iterator[ChangedFigure]:
    """Yields each figure that differs, ignoring warnings and keys that only one side has."""
    name = sentence_case(place.removeprefix(", "))
    if before == today:
        return
    if isinstance(before, dict) and isinstance(today, dict):
        if (REFUSED in before) != (REFUSED in today):
            yield ChangedFigure(name=name, before=before.get(REFUSED), today=today.get(REFUSED))
        for key in (key for key in today if key in before and key not in (*_PROSE, REFUSED)):
            yield from _changes(before[key], today[key], f"{place}, {key}")
    elif isinstance(before, list) and isinstance(today, list):
        if len(before) != len(today):
            rows = {"before": len(before), "today": len(today)}
            yield ChangedFigure(name=f"{name}, count", **rows, format="number", digits=0)
        for position, (old, new) in enumerate(zip(before, today, strict=False), start=1):
            key = next((k for k in _ROW_NAMES if isinstance(old, dict) and k in old), None)
            yield from _changes(old, new, f"{place} ({old[key] if key else position})")
    elif _is_number(before) and _is_number(today):
        if abs(before - today) > min(max(_RELATIVE * abs(today), _NOISE), _UNDER_HALF_A_CENT):
            digits = 2 if abs(before - today) >= 0.01 else 6
            yield ChangedFigure(
                name=name, before=before, today=today, format="number", digits=digits
            )
    else:
        yield ChangedFigure(name=name, before=_shown(before), today=_shown(today), format="general")


def _changed_facts(before: Iterable[Fact], today: Iterable[Fact]) -> list[ChangedFigure]:
    old, changed = {fact.label: fact for fact in reversed(list(before))}, []
    for fact in today:
        was = old.pop(fact.label, None)
        if was is not None and was.text != fact.text:
            values = {"before": _shown(was.value), "today": _shown(fact.value)}
            shape = fact if _is_number(fact.value) else was
            changed.append(
                ChangedFigure(name=fact.label, **values, format=shape.format, digits=shape.digits)
            )
    return changed[:_MAX_FIGURES]


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _shown(value: Any) -> Any:
    if isinstance(value, dict | list):
        return "given"
    return value if value is None or _is_number(value) else format_value(value)


def _with_sign(dollars: str) -> str:
    if dollars.startswith("("):
        return f"(${dollars[1:]}"
    return f"${dollars}" if dollars[:1].isdigit() else dollars
