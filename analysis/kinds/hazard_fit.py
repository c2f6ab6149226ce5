from dataclasses import astuple

import numpy as np

from analysis.kind import Inputs, Kind, Result
from analysis.kinds._formulas import (
    LIFE,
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
from depmath.chi_square import ChiSquare
from depmath.graduation import Graduation, HazardFit, TooThinError, regress_hazards
from depmath.graduation.hazard_rates import HAZARD_ESTIMATORS, HAZARD_MODELS, Intervals
from exhibits import Chart, Column, Exhibit, Fact, Facts, Row, Series, Table, rows_of
from exhibits.formats import sentence_case

_FORMULAS = {
    "exponential": "λ0",
    "linear": "λ0 + λ1·age",
    "gompertz": "exp(λ0 + λ1·age)",
    "weibull": "λ0·λ1·age^(λ1 − 1)",
}
_FIT_COLUMNS = [
    Column("estimator_name", "Estimator"),
    Column("weighting_name", "Weighting"),
    Column("lambda0", "λ0", "general", 4),
    Column("lambda0_error", "Std. error", "general", 2),
    Column("lambda1", "λ1", "general", 5),
    Column("lambda1_error", "Std. error", "general", 2),
    LIFE,
    Column("log_likelihood", "Log-likelihood", "number", 2, "Nearer zero is likelier."),
    Column(
        "ratio_statistic",
        "Ratio χ²",
        "number",
        1,
        "Against the likeliest exponential: a small p says that the hazard changes with age.",
    ),
    Column("ratio_p", "p", "number", 3),
    Column(
        "fit_statistic",
        "Fit χ²",
        "number",
        1,
        "Against the observed ratios: a small p rejects the model.",
    ),
    Column("fit_p", "p", "number", 3),
]


class HazardFitParameters(LumpParameters):
    pass


def compute(inputs: Inputs, parameters: HazardFitParameters) -> Result:
    observed = Observed.of(inputs.ledger, parameters, parameters.lumps(inputs.ledger))
    try:
        regression = regress_hazards(observed.table)
    except TooThinError as error:
        return observed.report([error.notice], fits=[], intervals=[], models=[], best=None)
    likeliest = {
        fit: Graduation(observed.table, fit.curve.surviving, fit.curve)
        for fit in map(regression.likeliest, HAZARD_MODELS)
        if fit and fit.curve
    }
    best = regression.best
    cautions = (
        [*likeliest[best].notices, *iowa_check(likeliest[best], inputs.curves)] if best else []
    )
    return observed.report(
        [*cautions, *regression.notices],
        fits=[_fit_row(fit) for fit in regression.fits],
        intervals=_interval_rows(regression.intervals),
        saturated_log_likelihood=regression.saturated_log_likelihood,
        models=[
            _fit_row(fit)
            | fit_fields(graduation)
            | {"label": sentence_case(fit.model), "hazards": fit.mean_hazards(regression.intervals)}
            for fit, graduation in likeliest.items()
        ],
        best=best and best.model,
    )


def _fit_row(fit: HazardFit) -> Result:
    def test(prefix: str, outcome: ChiSquare | None) -> Result:
        figures = astuple(outcome) if outcome else (None,) * 3
        return {f"{prefix}_{k}": v for k, v in zip(("statistic", "df", "p"), figures, strict=True)}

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
        **test("ratio", fit.against_exponential),
        **test("fit", fit.goodness_of_fit),
    }


def _interval_rows(intervals: Intervals) -> list[Result]:
    columns: Result = {}
    for estimator in HAZARD_ESTIMATORS:
        hazards, variances = intervals.hazards(estimator)
        errors = np.sqrt(variances * intervals.unit_sizes)
        columns |= {str(estimator): hazards, f"{estimator}_error": errors}
    return rows_of(
        midpoint=intervals.midpoints,
        width=intervals.widths,
        exposures=intervals.exposures,
        retirement_ratio=intervals.ratios,
        **columns,
    )


def _best_first(result: Result) -> list[Row]:
    return sorted(
        result["models"], key=lambda fit: (fit["model"] != result["best"], -fit["log_likelihood"])
    )


def exhibits(result: Result) -> list[Exhibit]:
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


def _model_table(result: Result, model: str) -> Table:
    drawn = [(f["estimator"], f["weighting"]) for f in result["models"] if f["model"] == model]
    rows = [
        fit
        | {f"{key}_name": sentence_case(fit[key]) for key in ("estimator", "weighting")}
        | {"_style": "highlight" if (fit["estimator"], fit["weighting"]) in drawn else ""}
        for fit in result["fits"]
        if fit["model"] == model
    ]
    constant = model == "exponential"
    columns = [c for c in _FIT_COLUMNS if not (constant and c.key.startswith(("lambda1", "ratio")))]
    note = f"The hazard is {_FORMULAS[model]}."
    return Table(f"{sentence_case(model)} fits", columns, rows, note=note)


def _interval_table(intervals: list[Row]) -> Table:
    columns = [
        Column("midpoint", "Middle age", "number", 2),
        Column(
            "width", "Width", "number", 1, "An interval without retirements joins the one before."
        ),
        Column("exposures", "Exposures", "number", 0),
        Column("retirement_ratio", "Ratio", "number", 4),
    ]
    for estimator in HAZARD_ESTIMATORS:
        columns.append(Column(estimator, sentence_case(estimator), "number", 4))
        columns.append(Column(f"{estimator}_error", "Std. error", "number", 4))
    note = "The three estimators each turn an interval's retirement ratio into a yearly hazard."
    return Table("Hazard rates", columns, intervals, note)


KIND = Kind(
    name="hazard-fit",
    title="Hazard regression",
    summary="White's four hazard models, by three estimators and three weightings, with tests.",
    topic="actuarial",
    needs="aged",
    parameters=HazardFitParameters,
    compute=compute,
    exhibits=exhibits,
    candidates=lambda result: offered(result, _best_first(result)),
)
