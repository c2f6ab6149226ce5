from typing import Annotated

import numpy as np
from pydantic import Field

from analysis.kind import Inputs, Kind, Result
from analysis.kinds._cohorts import CONTROL, CohortParameters, error_band, legible_range
from analysis.kinds._formulas import LIFE
from analysis.kinds._weibull import LOG_SCALE, MEDIAN, SHAPE, error_of, weibull_fields
from analysis.parameters import Labels
from depmath.cohorts import ESTIMATORS, CohortFit, Estimator, fit_cohort, fit_cohorts
from depmath.cohorts.control import biased_vintages, separate_control
from depmath.problems import Notice
from exhibits import Chart, Column, Exhibit, Row, Series, Table

_LABELS = {
    "observed": "Unweighted, observed",
    "expected": "Unweighted, expected",
    "weighted": "Weighted",
    "generalized": "Generalized",
}
_DRAWN = 4
_OFFERED = "Each curve offered for selection is one steady vintage's own, the newest first."
_COLUMNS = [
    Column("vintage", "Vintage", "year"),
    Column("first_age", "First age", "number", 1, "The age of its largest count."),
    Column("size", "Largest count", "number", 0),
    Column(
        "points", "Points", "year", help="Later years with retirements. Grey rows are in a warning."
    ),
    SHAPE,
    error_of(SHAPE),
    LOG_SCALE,
    error_of(LOG_SCALE),
    MEDIAN,
    error_of(MEDIAN),
    LIFE,
    CONTROL,
]
_NONE_FITTED = Notice(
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


def compute(inputs: Inputs, parameters: CohortWeibullParameters) -> Result:
    cohorts, notices = parameters.cohorts(inputs.ledger)
    result = fit_cohorts(cohorts, parameters.estimator)
    control: dict[int, float] = {}
    biased: list[int] = []
    if result.fits and (curve := parameters.control_curve(inputs)):
        control = separate_control(result.fits, curve)
        biased, doubts = biased_vintages(control, curve)
        notices += doubts
    rows = []
    for done, fit in enumerate(result.fits):
        inputs.progress(done / len(result.fits))
        vintage = fit.cohort.vintage
        steady = fit.is_steady and vintage not in biased
        rows.append(_cohort_row(fit) | {"steady": steady, "control_life": control.get(vintage)})
    return {
        "estimator": parameters.estimator,
        "measure": parameters.measure,
        "cohorts": rows,
        "warnings": [*notices, *(result.notices if rows else [_NONE_FITTED])],
    }


def _cohort_row(fit: CohortFit) -> Result:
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
        "ages": ages,
        "percent_surviving": 100 * np.append(1.0, cohort.survivors / cohort.size),
        "fitted_percent_surviving": 100 * fit.surviving(ages),
    }


def exhibits(result: Result) -> list[Exhibit]:
    rows = [row | {"_style": "" if row["steady"] else "muted"} for row in result["cohorts"]]
    note = _OFFERED if candidates(result) else ""
    table = Table("Cohorts", _COLUMNS, rows, note, "No vintage could be fitted. Use a curve fit.")
    if not (fitted := [row for row in rows if row["curve"]]):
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
        _estimator_table(rows),
    ]


def _survivors(rows: list[Row]) -> Chart:
    series = []
    for colour, at in enumerate(np.unique(np.linspace(0, len(rows) - 1, _DRAWN).round())):
        row = rows[int(at)]
        name, ages = str(row["vintage"]), row["ages"]
        series.append(Series(name, ages, row["percent_surviving"], "points", colour=colour))
        series.append(
            Series(f"{name} fitted", ages, row["fitted_percent_surviving"], colour=colour)
        )
    return Chart("Survivors of some vintages", "Age", "Percent of largest count", series)


def _estimator_table(rows: list[Row]) -> Table:
    columns = [
        Column("vintage", "Vintage", "year"),
        Column("error_variance", "σ²", "general", 4, "The variance of the errors in ln age."),
        Column("covariance", "Covariance", "general", 4, "Of β and ln θ."),
        Column(
            "original_size", "Size at age 0", "number", 0, "What the fit implies was installed."
        ),
        *(
            Column(f"{name}_{column.key}", f"{label}: {symbol}", "number", column.digits)
            for column, symbol in ((SHAPE, "β"), (LOG_SCALE, "ln θ"))
            for name, label in _LABELS.items()
        ),
    ]
    flat = [
        dict(row)
        | {f"{name}_{k}": v for name, fit in row["estimators"].items() for k, v in fit.items()}
        for row in rows
    ]
    return Table("Details, and the four estimators", columns, flat)


def candidates(result: Result) -> list[str]:
    return [row["curve"] for row in reversed(result["cohorts"]) if row["steady"]]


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
)
