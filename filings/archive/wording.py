"""A version's parameters and decisions, in words."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from accounts.checks.finding import money, span
from accounts.records.classes import LEFT_OUT_LABELS
from accounts.records.decisions import PlainCorrection, PlainExclusion, PlainInclusion
from accounts.records.entries import entry_words
from analysis.parameters import Parameters
from depmath.problems import InputError
from exhibits.formats import sentence_case
from filings.archive.frozen import FrozenStudy


@dataclass(frozen=True)
class Decided:
    """A decision about the records, in words. `accounts` has keys, or none if it concerns all."""

    kind: str
    accounts: tuple[int, ...]
    what: str
    reason: str


def in_words(model: type[Parameters], values: Mapping[str, Any]) -> dict[str, str]:
    """Returns the filed parameters in words, by title, even if this release refuses them."""
    try:
        parsed = model.parse(values)
    except InputError:
        return {sentence_case(name): str(v) for name, v in values.items() if v is not None}
    return dict(
        parsed.model_copy(update=dict.fromkeys(model.model_fields - values.keys())).described()
    )


def terms_in_force(model: type[Parameters], values: Mapping[str, Any]) -> dict[str, str]:
    """As `in_words`, without a period of amortization where nothing is amortized."""
    unused = () if values.get("reserve_treatment") == "amortize" else ("imbalance_years",)
    return in_words(model, {name: value for name, value in values.items() if name not in unused})


def decisions_of(frozen: FrozenStudy) -> Iterator[Decided]:
    decisions = frozen.decisions
    for exclusion in decisions.exclusions:
        yield Decided("Exclusion", (exclusion.account,), _excluded(exclusion), exclusion.reason)
    for inclusion in decisions.inclusions:
        yield Decided("Inclusion", (inclusion.account,), _included(inclusion), inclusion.reason)
    for correction in decisions.corrections:
        yield Decided(
            "Correction", (correction.account,), _corrected(correction), correction.reason
        )
    for combination in decisions.combinations:
        yield Decided("Combination", combination.accounts, "Analysed as one", combination.reason)
    for explanation in decisions.explanations:
        accounts = (explanation.account,) if explanation.account else ()
        yield Decided("Explained finding", accounts, explanation.message, explanation.reason)


def labels_of(frozen: FrozenStudy, keys: tuple[int, ...]) -> str:
    return ", ".join(frozen.accounts[key].label for key in keys) or "All"


def _excluded(exclusion: PlainExclusion) -> str:
    count = len(exclusion.entries)
    what = f"{count:,} transaction{'s' * (count != 1)}"
    if exclusion.first is not None:
        what = (
            f"{exclusion.scope.title()}: {span(exclusion.first, exclusion.last or exclusion.first)}"
        )
    analyses = [name for name in ("life", "salvage") if getattr(exclusion, f"from_{name}")]
    return f"{what}, from {' and '.join(analyses)} analysis"


def _included(inclusion: PlainInclusion) -> str:
    analyses = [name for name in ("life", "salvage") if getattr(inclusion, f"in_{name}")]
    what = LEFT_OUT_LABELS[inclusion.retirement_class]
    return f"{what}, brought into {' and '.join(analyses)} analysis"


def _corrected(correction: PlainCorrection) -> str:
    if (entry := correction.replacement) is None:
        return "An entry is removed"
    vintage = f", vintage {entry.vintage}" if entry.vintage else ""
    kind = entry_words(entry.type, entry.retirement_class or "")
    words = f"{kind} of {money(entry.cents)} in {entry.year}{vintage}"
    return f"{'An entry is corrected to' if correction.entry else 'Added:'} {words}"
