"""Which cases and scenarios a viewer sees beside a filed version, and how each differs.

The differences themselves are worked out in `comparison`, which needs no database.
"""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from django.db.models import QuerySet
from django.http import Http404

from depmath.problems import InputError, ResultWarning
from depmath.rules import CURRENT_RULES
from filings.models import Case, CaseKind, Scenario
from filings.review.comparison.declarations import StudyDifference
from filings.review.comparison.differences import explain_difference, labels_named
from filings.review.scenarios import study_of
from filings.review.viewing import Viewing
from studies.loading import load_inputs
from studies.schedules import study_schedules

MAX_COMPARED = 5


def cases_beside(viewing: Viewing) -> QuerySet[Case]:
    cases = viewing.visitor.cases().filter(version=viewing.version)
    return cases.select_related("frozen_as", "shared_by")


def scenarios_beside(viewing: Viewing) -> QuerySet[Scenario]:
    return Scenario.objects.restrict(viewing.user).filter(version=viewing.version)


def scenario_difference(viewing: Viewing, scenario: Scenario) -> StudyDifference:
    """Compares the scenario, as it stands now, with the filed version."""
    filed = viewing.frozen
    inputs = load_inputs(study_of(scenario))
    schedules = study_schedules(inputs, explain=False)
    rules = (filed.contents.own_rules, CURRENT_RULES)
    return explain_difference(filed.inputs, filed.schedules, inputs, schedules, rules)


def inherited_reasons(
    viewing: Viewing, scenario: Scenario, difference: StudyDifference
) -> Iterator[ResultWarning]:
    """Warns of each changed estimate that still has the filer's reason for the old one."""
    filed = viewing.frozen.accounts
    selections = {own.account_id: own for own in study_of(scenario).selections.all()}
    accounts = difference["accounts"]
    new_curves = [a for a in accounts if a["curve"] != a["present_curve"]]
    new_salvage = [
        a for a in accounts if a["net_salvage_percent"] != a["present_net_salvage_percent"]
    ]
    for changed, field, name in (
        (new_curves, "life_reason", "curve"),
        (new_salvage, "salvage_reason", "net salvage"),
    ):
        labels = [
            row["label"]
            for row in changed
            if row["key"] is not None
            and row["present_key"] is not None
            and (reason := getattr(selections.get(row["key"]), field, ""))
            and reason == getattr(filed.get(row["present_key"]), field, "")
        ]
        if labels:
            yield ResultWarning(
                f"inherited_{field}",
                f"The {name} of {labels_named(labels)} has changed, but its reason is still the "
                "filed one. Give your own before you share.",
            )


@dataclass(frozen=True)
class Compared:
    """A shared case or a private scenario, and its difference from the filed version."""

    title: str
    source: Case | Scenario
    difference: StudyDifference


def compare(
    viewing: Viewing, case_ids: Collection[int] = (), scenario_ids: Collection[int] = ()
) -> list[Compared]:
    """Compares the chosen cases and scenarios with the filed version, settled cases last.

    If none is named, it takes each scenario's latest shared case and the viewer's newest unshared
    scenario.
    """
    cases, scenarios = cases_beside(viewing), scenarios_beside(viewing)
    chosen: list[Case | Scenario] = []
    if case_ids or scenario_ids:
        wanted = len(set(case_ids)) + len(set(scenario_ids))
        if wanted > MAX_COMPARED:
            raise InputError(f"Choose at most {MAX_COMPARED} cases to set beside the filed one.")
        chosen.extend(cases.filter(pk__in=case_ids))
        chosen.extend(scenarios.filter(pk__in=scenario_ids))
        if len(chosen) < wanted:
            raise Http404("This version has no such case or scenario.")
    else:
        latest = dict(cases.values_list("scenario", "pk"))
        unshared = scenarios.exclude(study=None).exclude(pk__in=list(latest))[:1]
        chosen.extend(cases.filter(pk__in=list(latest.values())))
        chosen.extend(unshared)
        chosen = chosen[-MAX_COMPARED:]
    chosen.sort(key=lambda source: source.kind == CaseKind.SETTLED)
    counts, seen, compared = Counter(map(side_name, chosen)), Counter[str](), []
    for source in chosen:
        seen[name := side_name(source)] += 1
        if isinstance(source, Case):
            difference = source.stored_difference
        else:
            difference = scenario_difference(viewing, source)
        title = f"{name} {seen[name]}" if counts[name] > 1 else name
        compared.append(Compared(title, source, difference))
    return compared


def side_name(source: Case | Scenario) -> str:
    """Returns a column's heading: never a user's title, which could misstate the case's kind."""
    return source.kind.capitalize() if isinstance(source, Case) else "Scenario"
