"""The demo's study, selected by plain rules from runs on its records and never from the truth."""

from typing import Any

from access import audit
from accounts.models import Account, Utility
from analysis.kinds import kind_named
from analysis.kinds.net_salvage import latest_percent
from analysis.models import Run
from analysis.runs import new_run, run_now
from depmath.bands import band_label
from depmath.curves import CurveName, parse_curve_name
from depstudy.demo.history import FIRST_SALVAGE_YEAR, MINIMUM_REMAINING_LIFE, final_date
from depstudy.demo.recipes import STUDY_YEAR, Recipe
from exhibits.formats import format_value
from studies.life_spans import set_life_span
from studies.models import Study
from studies.selections import select

_CONVENTIONS = {"rounding": "filing", "minimum_remaining_life": MINIMUM_REMAINING_LIFE}
# The probable retirement year, and the cost of dismantling in the study year's dollars.
_UNITS = {
    ("Cedar Bluff", "Unit 1"): (2034, 17_400_000),
    ("Cedar Bluff", "Unit 2"): (2044, 26_900_000),
    ("Prairie Creek", ""): (2047, 6_200_000),
}
_NEARLY_AS_GOOD = 1.25
_SALVAGE_STEP = 5


def complete_study(utility: Utility, recipes: dict[Account, Recipe]) -> Study:
    title = f"{STUDY_YEAR} depreciation study (demo)"
    study = Study(utility=utility, title=title, year=STUDY_YEAR, conventions=_CONVENTIONS)
    audit.save(None, study)
    # Fetched again, since storing their ledgers gave the accounts new revisions.
    for account in study.accounts():
        select(None, study, account, None, **_selection(account, recipes[account]))
    for (site, unit), (year, cost) in _UNITS.items():
        life_span = {
            "final_retirement": final_date(year),
            "terminal_net_salvage_percent": 0,
            "dismantlement_cost": cost,
            "dismantlement_year": STUDY_YEAR,
            "escalation_percent": 2.5,
        }
        set_life_span(None, study, site, unit, None, life_span)
    return study


def _selection(account: Account, recipe: Recipe) -> dict[str, Any]:
    if recipe.treatment == "land":
        return {"parameters": {"treatment": "non_depreciable"}}
    if recipe.treatment == "amortized":
        return {
            "parameters": {"treatment": "amortized", "curve": recipe.present_curve},
            "life_reason": "These are many small items whose retirements are not reported one by "
            "one. Each vintage is retired when it is fully amortized. The present period is kept.",
        }
    if recipe.record == "unaged":
        life_run = _run(account, "spr")
        curve, life_reason = _by_spr(life_run.result, recipe.present_curve)
    else:
        life_run = _run(account, "curve-fit", t_cut_percent=1)
        curve, life_reason = _by_curve_fit(life_run.result, recipe.present_curve)
    if recipe.treatment == "life_span":
        life_reason += (
            " This is the curve of interim retirements; the rest goes when the unit retires, in "
            f"{_UNITS[recipe.site, recipe.unit][0]} by the resource plan."
        )
    salvage_run = _run(account, "net-salvage", experience=(FIRST_SALVAGE_YEAR, STUDY_YEAR))
    percent, salvage_reason = _net_salvage(salvage_run.result, recipe)
    return {
        "parameters": {"curve": curve, "net_salvage_percent": percent},
        "life_reason": life_reason,
        "life_run": life_run,
        "salvage_reason": salvage_reason,
        "salvage_run": salvage_run,
    }


def _run(account: Account, kind_name: str, **values: Any) -> Run:
    kind = kind_named(kind_name)
    parameters = kind.parameters.parse(values)
    return run_now(new_run(None, kind, parameters, account=account, year=STUDY_YEAR))


def _by_curve_fit(result: Any, present: str) -> tuple[str, str]:
    table = f"The life table for {band_label(result['experience'])}"
    if not result["determined"]:
        return present, (
            f"{table} is a short stub, which does not determine a life. Nothing in it calls for a "
            f"change, so the present {present} is kept."
        )
    best, own = result["ranking"][0], _of_present_type(result, present)
    chosen = own if own["residual"] <= _NEARLY_AS_GOOD * best["residual"] else best
    return _rounded(chosen), (
        f"{table}, cut where exposures fall below 1% of the largest, is best matched by "
        f"{_fitted(best)}, with a residual of {best['residual']:.2f}. "
        + _choice(chosen, best, present)
    )


def _by_spr(result: Any, present: str) -> tuple[str, str]:
    best, own = result["ranking"][0], _of_present_type(result, present)
    chosen = own if own["tied"] else best
    return _rounded(chosen), (
        f"The records are unaged. Simulated balances for {band_label(result['test_band'])} rank "
        f"{_fitted(best)} first, with a conformance index of {best['ci']:.0f} and a retirement "
        f"experience index of {best['rei']:.0f}. " + _choice(chosen, best, present)
    )


def _choice(chosen: dict[str, Any], best: dict[str, Any], present: str) -> str:
    kept = "" if chosen is best else f"The present type does nearly as well, as {_fitted(chosen)}. "
    if _rounded(chosen) == present:
        return f"{kept}The present {present} is kept."
    return f"{kept}{_rounded(chosen)} is proposed in place of {present}."


def _of_present_type(result: Any, present: str) -> dict[str, Any]:
    name = parse_curve_name(present).type_name
    return next(row for row in result["ranking"] if row["curve"] == name)


def _fitted(row: dict[str, Any]) -> str:
    return str(CurveName(row["curve"], round(row["life"], 1)))


def _rounded(row: dict[str, Any]) -> str:
    return str(CurveName(row["curve"], round(row["life"])))


def _net_salvage(result: Any, recipe: Recipe) -> tuple[float, str]:
    found = result["overall"]["net_salvage_percent"]
    selected = _SALVAGE_STEP * round(found / _SALVAGE_STEP)
    overall, recent, proposed, present = (
        format_value(percent, "percent", 0)
        for percent in (found, latest_percent(result, 10), selected, recipe.present_net)
    )
    against = f"The present estimate is {present}."
    if recipe.treatment == "life_span":
        against = "It applies to interim retirements; dismantlement is estimated for the unit."
    return selected, (
        f"Net salvage has been {overall} of retirements since {result['overall']['first_year']}, "
        f"and {recent} in the last ten years. The long-run figure, rounded to {proposed}, is "
        f"proposed. {against}"
    )
