from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from pydantic import Field

from analysis.depreciation import AccrualParameters
from analysis.kind import Inputs, Kind
from analysis.kinds.actuarial.life_comparison_result import (
    ComparedAccrual,
    ComparedMethod,
    LifeComparisonResult,
)
from analysis.kinds.shared.observed import observed_points, observed_result
from analysis.parameters import Band, Parameters
from depmath.arrays import Floats
from depmath.bands import band_label
from depmath.curves import Curve
from depmath.depreciation import UnagedPlant
from depmath.lifetables import LifeTable, LifeTableMethod, life_table
from depmath.matching import match_curves, residual_measure
from depmath.problems import InputError, ResultWarning, labelled
from depmath.spr import diagnose, judge_curve, rank_curves
from exhibits import Chart, Column, Exhibit, Series, Table
from exhibits.declarations import columns_of, stored_warnings
from exhibits.plain import plain

_TITLES = {
    "retirement_rate": "Retirement rate",
    "multiple_original_group": "Multiple original group",
    "spr": "SPR",
    "spr_unaged": "SPR, on simulated vintages",
    "given": "Selected curve",
}
_TABLE_METHODS: tuple[LifeTableMethod, ...] = ("retirement_rate", "multiple_original_group")
_NOTABLE_SPREAD = 1.15


class ComparedBand(Parameters):
    experience: Band | None = Field(
        None, title="Band", description="The experience band, and SPR's test band; by default, all."
    )
    t_cut: float | None = Field(
        None, gt=0, le=500, title="T-cut age", description="For the two life tables."
    )


class ComparisonParameters(AccrualParameters, ComparedBand):
    """The parameters of the comparison. Any `curve` is shown beside each method's own."""

    needs_curve = False

    curve: str | None = Field(
        None,
        max_length=250,
        title="Curve to show beside them",
        description="Such as the present or the proposed: 55-R2.5. It may be left empty.",
    )


@dataclass(frozen=True)
class _Indication:
    method: str
    curve: Curve | None
    warnings: tuple[ResultWarning, ...] = ()


def compute(inputs: Inputs, parameters: ComparisonParameters) -> LifeComparisonResult:
    ledger, types = inputs.ledger, inputs.curves.curve_types()
    tables, found = {}, []
    for method in _TABLE_METHODS:
        try:
            table = life_table(ledger.aged(), parameters.experience, None, method)
        except InputError as error:
            # An account that opens with balances can lack the additions that the multiple original
            # group method needs.
            if method == "retirement_rate":
                raise
            found.append(_Indication(method, None, (ResultWarning("no_table", str(error)),)))
            continue
        tables[method] = table.cut(parameters.t_cut)
        matched = match_curves(tables[method], types)
        curve = matched.best.curve if matched.is_determined else None
        found.append(_Indication(method, curve, matched.warnings))

    aging = parameters.aging()
    ranking = rank_curves(ledger.unaged(), parameters.experience, types=types, aging=aging)
    curve = ranking.best.curve if ranking.best.determined else None
    found += [_Indication("spr", curve, diagnose(ranking)), _Indication("spr_unaged", curve)]
    if parameters.curve:
        found.append(_Indication("given", parameters.survivor_curve(inputs.curves)))

    observed, rows = tables["retirement_rate"], []
    for one in found:
        row: ComparedMethod = {"method": one.method, "curve": None}
        if one.curve:
            # Rounded as it would be selected, so that selecting it gives these very figures.
            life = one.curve.life if one.method == "given" else round(one.curve.life, 1)
            curve = one.curve.type.with_life(life)
            name = parameters.curve if one.method == "given" and parameters.curve else curve.name
            row = {
                **row,
                "curve": name,
                "life": life,
                "residual": residual_measure(observed, curve),
                "ci": judge_curve(ranking.placements, curve, ranking.band).ci,
                "percent_surviving": plain(100 * curve.surviving(_ages(observed))),
                **_depreciation(inputs, parameters, name, one.method),
            }
        rows.append(row)
    return {
        "experience": plain(observed.experience),
        "methods": rows,
        "ages": plain(_ages(observed)),
        "observed": [observed_result(table, "dollars", name) for name, table in tables.items()],
        "warnings": stored_warnings([*_warnings(found), *_assumed(parameters)]),
    }


