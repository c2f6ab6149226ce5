from typing import Annotated, get_args

from pydantic import Field

from analysis.kind import Inputs, Kind
from analysis.kinds.actuarial.graduation_result import (
    Choice,
    GraduationDetails,
    GraduationFit,
    GraduationResult,
    GraduationTermTest,
)
from analysis.kinds.shared.curve_search import candidate_name
from analysis.kinds.shared.formulas import (
    DEVIATIONS,
    UNDETERMINED,
    LumpParameters,
    Observed,
    fit_fields,
    fit_scope,
    offered,
    survivor_chart,
)
from analysis.kinds.shared.observed import life_table_exhibit
from analysis.kinds.shared.observed_result import MatchedCurve, ObservedInterval
from analysis.parameters import Labels
from depmath.curves.hazards import MAX_DEGREE
from depmath.graduation import PolynomialFit, TooThinError, VintageTables, fit_krane, fit_polynomial
from exhibits import Chart, Column, Exhibit, Fact, Facts, Row, Series, Table
from exhibits.declarations import Heading, Number, Percent, column_of, columns_of
from exhibits.plain import plain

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


class _GraduatedInterval(ObservedInterval):
    fitted_ratio: Annotated[Number | None, Heading("Fitted ratio", digits=4)]
    weight: Annotated[Percent, Heading("Share of weight")]


def compute(inputs: Inputs, parameters: GraduationParameters) -> GraduationResult:
    lumps = parameters.lumps(inputs.ledger)
    observed = Observed.of(inputs.ledger, parameters, lumps)
    table, chosen, degree = observed.table, parameters.weighting, parameters.degree
    vintages = VintageTables.behind(table, inputs.ledger.aged(parameters.measure), lumps)

    fits: dict[Choice, PolynomialFit] = {}
    warnings = []
    for choice in get_args(Choice):
        try:
            fits[choice] = (
                fit_krane(table, degree)
                if choice == "krane"
                else fit_polynomial(table, choice, degree, vintages)
            )
        except TooThinError as error:
            warnings += [error.warning] if choice == chosen else []
    details = None
    if chosen in fits:
        details = _details(fits[chosen], inputs)
        warnings += fits[chosen].graduation.warnings
    summaries: list[GraduationFit] = [
        {
            "weighting": choice,
            "label": _LABELS[choice],
            "degree": fit.degree,
            **fit_fields(fit.graduation),
        }
        for choice, fit in fits.items()
    ]
    return {**observed.report(warnings), "weighting": chosen, "fits": summaries, "details": details}


def _details(fit: PolynomialFit, inputs: Inputs) -> GraduationDetails:
    matches = fit.graduation.match_iowa(inputs.curves.curve_types()).matches[:_MATCHES]
    return {
        "coefficients": plain(fit.coefficients),
        "tests": [
            {
                "degree": test.degree,
                "statistic": test.statistic,
                "df": test.df,
                "p_value": test.p_value,
                "significant": test.significant,
            }
            for test in fit.tests
        ],
        "fitted_ratios": plain(fit.graduation.retirement_ratios),
        "weight_percents": plain(100 * fit.weights / fit.weights.sum()),
        "iowa": [
            {"curve": match.curve.type.name, "life": match.curve.life, "residual": match.residual}
            for match in matches
            if not match.at_edge
        ],
    }


def _chosen(result: GraduationResult) -> GraduationFit:
    return next(fit for fit in result["fits"] if fit["weighting"] == result["weighting"])


def _iowa_names(details: GraduationDetails) -> list[str]:
    return [candidate_name(row["curve"], row["life"]) for row in details["iowa"]]


def candidates(result: GraduationResult) -> list[str]:
    if not result["details"] or not result["determined"] or _chosen(result)["strays"]:
        return []
    return [*_iowa_names(result["details"]), *offered(result, [_chosen(result)])]


def exhibits(result: GraduationResult) -> list[Exhibit]:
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
        facts.append(Fact("Nearest Iowa curve", _iowa_names(details)[0]))
    facts += [Fact("Weighting", chosen["label"]), Fact("Degree", chosen["degree"], "year")]

    fitted = zip(result["rows"], details["fitted_ratios"], details["weight_percents"], strict=False)
    rows: list[_GraduatedInterval] = [
        {**row, "fitted_ratio": ratio, "weight": weight} for row, ratio, weight in fitted
    ]
    seen = [row for row in rows if row["exposures"] > 0]
    ratios = [
        Series.of("Observed", seen, "age", "retirement_ratio", "points", colour=6),
        Series.of(
            chosen["label"], rows, "age", "fitted_ratio", colour=result["fits"].index(chosen)
        ),
    ]
    graduated: GraduationResult = {**result, "rows": [*rows, *result["rows"][len(rows) :]]}
    return [
        Facts("", facts + fit_scope(result)),
        survivor_chart(result, result["fits"]),
        Chart("Retirement ratios", "Age at start of interval", "Retirement ratio", ratios),
        Table(
            "Weightings side by side",
            [*columns_of(GraduationFit, "label", "degree", "life"), *DEVIATIONS],
            [{**fit, "_style": "highlight" if fit is chosen else ""} for fit in result["fits"]],
            note="The highlighted one is shown in full. One that never reaches zero has no life.",
        ),
        *_detail_tables(details),
        life_table_exhibit(
            graduated,
            last_age,
            *columns_of(_GraduatedInterval, "fitted_ratio", "weight"),
        ),
    ]


def _detail_tables(details: GraduationDetails) -> list[Table]:
    tests: dict[int, Row] = {test["degree"]: test for test in details["tests"]}
    terms: dict[int, Row] = {
        degree: {"coefficient": c} for degree, c in enumerate(details["coefficients"])
    }
    return [
        Table(
            "Iowa curves matched to the graduation",
            columns_of(MatchedCurve),
            details["iowa"],
            empty="The graduated curve does not determine an Iowa curve.",
        ),
        Table(
            "Terms and F tests",
            [
                column_of(GraduationTermTest, "degree"),
                Column("coefficient", "Coefficient", "general", 6, "Of the yearly rate, in age."),
                *columns_of(GraduationTermTest, "statistic", "df", "p_value", "significant"),
            ],
            [
                {
                    "degree": degree,
                    **terms.get(degree, {"_style": "muted"}),
                    **tests.get(degree, {}),
                }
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
    result=GraduationResult,
    compute=compute,
    exhibits=exhibits,
    candidates=candidates,
)
