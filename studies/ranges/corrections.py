"""What today's rules change in ranges that were found under earlier ones."""

from collections.abc import Callable, Iterator
from functools import cache

from analysis.corrections import Effect, differ, effect_of
from depmath.rules import RELEASES, Rules, rules_named, rules_of, under_rules
from exhibits import Fact
from studies.ranges import LifeRuns, RangeParameters, account_range, study_range
from studies.ranges.declarations import AccountRange, StudyRange
from studies.schedules import StudyInputs
from studies.schedules.cases import calculation_of

# The releases that did not record their rules with the ranges, the later first.
_UNRECORDED = [rules_of(release) for release in RELEASES[1::-1]]


def rules_of_ranges(stored: StudyRange) -> Rules:
    return rules_named(stored["rules"]) if "rules" in stored else _UNRECORDED[0]


def range_effects(
    study: StudyInputs,
    life_runs: LifeRuns,
    asked: RangeParameters,
    stored: StudyRange,
    progress: Callable[[float], None],
) -> dict[str, Effect]:
    """How today's rules change each account's range, by label. Unchanged ones are left out."""
    under, effects = cache(study.under), {}
    for done, row in enumerate(stored["accounts"]):

        @cache
        def outcome(rules: Rules, key: int = row["key"], done: int = done) -> AccountRange:
            progress(done / len(stored["accounts"]))
            with under_rules(rules):
                found = account_range(
                    calculation_of(under(rules), key), life_runs, study.curves, asked
                )
                figures = study_range([found], asked)["accounts"][0]
            # A rule may change the digest alone, which is no change of range.
            return {**figures, "digest": stored["accounts"][done]["digest"]}

        possible = [rules_of_ranges(stored)] if "rules" in stored else _UNRECORDED
        earlier = next((r for r in possible if not differ(row, outcome(r))), possible[0])
        if effect := effect_of(outcome, earlier, _headline):
            effects[row["label"]] = effect
    return effects


def _headline(row: AccountRange) -> Iterator[Fact]:
    accrual, proposed = row["annual_accrual"], row["proposed"]
    yield Fact("The low end of the accrual", accrual and accrual["low"], "dollars")
    yield Fact("The high end of the accrual", accrual and accrual["high"], "dollars")
    yield Fact("The proposed accrual", proposed and proposed["annual_accrual"], "dollars")
