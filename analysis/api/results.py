"""What OpenAPI promises of results: the main fields of the usual kinds, which never change.

A kind that is not listed here needs no entry: its result is described as `AnyResult`.
"""

from typing import Any

from drf_spectacular.extensions import OpenApiSerializerFieldExtension
from drf_spectacular.plumbing import ResolvedComponent
from rest_framework import serializers

JsonSchema = dict[str, Any]


def _object(**fields: JsonSchema) -> JsonSchema:
    return {"type": "object", "properties": fields, "required": list(fields)}


def _rows(meaning: str, /, **fields: JsonSchema) -> JsonSchema:
    return {"type": "array", "description": meaning, "items": _object(**fields)}


def _of(json_type: str, meaning: str, *, or_null: bool = False) -> JsonSchema:
    return {"type": [json_type, "null"] if or_null else json_type, "description": meaning}


_WARNINGS = _rows(
    "Cautions.", code=_of("string", "For programs."), message=_of("string", "For people.")
)
_DOLLARS = _of("number", "Dollars.")
_MEASURED = _of("number", "Dollars or units, as the `measure` parameter asks.")
_YEARS = _of("number", "Years.")
_VINTAGE = _of("integer", "The year of placement.")
_CURVE_TYPE = _of("string", "The type alone, as `R2`.")
_ACCRUAL = {
    "cost": _DOLLARS,
    "calculated_accrued": _of("number", "The theoretical reserve, in dollars."),
    "allocated_reserve": _DOLLARS,
    "future_accruals": _DOLLARS,
    "remaining_life": _of("number", "Years.", or_null=True),
    "annual_accrual": _DOLLARS,
}

_FIELDS: dict[str, dict[str, JsonSchema]] = {
    "ledger": {
        "years": _rows(
            "Earliest first.",
            year=_of("integer", "The calendar year."),
            additions=_DOLLARS,
            retirements=_DOLLARS,
            balance=_of("number", "Dollars at the year's end."),
        )
    },
    "life-table": {
        "rows": _rows(
            "One for each age interval.",
            age=_of("number", "Years, at the start of the interval."),
            exposures=_MEASURED,
            retirements=_MEASURED,
            retirement_ratio=_of("number", "Retirements over exposures.", or_null=True),
            percent_surviving=_of("number", "At the start of the interval.", or_null=True),
        )
    },
    "curve-fit": {
        "ranking": _rows(
            "Best first.",
            curve=_CURVE_TYPE,
            life=_YEARS,
            residual=_of("number", "The root mean squared deviation, in points of percent."),
        )
    },
    "hazard-fit": {
        "fits": _rows(
            "One for each estimator, weighting and model that can be fitted.",
            estimator=_of("string", "Of the hazard in each interval."),
            weighting=_of("string", "Of the intervals."),
            model=_of("string", "The hazard's form, as `gompertz`."),
            lambda0=_of("number", "The model's first coefficient."),
            lambda1=_of("number", "Its second, if it has one.", or_null=True),
        )
    },
    "cohort-weibull": {
        "cohorts": _rows(
            "One for each vintage that can be fitted.",
            vintage=_VINTAGE,
            shape=_of("number", "The Weibull shape."),
            log_scale=_of("number", "The natural logarithm of its scale in years."),
        )
    },
    "spr": {
        "ranking": _rows(
            "Best first.",
            curve=_CURVE_TYPE,
            life=_YEARS,
            ci=_of("number", "The conformance index."),
            iv=_of("number", "The index of variation, 1000 over `ci`."),
            rei=_of("number", "The retirement experience index, in percent."),
        )
    },
    "spr-trend": {
        "ranking": _rows(
            "Best first.",
            curve=_CURVE_TYPE,
            first_life=_of("number", "Of the first vintage, in years."),
            last_life=_of("number", "Of the last vintage, in years."),
        ),
        "drift_detected": _of("boolean", "Whether the record shows that the life has changed."),
    },
    "uncertainty": {"life": _object(low=_YEARS, estimate=_YEARS, high=_YEARS)},
    "accrual": {
        "vintages": _rows("At the end of the last year.", vintage=_VINTAGE, **_ACCRUAL),
        "totals": _object(**_ACCRUAL),
    },
}


def result_schemas() -> dict[str, JsonSchema]:
    """By component name, such as `CurveFitResult`."""
    described = {
        f"{kind.title().replace('-', '')}Result": (
            f"The main fields of a result of `{kind}`.",
            fields,
        )
        for kind, fields in _FIELDS.items()
    }
    described["AnyResult"] = ("What the result of every kind has.", {})
    return {
        name: _object(**fields, warnings=_WARNINGS) | {"description": meaning}
        for name, (meaning, fields) in described.items()
    }


class ResultField(serializers.JSONField):
    pass


class ResultSchema(OpenApiSerializerFieldExtension):
    target_class = ResultField

    def map_serializer_field(self, auto_schema: Any, direction: Any) -> JsonSchema:
        references = []
        for name, schema in result_schemas().items():
            component = ResolvedComponent(name, ResolvedComponent.SCHEMA, schema, name)
            auto_schema.registry.register_on_missing(component)
            references.append(component.ref)
        return {"anyOf": references}
