from typing import Annotated

import numpy as np
from pydantic import Field

from analysis.kind import Inputs, Kind
from analysis.kinds.research._cohorts import (
    CohortParameters,
    error_band,
    legible_range,
    with_errors,
)
from analysis.kinds.research.cohort_weibull_result import CohortWeibullResult, FittedCohort
from analysis.kinds.shared.weibull import weibull_fields
from analysis.parameters import Labels
from depmath.cohorts import ESTIMATORS, CohortFit, Estimator, fit_cohort, fit_cohorts
from depmath.cohorts.control import biased_vintages, separate_control
from depmath.problems import ResultWarning
from exhibits import Chart, Column, Exhibit, Row, Series, Table
from exhibits.declarations import (
    column_of,
    columns_of,
    stored_warnings,
)
from exhibits.plain import plain

_LABELS = {
    "observed": "Unweighted, observed",
    "expected": "Unweighted, expected",
    "weighted": "Weighted",
    "generalized": "Generalized",
}
_DRAWN = 4
_OFFERED = "Each curve offered for selection is one steady vintage's own, the newest first."
_COLUMNS = [
    *columns_of(FittedCohort, "vintage", "first_age", "size"),
    column_of(
        FittedCohort, "points", help="Later years with retirements. Grey rows are in a warning."
    ),
    *with_errors("shape", "log_scale", "median"),
    *columns_of(FittedCohort, "life", "control_life"),
]
_NONE_FITTED = ResultWarning(
    "too_thin",
    "No vintage has retired plant in enough years for a fit of its own. Use a curve fit, which "
    "reads all vintages together.",
)


class CohortWeibullParameters(CohortParameters):
    estimator: Annotated[Estimator, Labels(_LABELS)] = Field(
        "generalized",
        title="Estimator",
        description="The one to show in full; the other three appear beside it.",
    )


def compute(inputs: Inputs, parameters: CohortWeibullParameters) -> CohortWeibullResult:
    cohorts, warnings = parameters.cohorts(inputs.ledger)
    result = fit_cohorts(cohorts, parameters.estimator)
    control: dict[int, float] = {}
    biased: list[int] = []
    if result.fits and (curve := parameters.control_curve(inputs)):
        control = separate_control(result.fits, curve)
        biased, doubts = biased_vintages(control, curve)
        warnings += doubts
    rows = []
    for done, fit in enumerate(result.fits):
        inputs.progress(done / len(result.fits))
        vintage = fit.cohort.vintage
        steady = fit.is_steady and vintage not in biased
        rows.append(_cohort_row(fit, steady, control.get(vintage)))
    return {
        "estimator": parameters.estimator,
        "measure": parameters.measure,
        "cohorts": rows,
        "warnings": stored_warnings([*warnings, *(result.warnings if rows else [_NONE_FITTED])]),
    }


def _cohort_row(fit: CohortFit, steady: bool, control_life: float | None) -> FittedCohort:
    cohort = fit.cohort
    others = {name: fit_cohort(cohort, name).weibull for name in ESTIMATORS}
    ages = np.append(cohort.first_age, cohort.ages)
    return {
        "vintage": cohort.vintage,
        **weibull_fields(fit.weibull),
        "first_age": cohort.first_age,
        "size": cohort.size,
        "points": cohort.points,
        "error_variance": fit.error_variance,
        "original_size": fit.original_size,
        "estimators": {n: {"shape": w.shape, "log_scale": w.log_scale} for n, w in others.items()},
        "ages": plain(ages),
        "percent_surviving": plain(100 * np.append(1.0, cohort.survivors / cohort.size)),
        "fitted_percent_surviving": plain(100 * fit.surviving(ages)),
        "steady": steady,
        "control_life": control_life,
    }


def exhibits(result: CohortWeibullResult) -> list[Exhibit]:
    cohorts = result["cohorts"]
    rows = [_styled(row) for row in cohorts]
    note = _OFFERED if candidates(result) else ""
    table = Table("Cohorts", _COLUMNS, rows, note, "No vintage could be fitted. Use a curve fit.")
    if not (fitted := [row for row in cohorts if row["curve"]]):
        return [table]
    steady = [row for row in fitted if row["steady"]]
    medians = [
        error_band("± 2 standard errors", steady, "median", 0),
        Series.of("Steady fits", steady, "vintage", "median", "points", colour=0),
        Series.of(
            "Doubtful fits",
            [r for r in fitted if not r["steady"]],
            "vintage",
            "median",
            "points",
            muted=True,
        ),
    ]
    vintages = [row["vintage"] for row in fitted]
    shapes = [
        Series(label, vintages, [row["estimators"][name]["shape"] for row in fitted], "line_points")
        for name, label in _LABELS.items()
    ]
    return [
        Chart(
            "Median life by vintage",
            "Vintage",
            "Years",
            [s for s in medians if s.x],
            legible_range(fitted, "median"),
        ),
        table,
        _survivors(steady or fitted),
        Chart(
            "Shape by vintage and estimator",
            "Vintage",
            "Shape β",
            shapes,
            legible_range(fitted, "shape"),
        ),
        _estimator_table(cohorts),
    ]


def _styled(row: FittedCohort) -> Row:
    return {**row, "_style": "" if row["steady"] else "muted"}


def _survivors(rows: list[FittedCohort]) -> Chart:
    series = []
    for colour, at in enumerate(np.unique(np.linspace(0, len(rows) - 1, _DRAWN).round())):
        row = rows[int(at)]
        name, ages = str(row["vintage"]), row["ages"]
        series.append(Series(name, ages, row["percent_surviving"], "points", colour=colour))
        series.append(
            Series(f"{name} fitted", ages, row["fitted_percent_surviving"], colour=colour)
        )
    return Chart("Survivors of some vintages", "Age", "Percent of largest count", series)


def _estimator_table(rows: list[FittedCohort]) -> Table:
    estimates = columns_of(FittedCohort, "shape", "log_scale")
    columns = [
        *columns_of(FittedCohort, "vintage", "error_variance"),
        column_of(FittedCohort, "covariance", format="general", digits=4, help="Of β and ln θ."),
        column_of(FittedCohort, "original_size"),
        *(
            Column(f"{name}_{column.key}", f"{label}: {symbol}", "number", column.digits)
            for column, symbol in zip(estimates, ("β", "ln θ"), strict=True)
            for name, label in _LABELS.items()
        ),
    ]
    flat = [
        dict(_styled(row))
        | {f"{name}_{k}": v for name, fit in row["estimators"].items() for k, v in fit.items()}
        for row in rows
    ]
    return Table("Details, and the four estimators", columns, flat)


def candidates(result: CohortWeibullResult) -> list[str]:
    return [row["curve"] for row in reversed(result["cohorts"]) if row["steady"] and row["curve"]]


KIND = Kind(
    name="cohort-weibull",
    title="Cohort Weibull",
    summary="Sliker's Weibull curve for each vintage, even one whose early history is unknown.",
    topic="research",
    needs="aged",
    parameters=CohortWeibullParameters,
    compute=compute,
    exhibits=exhibits,
    candidates=candidates,
    result=CohortWeibullResult,
)
