"""What a hazard regression stores."""

from typing import Annotated, NotRequired

from typing_extensions import TypedDict

from analysis.kinds.shared.formulas_result import CurveFields, FitFields, FittedTable
from analysis.kinds.shared.observed_result import Measured
from depmath.graduation.hazard_rates import HazardEstimator, HazardModel, HazardWeighting
from exhibits.declarations import Count, Heading, Number, Unit, Years

_CoefficientError = Annotated[float, Unit("", "general", 2), Heading("Std. error")]
_PValue = Annotated[Number, Heading("p", digits=3)]
_Hazard = Annotated[float, Unit("A yearly hazard, by the estimator of this name.", "number", 4)]
_HazardError = Annotated[Number, Heading("Std. error", digits=4)]


class HazardRegression(CurveFields):
    """One hazard fit. Its likelihood and tests are null unless its hazard is always positive."""

    estimator: Annotated[HazardEstimator, Unit("Of the hazard in each interval.", "text")]
    weighting: Annotated[HazardWeighting, Unit("Of the intervals.", "text")]
    model: Annotated[HazardModel, Unit("The hazard's form, as `gompertz`.", "text")]
    lambda0: Annotated[float, Unit("The model's first coefficient.", "general", 4), Heading("λ0")]
    lambda1: Annotated[
        float | None, Unit("Its second, if it has one.", "general", 5), Heading("λ1")
    ]
    lambda0_error: _CoefficientError
    lambda1_error: _CoefficientError | None
    log_likelihood: Annotated[
        Number | None, Heading("Log-likelihood", "Nearer zero is likelier.", 2)
    ]
    ratio_statistic: Annotated[
        Number | None,
        Heading(
            "Ratio χ²",
            "Against the likeliest exponential: a small p says that the hazard changes with age.",
            1,
        ),
    ]
    ratio_df: Count | None
    ratio_p: _PValue | None
    fit_statistic: Annotated[
        Number | None,
        Heading("Fit χ²", "Against the observed ratios: a small p rejects the model.", 1),
    ]
    fit_df: Count | None
    fit_p: _PValue | None


class LikeliestHazard(HazardRegression, FitFields):
    """The likeliest of one model's fits."""

    label: str
    hazards: Annotated[list[Number], Heading("Hazards", "The mean in each of `intervals`.")]


class HazardInterval(TypedDict):
    midpoint: Annotated[Years, Heading("Middle age", digits=2)]
    width: Annotated[
        Years, Heading("Width", "An interval without retirements joins the one before.", 1)
    ]
    exposures: Measured
    retirement_ratio: Annotated[Number, Heading("Ratio", digits=4)]
    conditional: _Hazard
    conditional_error: _HazardError
    actuarial: _Hazard
    actuarial_error: _HazardError
    likelihood: _Hazard
    likelihood_error: _HazardError


class HazardFitResult(FittedTable):
    fits: Annotated[
        list[HazardRegression],
        Heading("Fits", "One for each estimator, weighting and model that can be fitted."),
    ]
    intervals: list[HazardInterval]
    saturated_log_likelihood: NotRequired[Number]
    models: list[LikeliestHazard]
    best: HazardModel | None
