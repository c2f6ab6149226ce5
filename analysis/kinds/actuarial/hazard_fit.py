import numpy as np

from analysis.kind import Inputs, Kind
from analysis.kinds.actuarial.hazard_fit_result import (
    HazardFitResult,
    HazardInterval,
    HazardRegression,
    LikeliestHazard,
)
from analysis.kinds.shared.formulas import (
    UNDETERMINED,
    LumpParameters,
    Observed,
    curve_fields,
    fit_fields,
    fit_scope,
    iowa_check,
    offered,
    survivor_chart,
)
from depmath.arrays import Floats
from depmath.graduation import Graduation, HazardFit, TooThinError, regress_hazards
from depmath.graduation.hazard_rates import HAZARD_ESTIMATORS, HAZARD_MODELS, Intervals
from exhibits import Chart, Column, Exhibit, Fact, Facts, Series, Table
from exhibits.declarations import columns_of, declared_rows
from exhibits.formats import sentence_case
from exhibits.plain import plain

_FORMULAS = {
    "exponential": "λ0",
    "linear": "λ0 + λ1·age",
    "gompertz": "exp(λ0 + λ1·age)",
    "weibull": "λ0·λ1·age^(λ1 − 1)",
}
_FIT_COLUMNS = [
    Column("estimator_name", "Estimator"),
    Column("weighting_name", "Weighting"),
    *columns_of(HazardRegression, "lambda0", "lambda0_error", "lambda1", "lambda1_error", "life"),
    *columns_of(HazardRegression, "log_likelihood", "ratio_statistic", "ratio_p"),
    *columns_of(HazardRegression, "fit_statistic", "fit_p"),
]


class HazardFitParameters(LumpParameters):
    pass


def compute(inputs: Inputs, parameters: HazardFitParameters) -> HazardFitResult:
    observed = Observed.of(inputs.ledger, parameters, parameters.lumps(inputs.ledger))
    try:
        regression = regress_hazards(observed.table)
    except TooThinError as error:
        return {
            **observed.report([error.warning]),
            "fits": [],
            "intervals": [],
            "models": [],
            "best": None,
        }
    likeliest = {
        fit: Graduation(observed.table, fit.curve.surviving, fit.curve)
        for fit in map(regression.likeliest, HAZARD_MODELS)
        if fit and fit.curve
    }
    best = regression.best
    warnings = (
        [*likeliest[best].warnings, *iowa_check(likeliest[best], inputs.curves)] if best else []
    )
    return {
        **observed.report([*warnings, *regression.warnings]),
        "fits": [_fit_row(fit) for fit in regression.fits],
        "intervals": _interval_rows(regression.intervals),
        "saturated_log_likelihood": regression.saturated_log_likelihood,
        "models": [
            {
                **_fit_row(fit),
                **fit_fields(graduation),
                "label": sentence_case(fit.model),
                "hazards": plain(fit.mean_hazards(regression.intervals)),
            }
            for fit, graduation in likeliest.items()
        ],
        "best": best.model if best else None,
    }


def _fit_row(fit: HazardFit) -> HazardRegression:
    ratio, goodness = fit.against_exponential, fit.goodness_of_fit
    return {
        "estimator": fit.estimator,
        "weighting": fit.weighting,
        "model": fit.model,
        "lambda0": fit.lambda0,
        "lambda1": fit.lambda1,
        "lambda0_error": fit.lambda0_error,
        "lambda1_error": fit.lambda1_error,
        "log_likelihood": fit.log_likelihood,
        **curve_fields(fit.curve),
        "ratio_statistic": ratio.statistic if ratio else None,
        "ratio_df": ratio.degrees_of_freedom if ratio else None,
        "ratio_p": ratio.p_value if ratio else None,
        "fit_statistic": goodness.statistic if goodness else None,
        "fit_df": goodness.degrees_of_freedom if goodness else None,
        "fit_p": goodness.p_value if goodness else None,
    }


def _interval_rows(intervals: Intervals) -> list[HazardInterval]:
    columns: dict[str, Floats] = {}
    for estimator in HAZARD_ESTIMATORS:
        hazards, variances = intervals.hazards(estimator)
        errors = np.sqrt(variances * intervals.unit_sizes)
        columns |= {str(estimator): hazards, f"{estimator}_error": errors}
    return declared_rows(
        HazardInterval,
        midpoint=intervals.midpoints,
        width=intervals.widths,
        exposures=intervals.exposures,
        retirement_ratio=intervals.ratios,
        **columns,
    )


def _best_first(result: HazardFitResult) -> list[LikeliestHazard]:
    def order(fit: LikeliestHazard) -> tuple[bool, float]:
        likelihood = fit["log_likelihood"]
        return fit["model"] != result["best"], np.inf if likelihood is None else -likelihood

    return sorted(result["models"], key=order)


def exhibits(result: HazardFitResult) -> list[Exhibit]:
    facts, best = [UNDETERMINED], _best_first(result)[:1]
    if result["best"] and offered(result, best):
        facts = [
            Fact("Average life", best[0]["life"], "number", 1),
            Fact(
                "Best model", best[0]["label"], help="Exponential, unless another is far likelier."
            ),
        ]
    head: list[Exhibit] = [Facts("", facts + fit_scope(result))]
    if not result["fits"]:
        return [*head, survivor_chart(result, [])]

    intervals = result["intervals"]
    ages = [row["midpoint"] for row in intervals]
    hazards = [
        Series.of("Observed (likelihood)", intervals, "midpoint", "likelihood", "points", colour=6),
        *(Series(f["label"], ages, f["hazards"], colour=i) for i, f in enumerate(result["models"])),
    ]
    note = "Each line is the likeliest of that model's nine fits, highlighted in its table below."
    return [
        *head,
        Chart(
            "Hazard by age", "Age", "Retirements a year, per unit in service", hazards, note=note
        ),
        survivor_chart(result, result["models"]),
        *(_model_table(result, model) for model in HAZARD_MODELS),
        _interval_table(intervals),
    ]


def _model_table(result: HazardFitResult, model: str) -> Table:
    drawn = [(f["estimator"], f["weighting"]) for f in result["models"] if f["model"] == model]
    rows = [
        {
            **fit,
            "estimator_name": sentence_case(fit["estimator"]),
            "weighting_name": sentence_case(fit["weighting"]),
            "_style": "highlight" if (fit["estimator"], fit["weighting"]) in drawn else "",
        }
        for fit in result["fits"]
        if fit["model"] == model
    ]
    constant = model == "exponential"
    columns = [c for c in _FIT_COLUMNS if not (constant and c.key.startswith(("lambda1", "ratio")))]
    note = f"The hazard is {_FORMULAS[model]}."
    return Table(f"{sentence_case(model)} fits", columns, rows, note=note)


def _interval_table(intervals: list[HazardInterval]) -> Table:
    note = "The three estimators each turn an interval's retirement ratio into a yearly hazard."
    return Table("Hazard rates", columns_of(HazardInterval), intervals, note)


KIND = Kind(
    name="hazard-fit",
    title="Hazard regression",
    summary="White's four hazard models, by three estimators and three weightings, with tests.",
    topic="actuarial",
    needs="aged",
    parameters=HazardFitParameters,
    result=HazardFitResult,
    compute=compute,
    exhibits=exhibits,
    candidates=lambda result: offered(result, _best_first(result)),
)
