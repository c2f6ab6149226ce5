from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import Field

from analysis.kind import Chunked, Inputs, Kind
from analysis.kinds.forecasts.back_test_result import (
    BackTestPrediction,
    BackTestResult,
    BackTestStanding,
    BackTestTrial,
)
from analysis.kinds.shared.fields import MeasuredIn
from analysis.kinds.shared.silences import record_silences
from analysis.parameters import CURVE_WITH_LIFE, Advanced, Labels, Parameters, Year
from depmath.arrays import floats
from depmath.backtest import (
    METHOD_LABELS,
    Prediction,
    Record,
    Standing,
    Trial,
    back_test,
    chance_error,
    standings,
    usual_cutoffs,
)
from depmath.bands import band_label
from depmath.curves import Curve
from depmath.problems import InputError, ResultWarning
from exhibits import Chart, Column, Exhibit, Series, Table
from exhibits.declarations import (
    column_of,
    columns_of,
    stored_warnings,
)
from exhibits.plain import plain

if TYPE_CHECKING:
    MethodName = str
else:
    MethodName = Literal[tuple(METHOD_LABELS)]

_DRAWN_METHODS = 3
_MAX_TYPE_NAME_LENGTH = 12


class BackTestParameters(Parameters):
    cutoffs: list[Year] = Field(
        [],
        max_length=12,
        title="Cut-off years",
        description="Each method is fitted on the record up to each. By default, up to four.",
    )
    curves: Annotated[list[str], CURVE_WITH_LIFE] = Field(
        [],
        max_length=12,
        title="Curves to score",
        description="Pinned curves, or the present and the proposed: 50-R2, 55-R2.5.",
    )
    omitted_years: list[Year] = Field(
        [],
        max_length=50,
        title="Years to leave out",
        description="Their retirements are neither fitted nor scored: a storm, a programme.",
    )
    horizon: Annotated[int | None, Advanced()] = Field(
        None, ge=1, le=300, title="Years predicted", description="By default, all that follow."
    )
    methods: Annotated[list[MethodName], Labels(METHOD_LABELS), Advanced()] = Field(
        [], max_length=20, title="Methods", description="By default, all that the record allows."
    )
    measure: MeasuredIn = "dollars"


def _record(inputs: Inputs, parameters: BackTestParameters) -> Record:
    ledger = inputs.ledger
    return ledger.aged(parameters.measure) if ledger.is_aged else ledger.unaged(parameters.measure)


def _cutoffs(inputs: Inputs, parameters: BackTestParameters) -> list[int]:
    return sorted(set(parameters.cutoffs)) or usual_cutoffs(_record(inputs, parameters))


def chunk(inputs: Inputs, parameters: BackTestParameters, index: int) -> BackTestTrial:
    record = _record(inputs, parameters)
    excluded = set(inputs.ledger.excluded_years) & set(record.years.tolist())
    trial = back_test(
        record,
        _cutoffs(inputs, parameters)[index],
        methods=list(dict.fromkeys(parameters.methods)) or None,
        curves=list({c.name: c for c in map(inputs.curves.curve, parameters.curves)}.values()),
        horizon=parameters.horizon,
        omitted_years={*parameters.omitted_years, *excluded},
        library=inputs.curves,
    )
    predictions = [_prediction_row(trial, prediction) for prediction in trial.predictions]
    return {
        "cutoff": trial.cutoff,
        "years": plain(trial.years),
        "actual": plain(trial.actual),
        "predictions": predictions,
    }


def _prediction_row(trial: Trial, prediction: Prediction) -> BackTestPrediction:
    total_error, yearly_error = trial.errors(prediction) or (None, None)
    return {
        "contender": prediction.contender,
        "curve": _brief(prediction.curve) if prediction.curve else None,
        "retirements": plain(prediction.retirements),
        "total_error": total_error,
        "yearly_error": yearly_error,
        "failure": prediction.failure,
    }


def _brief(curve: Curve) -> str:
    name = curve.type.name
    return f"{curve.life:.1f}-{name if len(name) <= _MAX_TYPE_NAME_LENGTH else name.split('(')[0]}"


def combine(
    inputs: Inputs, parameters: BackTestParameters, chunks: Iterator[BackTestTrial]
) -> BackTestResult:
    trials = list(chunks)
    scored = [_trial(trial) for trial in trials]
    table = standings(scored)
    if not table:
        raise InputError(
            "Nothing can be scored: no plant was retired after the cut-offs, or no method could be "
            "fitted before them. Choose other cut-off years."
        )
    return {
        "measure": parameters.measure,
        "standings": [_standing_row(row) for row in table],
        "chance_error": chance_error(scored, min(table, key=lambda r: r.yearly_error).contender),
        "trials": trials,
        "warnings": stored_warnings(
            [
                *record_silences(_record(inputs, parameters), omitted=parameters.omitted_years),
                *_warnings(parameters, trials, table[0].contender),
            ]
        ),
    }


