"""White's hazard regression of a life table: every estimator, weighting and model, with tests."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from scipy import special

from depmath.arrays import Floats
from depmath.chi_square import ChiSquare
from depmath.curves import Curve, gompertz_makeham_curve, polynomial_hazard_curve, weibull_curve
from depmath.graduation.fitted import TooThinError, require_retirements, usable_curve
from depmath.graduation.hazard_rates import (
    HAZARD_ESTIMATORS,
    HAZARD_MODELS,
    HAZARD_WEIGHTINGS,
    HazardEstimator,
    HazardModel,
    HazardWeighting,
    Intervals,
    cumulative_hazard,
    regress_hazard,
)
from depmath.lifetables import LifeTable
from depmath.lifetables.reversals import table_without_reversals
from depmath.matching.stragglers import Stragglers, stragglers_left_out
from depmath.problems import ResultWarning


@dataclass(frozen=True)
class HazardFit:
    """A `model` of the hazard, regressed on age with one `estimator` and `weighting`.

    With age in years, the hazard per year is λ0 (exponential), λ0 + λ1·age (linear), exp(λ0 +
    λ1·age) (Gompertz) or λ0·λ1·age^(λ1 − 1) (Weibull). `lambda0` and `lambda1`, and their standard
    errors `lambda0_error` and `lambda1_error`, are in the units that this implies. The exponential
    has no λ1.

    `curve` is None if the hazard gives no average life. The dimensionless `log_likelihood` and the
    tests are None where the fitted hazard is not positive throughout.
    """

    estimator: HazardEstimator
    weighting: HazardWeighting
    model: HazardModel
    lambda0: float
    lambda1: float | None
    lambda0_error: float
    lambda1_error: float | None
    curve: Curve | None
    log_likelihood: float | None
    goodness_of_fit: ChiSquare | None
    """The deviance from the observed ratios. A small p-value rejects the model."""
    against_exponential: ChiSquare | None = None
    """The test against a constant hazard. A small p-value says that the hazard changes with age."""

    def mean_hazards(self, intervals: Intervals) -> Floats:
        """The fitted hazard as a fraction per year, averaged over each interval."""
        start, end = (
            cumulative_hazard(self.model, self.lambda0, self.lambda1 or 0.0, ages)
            for ages in (intervals.starts, intervals.ends)
        )
        return (end - start) / intervals.widths


@dataclass(frozen=True, eq=False)
class HazardRegression:
    """The `fits` of every estimator, weighting and model to a table's `intervals`.

    `saturated_log_likelihood` is the dimensionless log-likelihood of the observed ratios
    themselves, which no model can exceed. `stragglers` is any plant that was left out.
    """

    intervals: Intervals
    fits: tuple[HazardFit, ...]
    saturated_log_likelihood: float
    stragglers: Stragglers | None = None

    def fit(
        self, estimator: HazardEstimator, weighting: HazardWeighting, model: HazardModel
    ) -> HazardFit:
        """The fit by one estimator, weighting and model."""
        wanted = (estimator, weighting, model)
        return next(f for f in self.fits if (f.estimator, f.weighting, f.model) == wanted)

    def likeliest(self, model: HazardModel) -> HazardFit | None:
        """The likeliest of a model's fits that have both a curve and a likelihood."""
        usable = (f for f in self.fits if f.model == model and f.curve and f.log_likelihood)
        return max(usable, key=lambda fit: fit.log_likelihood or 0.0, default=None)

    @property
    def best(self) -> HazardFit | None:
        """The likeliest fit that beats a constant hazard at 5%, or else the best exponential."""
        aging = [
            fit
            for fit in map(self.likeliest, HAZARD_MODELS)
            if fit and fit.against_exponential and fit.against_exponential.p_value < 0.05
        ]
        constant = self.likeliest("exponential")
        return max(aging, key=lambda fit: fit.log_likelihood or 0.0, default=constant)

    @property
    def warnings(self) -> tuple[ResultWarning, ...]:
        """What was left out, and which fits cannot be trusted."""
        return tuple(self._warnings())

    def _warnings(self) -> Iterator[ResultWarning]:
        if self.stragglers:
            yield self.stragglers.warning
        if lifeless := sum(fit.curve is None for fit in self.fits):
            yield ResultWarning(
                "never_reaches_zero",
                f"{lifeless} of the {len(self.fits)} fits give no average life, because their "
                "hazard dies away or is too low. Use another model, or an earlier T-cut.",
            )
        if negative := sum(fit.log_likelihood is None for fit in self.fits):
            yield ResultWarning(
                "negative_hazard",
                f"{negative} of the {len(self.fits)} fits have a negative hazard at some observed "
                "age, and so no likelihood. Their curves hold it at zero. Prefer another model.",
            )
        tests = [fit.goodness_of_fit for fit in self.fits if fit.goodness_of_fit]
        if tests and max(test.p_value for test in tests) < 0.05:
            yield ResultWarning(
                "no_model_fits",
                "Every model is rejected by the test of fit at 5%, so the standard errors are too "
                "small. Look for an unusual year's retirements to exclude, or match Iowa curves.",
            )


