"""The corrections that have changed a figure since the first release, and computing without them.

A filing must go on verifying under the rules that it was filed with, so each correction keeps the
calculation that it replaced, behind `applies`. Only checks of earlier work leave today's rules.
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from enum import Enum

from depmath.problems import InputError

__all__ = [
    "CURRENT_RULES",
    "RELEASES",
    "Rule",
    "Rules",
    "applies",
    "codes_of",
    "rules_in_force",
    "rules_in_words",
    "rules_named",
    "rules_of",
    "under_rules",
]

RELEASES = ("0.1.0", "0.2.0", "0.3.0", "0.3.1")
"""The releases whose figures this one can compute again."""


class Rule(Enum):
    """A correction: the `release` that brought it, and a `summary` of what it requires."""

    SALVAGE_YEARS = "0.2.0", "Salvage is divided by the retirements of its own years"
    RECENT_LIFE = "0.2.0", "Computed mortality's recent life counts years without retirements"
    FEW_RETIREMENTS = "0.2.0", "A few retirements are not taken for many independent ones"

    RESERVE_CAP = "0.3.0", "No plant is allocated more reserve than it has to recover"
    ONE_YEAR_RECOVERY = "0.3.0", "Nothing unforeseen is recovered over less than a year"
    NEGATIVE_VINTAGES = "0.3.0", "A negative vintage cannot cancel the accrual of the others"
    FILING_ROUNDING = "0.3.0", "Filing rounding also rounds reserve ratios and equal life rates"
    FORECAST_FLOOR = "0.3.0", "A forecast keeps the schedule's minimum remaining life"
    KNOWN_VINTAGES = "0.3.0", "A partly aged account keeps the vintages that it knows"
    FIRST_LISTING = "0.3.0", "Plant first listed in a year of activity was there as that year began"
    INCOMING_PLANT = "0.3.0", "Plant that comes in is exposed in the year that it comes"
    REVERSALS = "0.3.0", "A reversal undoes the retirement that it reverses"
    STRAGGLERS = "0.3.0", "Stragglers beyond a curve's end do not decide a fit by likelihood"
    RETIREMENT_CLASSES = "0.3.0", "Outlier, final and reimbursed retirements stay out of analysis"
    SALE_PROCEEDS = "0.3.0", "A sale's proceeds are not salvage"

    PAIRED_REVERSALS = "0.3.1", "A reversal undoes an equal retirement, whatever else its year has"
    REVERSAL_CLASS = "0.3.1", "A reversal has the class of the retirement that it undoes"
    UNKNOWN_BESIDE_LIST = "0.3.1", "Plant of unknown age beside a list goes where it is plausible"
    OLD_PLANT_APART = "0.3.1", "Entries of old plant without vintages spare the newer plant"
    AGED_YEARS = "0.3.1", "Life tables use the years that are aged, and only those"
    LONE_BALANCE = "0.3.1", "A lone balance without a vintage is not new plant"
    WHOLE_LIFE_FLOOR = "0.3.1", "A minimum remaining life does not restart a whole-life accrual"
    EXACT_HALVES = "0.3.1", "Filing rounding takes a half up despite binary error"
    SIMULATED_CENTS = "0.3.1", "Simulation leaves no vintage of a few cents"
    UNEXPLAINED_SALVAGE = "0.3.1", "Salvage and cost leave with a later sale or special retirement"
    TIED_TOTALS = "0.3.1", "A balance beside a list of survivors is its total only if it ties"
    LATE_LIST = "0.3.1", "A first list of survivors is worked back to the start of activity"
    OFFSETTING_ENTRIES = "0.3.1", "Plant that leaves a vintage offsets what comes into it that year"
    REALIZED_EXPERIENCE = "0.3.1", "A realized life reads retirements as life analysis does"
    EXPOSED_SHARE = "0.3.1", "A year counts in a realized life by the share of plant then exposed"
    EXCLUDED_AS_SALES = "0.3.1", "Simulation takes retirements out of life analysis for sales"

    def __init__(self, release: str, summary: str) -> None:
        self.release, self.summary = release, summary

    @property
    def code(self) -> str:
        """Its name in archives and in the API, such as `reserve_cap`."""
        return self.name.lower()


Rules = frozenset[Rule]
"""A set of corrections, such as those that one release computed with."""

CURRENT_RULES: Rules = frozenset(Rule)
"""Every correction. These are in force unless `under_rules` says otherwise."""

_BY_CODE = {rule.code: rule for rule in Rule}
_in_force: ContextVar[Rules] = ContextVar("rules", default=CURRENT_RULES)


def rules_of(release: str) -> Rules:
    """The rules that a release, such as "0.2.0", computed with."""
    return frozenset(rule for rule in Rule if _numbers(rule.release) <= _numbers(release))


def codes_of(rules: Rules) -> list[str]:
    """The rules' codes, as runs, studies and archives record them, in the order of `Rule`."""
    return [rule.code for rule in Rule if rule in rules]


def rules_named(codes: Iterable[str]) -> Rules:
    """The rules with these codes. A code that this release does not know is refused."""
    try:
        return frozenset(_BY_CODE[code] for code in codes)
    except KeyError as error:
        raise InputError(
            f"This release does not know the rule “{error.args[0]}”. Upgrade depstudy."
        ) from error


def rules_in_words(rules: Rules) -> str:
    """A phrase that names the rules, such as "the rules of 0.2.0"."""
    if release := next((name for name in RELEASES if rules_of(name) == rules), None):
        return f"the rules of {release}"
    return f"the rules {', '.join(codes_of(rules))}"


def rules_in_force() -> Rules:
    """The rules that this thread's calculations follow now."""
    return _in_force.get()


def applies(rule: Rule) -> bool:
    """Whether this thread's calculations make the correction."""
    return rule in _in_force.get()


@contextmanager
def under_rules(rules: Rules) -> Iterator[None]:
    """Calculations that this thread makes inside the block follow `rules`."""
    token = _in_force.set(rules)
    try:
        yield
    finally:
        _in_force.reset(token)


def _numbers(release: str) -> list[int]:
    return [int(part) for part in re.findall(r"[0-9]{1,9}", release)]
