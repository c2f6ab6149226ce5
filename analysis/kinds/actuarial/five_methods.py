from collections import defaultdict
from typing import Annotated, NotRequired

from analysis.kind import Inputs, Kind
from analysis.kinds.shared.formulas import (
    DEVIATIONS,
    LIFE,
    UNDETERMINED,
    Observed,
    curve_fields,
    family_of,
    fit_fields,
    fit_scope,
    offered,
    survivor_chart,
)
from analysis.kinds.shared.formulas_result import (
    CurveFields,
    FittedTable,
    LargestDeviation,
    MeanDeviation,
    MeanSquaredDeviation,
    Strays,
)
from analysis.kinds.shared.observed import CutParameters, life_table_exhibit
from analysis.kinds.shared.observed_result import SurvivorLine
from depmath.graduation import METHODS, Graduation, compare_methods
from depmath.matching import match_curves
from depmath.problems import ResultWarning, labelled
from exhibits import Column, Exhibit, Fact, Facts, Table
from exhibits.declarations import Heading, column_of


class FiveMethodsFit(CurveFields):
    """One method's fit. If it could not be fitted, it has no deviations and no line."""

    method: str
    label: Annotated[str, Heading("Method")]
    mean_absolute: NotRequired[MeanDeviation]
    mean_squared: NotRequired[MeanSquaredDeviation]
    largest: NotRequired[LargestDeviation]
    strays: NotRequired[Strays]
    line: NotRequired[SurvivorLine]


class FiveMethodsResult(FittedTable):
    fits: list[FiveMethodsFit]


class FiveMethodsParameters(CutParameters):
    pass


def compute(inputs: Inputs, parameters: FiveMethodsParameters) -> FiveMethodsResult:
    # Henderson's methods are compared as he defined them, with no T-cut but the analyst's.
    observed = Observed.of(inputs.ledger, parameters, with_stragglers=True)
    fits: list[FiveMethodsFit] = []
    raised_by: dict[ResultWarning, list[str]] = defaultdict(list)
    for name, fit in compare_methods(observed.table, library=inputs.curves).items():
        row: FiveMethodsFit = {"method": name, "label": METHODS[name].label, **curve_fields(None)}
        fits.append({**row, **fit_fields(fit)} if isinstance(fit, Graduation) else row)
        for warning in fit.warnings if isinstance(fit, Graduation) else [fit]:
            raised_by[warning].append(METHODS[name].label)
    warnings = (labelled("; ".join(labels), [warning])[0] for warning, labels in raised_by.items())
    thin = match_curves(observed.table, inputs.curves.curve_types(), "zero_sum").thin_points()
    moved = labelled(METHODS["iowa_zero_sum"].label, [thin] if thin else [])
    return {**observed.report([*moved, *warnings]), "fits": fits}


def _closest_first(result: FiveMethodsResult) -> list[FiveMethodsFit]:
    sound = [fit for fit in result["fits"] if offered(result, [fit])]
    return sorted(sound, key=lambda fit: fit["mean_absolute"])


def exhibits(result: FiveMethodsResult) -> list[Exhibit]:
    facts = [UNDETERMINED]
    if sound := _closest_first(result):
        lives = [fit["life"] for fit in sound if fit["life"] is not None]
        facts = [
            Fact("Average lives", f"{min(lives):.1f} to {max(lives):.1f}"),
            Fact("Closest to the record", sound[0]["label"]),
        ]
    rows = [
        {**fit, "family": fit["curve"] and family_of(fit["curve"])}
        | ({} if fit["curve"] and not fit["strays"] else {"_style": "flagged"})
        for fit in result["fits"]
    ]
    return [
        Facts("", facts + fit_scope(result)),
        survivor_chart(result, result["fits"]),
        Table(
            "Methods side by side",
            [column_of(FiveMethodsFit, "label"), Column("family", "Curve"), LIFE, *DEVIATIONS],
            rows,
            note="The first five are Henderson's. A formula with more terms follows the record "
            "more closely, which does not make it the better forecast.",
        ),
        life_table_exhibit(result, result["last_fitted_age"]),
    ]


KIND = Kind(
    name="five-methods",
    title="Henderson's five methods",
    summary="Iowa, h, Gompertz–Makeham, Weibull and polynomial curves, side by side on one table.",
    topic="actuarial",
    needs="aged",
    parameters=FiveMethodsParameters,
    result=FiveMethodsResult,
    compute=compute,
    exhibits=exhibits,
    candidates=lambda result: offered(result, result["fits"]),
)