def regress_hazards(table: LifeTable) -> HazardRegression:
    """Fit four models of the hazard to a table, by three estimators and three weightings each."""
    table = table_without_reversals(table)
    (stragglers,) = stragglers_left_out([table])
    table = stragglers.cut_from(table) if stragglers else table
    require_retirements(table, 2, "Hazard regression")
    joined = Intervals.joined(table.edges, table.exposures, table.retirements, table.unit_sizes)
    intervals = Intervals(*(column[joined.used] for column in vars(joined).values()))
    if intervals.used.size < 2:
        raise TooThinError(
            "Hazard regression needs net retirements in two or more age intervals. Widen the "
            "bands, or book each reversal in the year of the retirement it undoes."
        )
    saturated = _log_likelihood(intervals, -np.log1p(-intervals.ratios))
    fits = [
        _fit(intervals, saturated, *choice)
        for choice in product(HAZARD_ESTIMATORS, HAZARD_WEIGHTINGS, HAZARD_MODELS)
    ]
    # No regression maximises the likelihood. Against a poorly weighted exponential anything would
    # look significant, so every model is tested against the likeliest of the nine.
    constant = max(fit.log_likelihood or -math.inf for fit in fits if fit.model == "exponential")
    tested = (
        fit
        if fit.model == "exponential" or fit.log_likelihood is None
        else replace(fit, against_exponential=_ratio_test(fit.log_likelihood, constant, 1))
        for fit in fits
    )
    return HazardRegression(intervals, tuple(tested), saturated, stragglers)


def hazard_curve(model: HazardModel, lambda0: float, lambda1: float) -> Curve | None:
    """The survivor curve of one of White's models, if it has an average life."""
    if model == "exponential":
        return usable_curve(lambda: weibull_curve(1.0, 1 / lambda0))
    if model == "linear":
        return usable_curve(lambda: polynomial_hazard_curve([lambda0, lambda1]))
    if model == "gompertz":
        initial, growth = np.exp(np.minimum([lambda0, lambda1], 300.0))
        return usable_curve(lambda: gompertz_makeham_curve(0.0, initial, growth))
    if min(lambda0, lambda1) <= 0:
        return None
    scale = math.exp(min(-math.log(lambda0) / lambda1, 300.0))
    return usable_curve(lambda: weibull_curve(lambda1, scale))


def _fit(
    intervals: Intervals,
    saturated: float,
    estimator: HazardEstimator,
    weighting: HazardWeighting,
    model: HazardModel,
) -> HazardFit:
    estimates, errors = regress_hazard(intervals, estimator, weighting, model)
    lambda0, lambda1 = estimates.tolist()
    sloped = model != "exponential"
    at_start, at_end = (
        cumulative_hazard(model, lambda0, lambda1, ages)
        for ages in (intervals.starts, intervals.ends)
    )
    proper = (at_end > at_start).all() and (model != "weibull" or lambda1 > 0)
    likelihood = _log_likelihood(intervals, at_end - at_start) if proper else None
    df = intervals.used.size - 1 - sloped
    return HazardFit(
        estimator,
        weighting,
        model,
        lambda0,
        lambda1 if sloped else None,
        float(errors[0]),
        float(errors[1]) if sloped else None,
        hazard_curve(model, lambda0, lambda1),
        likelihood,
        _ratio_test(saturated, likelihood, df) if likelihood is not None and df > 0 else None,
    )


def _log_likelihood(intervals: Intervals, hazards: Floats) -> float:
    each = special.xlogy(intervals.ratios, -np.expm1(-hazards)) - (1 - intervals.ratios) * hazards
    return float(intervals.exposures / intervals.unit_sizes @ each)


def _ratio_test(richer: float, simpler: float, df: int) -> ChiSquare:
    return ChiSquare.of(max(2 * (richer - simpler), 0.0), df)
