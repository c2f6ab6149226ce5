"""The range of each account's accrual and of a study's total, as pure functions."""

import hashlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, Literal, TypeVar, get_args

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field

from analysis.aging import AgingParameters
from analysis.depreciation import TREATMENTS
from analysis.depreciation.declarations import known
from analysis.evidence import (
    DrawSeed,
    EvidenceParameters,
    Level,
    consistency_rows,
    drawn_curves,
    with_curve,
)
from analysis.parameters import Parameters
from depmath.curves import Curve, CurveLibrary
from depmath.problems import InputError, ResultWarning
from depmath.rules import codes_of, rules_in_force
from depmath.uncertainty import Interval, accrual_draws, total_draws
from exhibits.declarations import declared_rows, stored_warnings
from exhibits.plain import plain
from studies.ranges.declarations import (
    AccountDraws,
    AccountEvidence,
    AccountRange,
    RangeBin,
    RangedFigures,
    RangeOfDollars,
    StudyRange,
)
from studies.schedules import StudyInputs
from studies.schedules.cases import Calculation, calculations
from studies.wording import listed

T = TypeVar("T")

Figure = Literal["annual_accrual", "theoretical_reserve"]
FIGURES: tuple[Figure, ...] = get_args(Figure)
_HISTOGRAM_BINS = 40

LifeRuns = Mapping[Any, Mapping[str, Any]]
"""By account key, the parameters of the run that its life rests on."""


class RangeParameters(Parameters):
    level: Level = 0.9
    selected_bands: bool = Field(
        True,
        title="Use each selection's bands",
        description="Those of the run that the life rests on. Otherwise, the whole record.",
    )
    seed: DrawSeed = 0


def ranges_of(study: StudyInputs, life_runs: LifeRuns, asked: RangeParameters) -> StudyRange:
    """Computes the ranges of the whole study in this process."""
    accounts = [account_range(c, life_runs, study.curves, asked) for c in calculations(study)]
    return study_range(accounts, asked)


def bands_of(life_run: Mapping[str, Any]) -> dict[str, Any]:
    """`experience` and `placement`, from the parameters of any kind of run."""
    return {
        "experience": life_run.get("experience") or life_run.get("test_band"),
        "placement": life_run.get("placement"),
    }


def _reading(
    calculation: Calculation, life_runs: LifeRuns, asked: RangeParameters
) -> EvidenceParameters:
    cited = life_runs.get(calculation.account.key, {}) if asked.selected_bands else {}
    aging = calculation.parameters.model_dump(include=set(AgingParameters.model_fields))
    return EvidenceParameters(**aging, **bands_of(cited))


def digest_of(
    calculation: Calculation, life_runs: LifeRuns, curves: CurveLibrary, asked: RangeParameters
) -> str:
    """A digest of everything that the account's range rests on."""
    account, case = calculation.account, calculation.case
    parts = (
        account.ledger and account.ledger.digest,
        calculation.parameters.model_dump_json(),
        account.present and account.present.curve,
        case and case.book_reserve,
        _reading(calculation, life_runs, asked).model_dump_json(),
        curves.digest,
    )
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def account_range(
    calculation: Calculation, life_runs: LifeRuns, curves: CurveLibrary, asked: RangeParameters
) -> AccountDraws:
    account, case, treatment = (
        calculation.account,
        calculation.case,
        calculation.parameters.treatment,
    )
    proposed: RangedFigures[float] | None = None
    if case:
        proposed = {
            "annual_accrual": plain(case.annual_accrual),
            "theoretical_reserve": plain(case.accruals.theoretical_reserve or 0.0),
        }
    row: AccountDraws = {
        "key": plain(account.key),
        "label": account.label,
        "title": account.title,
        "digest": digest_of(calculation, life_runs, curves, asked),
        "curve": calculation.parameters.curve,
        "proposed": proposed,
        "draws": _each(lambda name: [proposed[name]]) if proposed else None,
        "held": "" if treatment == "depreciated" else TREATMENTS[treatment],
        "too_thin": False,
        "life": None,
        "tests": [],
        "warnings": stored_warnings(calculation.missing),
    }
    if row["held"] or account.ledger is None:
        return row
    try:
        evidence = _reading(calculation, life_runs, asked).evidence(account.ledger, curves)
    except InputError as error:
        warnings = stored_warnings((*calculation.missing, ResultWarning("no_range", str(error))))
        return {**row, "held": "No range", "too_thin": True, "warnings": warnings}
    if case:
        drawn = accrual_draws(
            drawn_curves(evidence, asked.seed), lambda curve: with_curve(case, curve).accruals
        )
        row["draws"] = _each(lambda name: plain(getattr(drawn, name)))
    tests = consistency_rows(evidence, dict(curves_at_issue(calculation, curves)), asked.level)
    return {
        **row,
        "experience": plain(evidence.band),
        "life": plain(evidence.weights.life(asked.level)),
        "tests": plain(tests),
        "warnings": stored_warnings((*calculation.missing, *evidence.warnings)),
    }