def _standing_row(standing: Standing) -> BackTestStanding:
    return {
        "contender": standing.contender,
        "trials": standing.trials,
        "total_error": standing.total_error,
        "bias": standing.bias,
        "yearly_error": standing.yearly_error,
        "wins": standing.wins,
    }


def _trial(stored: BackTestTrial) -> Trial:
    predictions = tuple(
        Prediction(row["contender"], None, floats(row["retirements"]))
        for row in stored["predictions"]
        if row["retirements"] is not None
    )
    return Trial(stored["cutoff"], stored["years"], floats(stored["actual"]), predictions)


def _warnings(
    parameters: BackTestParameters, trials: list[BackTestTrial], winner: str
) -> Iterator[ResultWarning]:
    if parameters.curves:
        yield ResultWarning(
            "hindsight",
            "A curve chosen after seeing the whole record has an advantage over methods that saw "
            "only part. Compare given curves with one another, more than with the methods.",
        )
    if quiet := [str(trial["cutoff"]) for trial in trials if sum(trial["actual"]) <= 0]:
        yield ResultWarning(
            "nothing_to_score",
            f"Nothing was retired after {', '.join(quiet)}, so there is no score. Cut earlier.",
        )
    if winner == "recent_ratio":
        yield ResultWarning(
            "no_curve_wins",
            "No curve predicted as well as the recent retirement ratio. Look for an unusual year "
            "to leave out, or for lives that are changing.",
        )


def exhibits(result: BackTestResult) -> list[Exhibit]:
    return [
        _standings_table(result),
        *(_trial_chart(result, trial) for trial in result["trials"] if trial["years"]),
        _trials_table(result),
    ]


def _label(contender: str) -> str:
    return METHOD_LABELS.get(contender, contender)


def _standings_table(result: BackTestResult) -> Table:
    columns = [
        Column("label", "Method or curve"),
        *columns_of(BackTestStanding, "total_error", "bias", "yearly_error", "wins", "trials"),
    ]
    rows = [
        row
        | {"label": _label(row["contender"])}
        | {"_style": "" if row["contender"] in METHOD_LABELS else "highlight"}
        for row in result["standings"]
    ]
    note = "Additions after a cut-off are taken as known. The cut-offs share their later years."
    if (chance := result["chance_error"]) is not None:
        note += (
            f" By chance alone even the true curve would miss the total by about {chance:.0f}%, "
            "and often by twice that, so smaller differences settle nothing."
        )
    return Table("Standings", columns, rows, note)


def _trial_chart(result: BackTestResult, trial: BackTestTrial) -> Chart:
    ranked = [row["contender"] for row in result["standings"]]
    methods = [name for name in ranked if name in METHOD_LABELS][:_DRAWN_METHODS]
    drawn = [*methods, *(name for name in ranked if name not in METHOD_LABELS)]
    predicted = {row["contender"]: row["retirements"] for row in trial["predictions"]}
    series = [Series("Actual", trial["years"], trial["actual"], "bars", muted=True)]
    series += [
        Series(
            _label(name),
            trial["years"],
            retirements,
            "line_points" if name in methods else "dashed",
            colour=index,
        )
        for index, name in enumerate(drawn)
        if (retirements := predicted[name])
    ]
    title = f"Retirements predicted from the record up to {trial['cutoff']}"
    return Chart(title, "Year", result["measure"].capitalize(), series)


def _trials_table(result: BackTestResult) -> Table:
    columns = [
        column_of(BackTestTrial, "cutoff"),
        Column("years", "Years predicted"),
        Column("label", "Method or curve"),
        column_of(BackTestPrediction, "curve"),
        Column("predicted", "Predicted", "number", 0),
        Column("actual", "Actual", "number", 0),
        column_of(BackTestPrediction, "total_error"),
    ]
    rows = [
        {
            "cutoff": trial["cutoff"],
            "years": band_label((trial["years"][0], trial["years"][-1])),
            "label": _label(row["contender"]),
            "curve": row["failure"] or row["curve"],
            "predicted": None if row["retirements"] is None else sum(row["retirements"]),
            "actual": sum(trial["actual"]),
            "total_error": row["total_error"],
        }
        for trial in result["trials"]
        for row in trial["predictions"]
        if trial["years"]
    ]
    return Table("Each cut-off", columns, rows)


KIND = Kind(
    name="back-test",
    title="Back-test",
    summary="Fits on the record up to a year, and scores the retirements predicted since.",
    topic="uncertainty",
    needs="ledger",
    parameters=BackTestParameters,
    compute=Chunked(lambda inputs, parameters: len(_cutoffs(inputs, parameters)), chunk, combine),
    exhibits=exhibits,
    result=BackTestResult,
)
