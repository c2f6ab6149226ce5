from dataclasses import asdict
from typing import Annotated, Literal, get_args

from pydantic import Field

from analysis.kind import Inputs, Kind, Result
from analysis.kinds._curve_search import candidate_name
from analysis.kinds._formulas import (
    DEVIATIONS,
    LIFE,
    UNDETERMINED,
    LumpParameters,
    Observed,
    fit_fields,
    fit_scope,
    offered,
    survivor_chart,
)
from analysis.kinds._observed import RESIDUAL, life_table_exhibit
from analysis.parameters import Labels
from depmath.curves.hazards import MAX_DEGREE
from depmath.graduation import PolynomialFit, TooThinError, VintageTables, fit_krane, fit_polynomial
from exhibits import Chart, Column, Exhibit, Fact, Facts, Series, Table

Choice = Literal["A", "B", "C", "D", "krane"]

_LABELS = {
    "A": "A: unweighted",
    "B": "B: exposures",
    "C": "C: binomial variance",
    "D": "D: variance by vintage",
    "krane": "Krane: cumulative hazard",
}
_MATCHES = 5


class GraduationParameters(LumpParameters):
    weighting: Annotated[Choice, Labels(_LABELS)] = Field(
        "B", title="Weighting", description="The one to show in full; the others appear beside it."
    )
    degree: int | None = Field(
        None, ge=0, le=MAX_DEGREE, title="Degree", description="By default, an F test chooses it."
    )


def compute(inputs: Inputs, parameters: GraduationParameters) -> Result:
    lumps = parameters.lumps(inputs.ledger)
    observed = Observed.of(inputs.ledger, parameters, lumps)
    table, chosen, degree = observed.table, parameters.weighting, parameters.degree
    vintages = VintageTables.behind(table, inputs.ledger.aged(parameters.measure), lumps)

    fits: dict[str, PolynomialFit] = {}
    notices = []
    for choice in get_args(Choice):
        try:
            fits[choice] = (
                fit_krane(table, degree)
                if choice == "krane"
                else fit_polynomial(table, choice, degree, vintages)
            )
        except TooThinError as error:
            notices += [error.notice] if choice == chosen else []
    details = None
    if chosen in fits:
        details = _details(fits[chosen], inputs)
        notices += fits[chosen].graduation.notices
    summaries = [
        {"weighting": choice, "label": _LABELS[choice], "degree": fit.degree}
        | fit_fields(fit.graduation)
        for choice, fit in fits.items()
    ]
    return observed.report(notices, weighting=chosen, fits=summaries, details=details)


def _details(fit: PolynomialFit, inputs: Inputs) -> Result:
    matches = fit.graduation.match_iowa(inputs.curves.curve_types()).matches[:_MATCHES]
    return {
        "coefficients": fit.coefficients,
        "tests": [asdict(test) | {"significant": test.significant} for test in fit.tests],
        "fitted_ratios": fit.graduation.retirement_ratios,
        "weight_percents": 100 * fit.weights / fit.weights.sum(),
        "iowa": [
            {"curve": match.curve.type.name, "life": match.curve.life, "residual": match.residual}
            for match in matches
            if not match.at_edge
        ],
    }


def _chosen(result: Result) -> Result:
    return next(fit for fit in result["fits"] if fit["weighting"] == result["weighting"])


def _iowa_names(result: Result) -> list[str]:
    return [candidate_name(row["curve"], row["life"]) for row in result["details"]["iowa"]]


def candidates(result: Result) -> list[str]:
    if not result["details"] or not result["determined"] or _chosen(result)["strays"]:
        return []
    return [*_iowa_names(result), *offered(result, [_chosen(result)])]


def exhibits(result: Result) -> list[Exhibit]:
    last_age = result["last_fitted_age"]
    if not (details := result["details"]):
        return [
            Facts("", [UNDETERMINED, *fit_scope(result)]),
            survivor_chart(result, result["fits"]),
            life_table_exhibit(result, last_age),
        ]
    chosen = _chosen(result)
    life = Fact("Average life", chosen["life"], "number", 1)
    facts = [life if offered(result, [chosen]) else UNDETERMINED]
    if candidates(result) and details["iowa"]:
        facts.append(Fact("Nearest Iowa curve", _iowa_names(result)[0]))
    facts += [Fact("Weighting", chosen["label"]), Fact("Degree", chosen["degree"], "year")]

    fitted = zip(result["rows"], details["fitted_ratios"], details["weight_percents"], strict=False)
    rows = [row | {"fitted_ratio": ratio, "weight": weight} for row, ratio, weight in fitted]
    seen = [row for row in rows if row["exposures"] > 0]
    ratios = [
        Series.of("Observed", seen, "age", "retirement_ratio", "points", colour=6),
        Series.of(
            chosen["label"], rows, "age", "fitted_ratio", colour=result["fits"].index(chosen)
        ),
    ]
    return [
        Facts("", facts + fit_scope(result)),
        survivor_chart(result, result["fits"]),
        Chart("Retirement ratios", "Age at start of interval", "Retirement ratio", ratios),
        Table(
            "Weightings side by side",
            [Column("label", "Weighting"), Column("degree", "Degree", "year"), LIFE, *DEVIATIONS],
            [fit | {"_style": "highlight" if fit is chosen else ""} for fit in result["fits"]],
            note="The highlighted one is shown in full. One that never reaches zero has no life.",
        ),
        *_detail_tables(details),
        life_table_exhibit(
            result | {"rows": rows + result["rows"][len(rows) :]},
            last_age,
            Column("fitted_ratio", "Fitted ratio", "number", 4),
            Column("weight", "Share of weight", "percent"),
        ),
    ]


def _detail_tables(details: Result) -> list[Table]:
    tests = {test["degree"]: test for test in details["tests"]}
    terms = {degree: {"coefficient": c} for degree, c in enumerate(details["coefficients"])}
    return [
        Table(
            "Iowa curves matched to the graduation",
            [Column("curve", "Curve"), LIFE, RESIDUAL],
            details["iowa"],
            empty="The graduated curve does not determine an Iowa curve.",
        ),
        Table(
            "Terms and F tests",
            [
                Column("degree", "Degree", "year"),
                Column("coefficient", "Coefficient", "general", 6, "Of the yearly rate, in age."),
                Column("statistic", "F", "number", 2, "For adding this term to those before it."),
                Column("df", "Degrees of freedom", "year"),
                Column(
                    "p_value", "p", "number", 4, "How often chance alone would give so large an F."
                ),
                Column("significant", "Passes at 5%"),
            ],
            [
                {"degree": degree} | terms.get(degree, {"_style": "muted"}) | tests.get(degree, {})
                for degree in sorted({*tests, *terms})
            ],
        ),
    ]


KIND = Kind(
    name="graduation",
    title="Polynomial graduation",
    summary="Smooths the retirement ratios under Lamp's four weightings, and by Krane's method.",
    topic="actuarial",
    needs="aged",
    parameters=GraduationParameters,
    compute=compute,
    exhibits=exhibits,
    candidates=candidates,
)
