"""What the analyses that fit a formula to a life table share."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from pydantic import Field

from accounts.ledger import Ledger
from analysis.kinds.shared.curve_search import candidate_name
from analysis.kinds.shared.formulas_result import AnyFit, CurveFields, FitFields, FittedTable
from analysis.kinds.shared.observed import (
    MIN_CELLS,
    CutParameters,
    observed_result,
    observed_series,
    scope_facts,
)
from analysis.kinds.shared.observed_result import SurvivorLine
from analysis.parameters import Advanced
from depmath.arrays import Floats, divide
from depmath.curves import Curve, CurveLibrary
from depmath.graduation import Graduation
from depmath.lifetables import LifeTable, life_table
from depmath.lifetables.reversals import table_without_reversals
from depmath.lifetables.warnings import SHORT_STUB
from depmath.matching import match_curves, without_stragglers
from depmath.problems import ResultWarning
from depmath.rules import Rule, applies
from depmath.uncertainty import unit_sizes
from exhibits import Chart, Fact, Series
from exhibits.declarations import column_of, columns_of, stored_warnings
from exhibits.plain import plain

LIFE = column_of(FitFields, "life")
DEVIATIONS = columns_of(FitFields, "mean_absolute", "mean_squared", "largest")
UNDETERMINED = Fact("Average life", "Not determined", help="See the warnings.")


class LumpParameters(CutParameters):
    lump: Annotated[float | None, Advanced()] = Field(
        None,
        ge=0.01,
        le=1e12,
        title="Amount that retires as one",
        description="Sets the errors and tests. By default one unit; in dollars, it is estimated.",
    )

    def lumps(self, ledger: Ledger) -> Floats:
        record = ledger.aged(self.measure)
        if self.lump or self.measure == "units":
            return np.full(record.vintages.size, self.lump or 1.0)
        retired = record.retirements[record.retirements > 0]
        are_few = 0 < retired.size < MIN_CELLS
        # A curve can fit a few retirements exactly, which would make the lumps look tiny. So with
        # few, a lump is at least the mean retirement.
        least = retired.mean() if are_few and applies(Rule.FEW_RETIREMENTS) else 0.0
        return np.maximum(unit_sizes(record), max(least, 1.0))


@dataclass(frozen=True)
class Observed:
    """A life table up to the T-cut, and the fields that every formula's result stores about it."""

    table: LifeTable
    result: FittedTable

    @classmethod
    def of(
        cls,
        ledger: Ledger,
        given: CutParameters,
        lumps: Floats | None = None,
        *,
        with_stragglers: bool = False,
    ) -> "Observed":
        record = ledger.aged(given.measure)
        whole = life_table(record, given.experience, given.placement, unit_sizes=lumps)
        table = table_without_reversals(given.cut(whole))
        table = table if with_stragglers else without_stragglers(table)
        result: FittedTable = {
            **observed_result(whole, given.measure, "retirement_rate"),
            "last_fitted_age": table.ends[-1],
            "determined": bool(table.surviving_at_edges.min() <= SHORT_STUB),
            "warnings": stored_warnings(table.warnings),
        }
        if lumps is not None:
            result["lump"] = np.average(table.unit_sizes, weights=table.exposures * table.observed)
        return cls(table, result)

    def report(self, warnings: Iterable[ResultWarning]) -> FittedTable:
        return {**self.result, "warnings": self.result["warnings"] + stored_warnings(warnings)}


def curve_fields(curve: Curve | None) -> CurveFields:
    """Returns a fitted curve's life and the name to select it by, or nulls if there is none."""
    if curve is None:
        return {"curve": None, "life": None}
    return {"curve": candidate_name(curve.type.name, curve.life), "life": curve.life}


def fit_fields(fit: Graduation) -> FitFields:
    return {
        **curve_fields(fit.curve),
        "mean_absolute": fit.deviations.mean_absolute,
        "mean_squared": fit.deviations.mean_squared,
        "largest": fit.deviations.largest,
        "strays": fit.strays,
        "line": _line(fit),
    }


def _line(fit: Graduation) -> SurvivorLine:
    """Returns points that draw a fit over the table's ages, and onward while that is legible."""
    last = fit.table.ends[-1]
    later = np.arange(last, 2.5 * last + 1)
    ahead = fit.surviving(later)
    onward = fit.comparable_surviving[-1] * divide(ahead[1:], ahead[0])
    shown = onward > 0.002
    ages = np.concatenate([fit.table.edges, later[1:][shown]])
    surviving = np.concatenate([[1], fit.comparable_surviving, onward[shown]])
    return {"ages": plain(ages), "percent_surviving": plain(100 * surviving)}


def iowa_check(fit: Graduation, curves: CurveLibrary) -> list[ResultWarning]:
    """A warning if an Iowa curve follows the table far better, and gives another life."""
    ranking = match_curves(fit.table, curves.curve_types())
    iowa, residual = ranking.best, fit.deviations.mean_squared**0.5
    if not (fit.curve and ranking.is_determined and residual > 1.5 * iowa.residual):
        return []
    if abs(fit.curve.life / iowa.curve.life - 1) < 0.05:
        return []
    message = (
        f"This formula has the wrong shape for the record: its residual is {residual:.1f} points, "
        f"against {iowa.residual:.1f} for {curve_fields(iowa.curve)['curve']}. Its life is likely "
        "to be off by more than any standard error shows. Prefer a curve fit."
    )
    return [ResultWarning("iowa_fits_better", message)]


def fit_scope(result: FittedTable) -> list[Fact]:
    facts = scope_facts(result)[1:]
    if result["last_fitted_age"] < result["end"]["age"]:
        facts.append(Fact("T-cut", result["last_fitted_age"], "number", 1))
    if "lump" in result and result["measure"] == "dollars":
        why = "Errors and tests count this many dollars as one unit."
        facts.append(Fact("Retires as one", result["lump"], "dollars", help=why))
    return facts


def survivor_chart(result: FittedTable, fits: Sequence[AnyFit]) -> Chart:
    """Charts the observed points and each of `fits` that has a `line`."""
    drawn = {at: fit for at, fit in enumerate(fits) if fit.get("line")}
    # A fit that levels off would otherwise squeeze the rest into a corner.
    ends = [f["line"]["ages"][-1] for f in drawn.values() if f["line"]["percent_surviving"][-1] < 1]
    last_age = max(*ends, result["end"]["age"]) if ends else np.inf
    lines = []
    for at, fit in drawn.items():
        ages = [age for age in fit["line"]["ages"] if age <= last_age]
        percents = fit["line"]["percent_surviving"][: len(ages)]
        # Skips colour 6, the black of the observed points.
        lines.append(Series(fit["label"], ages, percents, colour=at + (at >= 6)))
    series = [*observed_series(result, result["last_fitted_age"]), *lines]
    return Chart("Observed and fitted survivor curves", "Age", "Percent surviving", series)


def offered(result: FittedTable, fits: Iterable[AnyFit]) -> list[str]:
    """Names the curves worth selecting: none from a short stub, and none that misses the record."""
    names = (fit["curve"] for fit in fits if fit["curve"] and not fit.get("strays"))
    return list(dict.fromkeys(names)) if result["determined"] else []


def family_of(name: str) -> str:
    """A curve's name without a long list of coefficients."""
    return name.partition("(")[0] if "," in name else name
