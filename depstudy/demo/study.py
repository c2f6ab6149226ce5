"""The demo's study: automatic estimates from its records, never from the truth, all accepted."""

from access import audit
from accounts.models import Utility
from depstudy.demo.history import MINIMUM_REMAINING_LIFE, final_date
from depstudy.demo.recipes import STUDY_YEAR
from studies.estimates.jobs import accept, estimate_now
from studies.life_spans import set_life_span
from studies.models import Study

_CONVENTIONS = {"rounding": "filing", "minimum_remaining_life": MINIMUM_REMAINING_LIFE}
# The probable retirement year, and the cost of dismantling in the study year's dollars.
_UNITS = {
    ("Cedar Bluff", "Unit 1"): (2034, 17_400_000),
    ("Cedar Bluff", "Unit 2"): (2044, 26_900_000),
    ("Prairie Creek", ""): (2047, 6_200_000),
}


def complete_study(utility: Utility) -> Study:
    title = f"{STUDY_YEAR} depreciation study (demo)"
    study = Study(utility=utility, title=title, year=STUDY_YEAR, conventions=_CONVENTIONS)
    audit.save(None, study)
    for (site, unit), (year, cost) in _UNITS.items():
        life_span = {
            "final_retirement": final_date(year),
            "terminal_net_salvage_percent": 0,
            "dismantlement_cost": cost,
            "dismantlement_year": STUDY_YEAR,
            "escalation_percent": 2.5,
        }
        set_life_span(None, study, site, unit, None, life_span)
    estimate_now(study)
    accept(None, study, dict(study.selections.values_list("account", "revision")))
    return study
