import numpy as np

from analysis.kind import Inputs, Kind
from analysis.kinds.actuarial.life_table_result import LifeTableInterval, LifeTableResult
from analysis.kinds.shared.observed import (
    MIN_CELLS,
    BandParameters,
    Method,
    life_table_exhibit,
    observed_points,
    observed_result,
    observed_scope,
    observed_series,
    scope_facts,
)
from depmath.arrays import Floats
from depmath.lifetables import life_table, table_statistics
from depmath.problems import ResultWarning
from depmath.records import AgedRecord
from depmath.uncertainty import unit_sizes
from exhibits import Chart, Exhibit, Fact, Facts, Series
from exhibits.declarations import columns_of, stored_warnings

_NO_ERRORS = ResultWarning(
    "no_standard_errors",
    "The account has too few retirements to show how many dollars retire as one piece, so "
    "standard errors are left blank. Measure in units instead, if the ledger has quantities.",
)
_COLUMNS = columns_of(
    LifeTableInterval,
    "standard_error",
    "density",
    "density_error",
    "hazard",
    "hazard_error",
    "median_remaining_life",
    "median_remaining_life_error",
)


class LifeTableParameters(BandParameters):
    method: Method = "retirement_rate"


def compute(inputs: Inputs, parameters: LifeTableParameters) -> LifeTableResult:
    record = inputs.ledger.aged(parameters.measure)
    scope = (parameters.experience, parameters.placement, parameters.method)
    table = life_table(record, *scope)
    sizes = np.ones(record.vintages.size)
    lumps = sizes if parameters.measure == "units" else _lumps(record)
    statistics = table_statistics(life_table(record, *scope, unit_sizes=lumps))

    def error(value: float) -> float | None:
        return None if lumps is None else value

    observed = observed_result(table, parameters.measure, parameters.method)
    return {
        **observed_scope(table, parameters.measure, parameters.method),
        "rows": [
            {
                **row,
                "standard_error": error(100 * statistics.surviving_error[at]),
                "density_error": error(statistics.density_error[at]),
                "hazard_error": error(statistics.hazard_error[at]),
                "median_remaining_life_error": error(statistics.median_remaining_life_error[at]),
                "density": statistics.density[at],
                "hazard": statistics.hazard[at],
                "median_remaining_life": statistics.median_remaining_life[at],
            }
            for at, row in enumerate(observed["rows"])
        ],
        "end": {**observed["end"], "standard_error": error(100 * statistics.surviving_error[-1])},
        "warnings": stored_warnings([*table.warnings, *([_NO_ERRORS] if lumps is None else [])]),
    }


def _lumps(record: AgedRecord) -> Floats | None:
    """Returns the dollars of each vintage that retire as one piece, or None if too few have."""
    return unit_sizes(record) if (record.retirements > 0).sum() >= MIN_CELLS else None


def exhibits(result: LifeTableResult) -> list[Exhibit]:
    series, rows, note = observed_series(result), result["rows"], ""
    if result["end"]["standard_error"] is not None:
        points = observed_points(result)
        ages, percents, errors = (
            np.array([point.get(key) for point in points])
            for key in ("age", "percent_surviving", "standard_error")
        )
        low, high = ((percents + sign * 2 * errors).clip(0, 100).tolist() for sign in (-1, 1))
        series.insert(0, Series("± 2 standard errors", ages.tolist(), low, "band", high, colour=0))
        if result["measure"] == "dollars":
            note = "Standard errors allow for dollars retiring in lumps, sized from the record."
    facts = [
        *scope_facts(result),
        Fact("Last age", result["end"]["age"], "number", 1),
        Fact("Surviving then", result["end"]["percent_surviving"], "percent", 1),
    ]
    exposures = Series.of("Exposures", rows, "age", "exposures", "bars")
    return [
        Facts("", facts),
        Chart("Observed survivor curve", "Age", "Percent surviving", series, note=note),
        Chart("Exposures", "Age at start", result["measure"].capitalize(), [exposures]),
        life_table_exhibit(result, np.inf, *_COLUMNS),
    ]


KIND = Kind(
    name="life-table",
    title="Observed life table",
    summary="Percent surviving by age, with standard errors, by any of Winfrey's five methods.",
    topic="actuarial",
    needs="aged",
    parameters=LifeTableParameters,
    result=LifeTableResult,
    compute=compute,
    exhibits=exhibits,
    uses_curves=False,
)
