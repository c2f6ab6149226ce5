from collections import defaultdict

from analysis.kind import Inputs, Kind, Result
from analysis.kinds._formulas import (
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
from analysis.kinds._observed import CutParameters, life_table_exhibit
from depmath.graduation import METHODS, Graduation, compare_methods
from depmath.matching import match_curves
from depmath.problems import Notice, labelled
from exhibits import Column, Exhibit, Fact, Facts, Row, Table


class FiveMethodsParameters(CutParameters):
    pass


def compute(inputs: Inputs, parameters: FiveMethodsParameters) -> Result:
    # Henderson's methods are compared as he defined them, with no T-cut but the analyst's.
    observed = Observed.of(inputs.ledger, parameters, with_stragglers=True)
    fits = []
    raised_by: dict[Notice, list[str]] = defaultdict(list)
    for name, fit in compare_methods(observed.table, library=inputs.curves).items():
        figures = fit_fields(fit) if isinstance(fit, Graduation) else curve_fields(None)
        fits.append({"method": name, "label": METHODS[name].label} | figures)
        for notice in fit.notices if isinstance(fit, Graduation) else [fit]:
            raised_by[notice].append(METHODS[name].label)
    notices = (labelled("; ".join(labels), [notice])[0] for notice, labels in raised_by.items())
    thin = match_curves(observed.table, inputs.curves.curve_types(), "zero_sum").thin_points()
    moved = labelled(METHODS["iowa_zero_sum"].label, [thin] if thin else [])
    return observed.report([*moved, *notices], fits=fits)


def _closest_first(result: Result) -> list[Row]:
    sound = [fit for fit in result["fits"] if offered(result, [fit])]
    return sorted(sound, key=lambda fit: fit["mean_absolute"])


def exhibits(result: Result) -> list[Exhibit]:
    facts = [UNDETERMINED]
    if sound := _closest_first(result):
        lives = [fit["life"] for fit in sound]
        facts = [
            Fact("Average lives", f"{min(lives):.1f} to {max(lives):.1f}"),
            Fact("Closest to the record", sound[0]["label"]),
        ]
    rows = [
        fit
        | {"family": fit["curve"] and family_of(fit["curve"])}
        | ({} if fit["curve"] and not fit["strays"] else {"_style": "flagged"})
        for fit in result["fits"]
    ]
    return [
        Facts("", facts + fit_scope(result)),
        survivor_chart(result, result["fits"]),
        Table(
            "Methods side by side",
            [Column("label", "Method"), Column("family", "Curve"), LIFE, *DEVIATIONS],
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
    compute=compute,
    exhibits=exhibits,
    candidates=lambda result: offered(result, result["fits"]),
)