def curves_at_issue(calculation: Calculation, curves: CurveLibrary) -> Iterator[tuple[str, Curve]]:
    for label, parameters in (
        ("present", calculation.account.present),
        ("proposed", calculation.parameters),
    ):
        try:
            curve = parameters and parameters.survivor_curve(curves)
        except InputError:
            # An imported present curve may have no life, or be of a table that was never uploaded.
            continue
        if curve:
            yield label, curve


def study_range(accounts: Sequence[AccountDraws], asked: RangeParameters) -> StudyRange:
    """Combines the accounts' draws into the study's range. An incomplete study has no total."""
    complete = all(account["draws"] for account in accounts)
    result: StudyRange = {
        "level": asked.level,
        "rules": list(codes_of(rules_in_force())),
        "accounts": [_without_draws(account, asked.level) for account in accounts],
        "totals": None,
        "histogram": [],
        "warnings": stored_warnings(_warnings(accounts)),
    }
    if not complete:
        return result
    totals = _each(
        lambda name: total_draws([known(a["draws"])[name] for a in accounts], asked.seed)
    )
    proposed = _each(lambda name: sum(known(a["proposed"])[name] for a in accounts))
    intervals = _each(lambda name: _interval(totals[name], asked.level))
    result["totals"] = {**intervals, "proposed": proposed}
    accrual = intervals["annual_accrual"]
    if not accrual["low"] - 1 <= proposed["annual_accrual"] <= accrual["high"] + 1:
        side = "above" if proposed["annual_accrual"] > accrual["high"] else "below"
        message = (
            f"The proposed accrual lies {side} the range. Check that the reasons given for the "
            "widest accounts say why their lives depart from the record."
        )
        result["warnings"].append({"code": "proposed_outside_range", "message": message})
    low, high = np.quantile(totals["annual_accrual"], [0.001, 0.999])
    if high - low >= 1:
        counts, edges = np.histogram(totals["annual_accrual"], _HISTOGRAM_BINS, (low, high))
        shares = 100 * counts / totals["annual_accrual"].size
        middles = (edges[:-1] + edges[1:]) / 2
        result["histogram"] = declared_rows(RangeBin, annual_accrual=middles, percent=shares)
    return result


def _each(figure: Callable[[Figure], T]) -> RangedFigures[T]:
    return {
        "annual_accrual": figure("annual_accrual"),
        "theoretical_reserve": figure("theoretical_reserve"),
    }


def _interval(draws: ArrayLike, level: float) -> RangeOfDollars:
    return plain(Interval.of(draws, level))


def _without_draws(account: AccountDraws, level: float) -> AccountRange:
    draws = account["draws"]
    evidence: AccountEvidence = plain({k: v for k, v in account.items() if k != "draws"})
    ranges = _each(lambda name: _interval(draws[name], level) if draws else None)
    return {**evidence, **ranges}


def _warnings(accounts: Sequence[AccountDraws]) -> Iterator[ResultWarning]:
    if incomplete := [account["label"] for account in accounts if not account["draws"]]:
        yield ResultWarning(
            "incomplete",
            f"There is no total while accounts are incomplete: {listed(incomplete)}. Give each a "
            "curve, net salvage and a book reserve.",
        )
    if thin := [account for account in accounts if account["too_thin"] and account["draws"]]:
        held = sum(known(account["proposed"])["annual_accrual"] for account in thin)
        yield ResultWarning(
            "held_at_proposed",
            f"The records of {listed([account['label'] for account in thin])} give no range, so "
            f"${held:,.0f} of accrual is held as proposed. The total's range is too narrow by "
            "whatever doubt there is about that.",
        )
