"""How near the automatic estimates come to the demo's true lives and net salvage.

Each of the demo's 24 depreciated accounts is estimated from its ledger and present parameters.
Beside that stand the top-ranked fit (least squares with a 1% T-cut, or SPR by balances), the
present parameters, and the estimate made without any present curve, on the accounts where there
then is one. An error is the size of the miss in percent of the true life. The rules were set on
seeds 1 to 3, which are not used here. The demo's present lives were set near the truth, which
flatters a rule that keeps them, and none of its accounts drifts or is origin-modal.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import pandas as pd

from analysis.depreciation import DepreciationParameters
from analysis.kinds.actuarial.curve_fit_result import CurveFitResult
from analysis.kinds.unaged.spr_result import SprResult
from benchmarks.figures import Figure
from depmath.curves import BUILT_IN
from depstudy.demo.history import SEED, DemoAccount, demo_accounts, final_date
from depstudy.demo.recipes import STUDY_YEAR
from studies.estimates import AutomaticEstimates, Source, estimate_account
from studies.schedules import AccountInputs, StudyInputs

OTHER_SEEDS = range(101, 107)


def measure() -> list[Figure]:
    return [*_figures("Shipped demo", [SEED]), *_figures("Six other seeds", OTHER_SEEDS)]


def scores(seeds: Sequence[int]) -> pd.DataFrame:
    made = [account for seed in seeds for account in demo_accounts(seed)]
    return pd.DataFrame(_score(a) for a in made if a.recipe.treatment in ("group", "life_span"))


def _figures(sample: str, seeds: Sequence[int]) -> Iterator[Figure]:
    found = scores(seeds)
    proposed = found.dropna(subset="unaided")
    means = {
        "life error, estimate": found["estimate"],
        "life error, top-ranked fit": found["fit"],
        "life error, present": found["present"],
        "accounts kept at present as too thin": 100 * found["thin"],
        "accounts given a curve without a present one": 100 * found["unaided"].notna(),
        "life error on those, estimate without a present curve": proposed["unaided"],
        "life error on those, top-ranked fit": proposed["fit"],
        "90% ranges that hold the true life": 100 * found["holds_life"].dropna(),
        "90% ranges that hold the true net salvage": 100 * found["holds_salvage"].dropna(),
    }
    for name, values in means.items():
        yield Figure(f"{sample}: {name}", float(values.mean()), "%")
    for doubt, errors in found.groupby("doubt")["estimate"]:
        yield Figure(f"{sample}: life error, {len(errors)} of {doubt} doubt", errors.mean(), "%")
    for column, name in (("estimate", "estimate"), ("fit", "top-ranked fit")):
        yield Figure(f"{sample}: worst life error, {name}", found[column].max(), "%")
    for column, name in (("salvage", "estimate"), ("present_salvage", "present")):
        yield Figure(f"{sample}: net salvage error, {name}", found[column].mean(), "points")


def _score(made: DemoAccount) -> dict[str, object]:
    recipe = made.recipe
    present = DepreciationParameters(
        curve=recipe.present_curve,
        net_salvage_percent=recipe.present_net,
        final_retirement=final_date(recipe.present_final_year),
    )
    account = AccountInputs(0, recipe.number, recipe.title, ledger=made.ledger, present=present)
    estimates = _estimated(account)
    unaided = _estimated(replace(account, present=None)).parameters.get("curve")
    fit: CurveFitResult | SprResult = next(
        run.result for run in estimates.analyses if run.kind in ("curve-fit", "spr")
    )
    true_life, true_salvage = BUILT_IN.curve(recipe.true_curve).life, recipe.true_net_salvage

    def error(life: float) -> float:
        return 100 * abs(life / true_life - 1)

    return {
        "estimate": error(BUILT_IN.curve(estimates.parameters["curve"]).life),
        "unaided": error(BUILT_IN.curve(unaided).life) if unaided else None,
        "fit": error(fit["ranking"][0]["life"]),
        "present": error(BUILT_IN.curve(recipe.present_curve).life),
        "thin": estimates.life.source == Source.PRESENT,
        "doubt": str(estimates.life.doubt),
        "holds_life": _holds(estimates.life.range, true_life),
        "holds_salvage": _holds(estimates.parts["salvage"].range, true_salvage),
        "salvage": abs(estimates.parameters["net_salvage_percent"] - true_salvage),
        "present_salvage": abs(recipe.present_net - true_salvage),
    }


def _estimated(account: AccountInputs) -> AutomaticEstimates:
    return estimate_account(StudyInputs(STUDY_YEAR, (account,)), account.key)


def _holds(span: tuple[float, float] | None, truth: float) -> float | None:
    return None if span is None else float(span[0] <= truth <= span[1])