def _ages(table: LifeTable) -> Floats:
    return np.linspace(0, 1.25 * table.ends[-1], 101)


def _depreciation(
    inputs: Inputs, parameters: ComparisonParameters, curve: str, method: str
) -> ComparedAccrual:
    if method != "given":
        ordinary: dict[str, object] = {
            "treatment": "depreciated",
            "fixed_rate_percent": None,
            "vintage_lives": {},
        }
        parameters = parameters.model_copy(update=ordinary | {"curve": curve})
    case = parameters.case(inputs.ledger, inputs.curves, parameters.book_reserve)
    if method == "spr_unaged":
        totals_to_age = inputs.ledger.books_to_age.unaged()
        case = replace(case, source=UnagedPlant(totals_to_age, parameters.aging()))
    totals = case.accruals.totals
    return {
        "theoretical_reserve": case.accruals.theoretical_reserve,
        "annual_accrual": totals.annual_accrual,
        "rate_percent": totals.rate_percent,
        "remaining_life": totals.remaining_life,
    }


def _warnings(found: list[_Indication]) -> Iterator[ResultWarning]:
    lives = [one.curve.life for one in found if one.curve and one.method != "given"]
    if lives and max(lives) > _NOTABLE_SPREAD * min(lives):
        yield ResultWarning(
            "methods_disagree",
            f"The methods give lives from {min(lives):.1f} to {max(lives):.1f} years. They part "
            "when lives change or the account is young. The retirement rate knows the age of every "
            "retirement, so give it most weight, and try SPR with drifting lives.",
        )
    for one in found:
        yield from labelled(_TITLES[one.method], one.warnings)


def _assumed(parameters: ComparisonParameters) -> Iterator[ResultWarning]:
    if parameters.book_reserve is None:
        message = "No book reserve was given, so each row takes its own theoretical reserve for it."
        yield ResultWarning("no_book_reserve", message)
    if parameters.net_salvage_percent is None:
        yield ResultWarning("no_net_salvage", "No net salvage was given, so it is taken as zero.")


def exhibits(result: LifeComparisonResult) -> list[Exhibit]:
    methods = result["methods"]
    base = methods[0].get("annual_accrual")
    rows = [
        {**row, "method": _TITLES[row["method"]]}
        | ({} if row["curve"] else {"curve": "Not determined"})
        | ({"gap": row["annual_accrual"] - base} if row["curve"] and base is not None else {})
        for row in methods
    ]
    columns = [
        *columns_of(ComparedMethod, "method", "curve", "residual", "ci"),
        *columns_of(ComparedAccrual),
        Column("gap", "Against retirement rate", "dollars", help="The difference in accrual."),
    ]
    note = (
        f"Band {band_label(result['experience'])}. Accruals are on the real vintages, except "
        "in the simulated row, which shows what would follow if their ages had not been kept."
    )
    colours = list(_TITLES)
    points = [
        Series.of(
            f"{_TITLES[table['method']]}, observed",
            observed_points(table),
            "age",
            "percent_surviving",
            "points",
            colour=colours.index(table["method"]),
        )
        for table in result["observed"]
    ]
    lines = [
        Series(
            f"{_TITLES[row['method']]}, {row['curve']}",
            result["ages"],
            row["percent_surviving"],
            "dashed" if row["method"] == "given" else "line",
            colour=colours.index(row["method"]),
        )
        for row in methods
        if row["curve"] and row["method"] != "spr_unaged"
    ]
    return [
        Table("What each method gives", columns, rows, note),
        Chart("Survivor curves", "Age", "Percent surviving", [*points, *lines]),
    ]


def candidates(result: LifeComparisonResult) -> list[str]:
    indicated = (row for row in result["methods"] if row["method"] != "given")
    return list(dict.fromkeys(row["curve"] for row in indicated if row["curve"]))


KIND = Kind(
    name="life-comparison",
    title="Comparison of life methods",
    summary="Retirement rate, multiple original group and SPR on the same band, with the accrual "
    "and reserve that each would give.",
    topic="actuarial",
    needs="aged",
    parameters=ComparisonParameters,
    result=LifeComparisonResult,
    compute=compute,
    exhibits=exhibits,
    candidates=candidates,
)
