"""What a record says about its curve: the likelihood of aged and of unaged retirements."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from depmath.arrays import Bools, Floats
from depmath.bands import band_label, band_within, in_band
from depmath.curves import BUILT_IN, CurveType
from depmath.curves.base import survivor_grid
from depmath.lifetables import LifeTable, life_table
from depmath.lifetables.reversals import record_without_reversals, table_without_reversals
from depmath.matching.criteria import Scorer
from depmath.matching.lives import LIFE_RANGE, best_curves
from depmath.matching.stragglers import Stragglers, stragglers_left_out
from depmath.problems import InputError, ResultWarning
from depmath.records import AgedRecord, Band, UnagedRecord
from depmath.spr import Aging, Placements, rank_curves
from depmath.spr.noise import estimate_noise
from depmath.spr.placements import USUAL_AGING
from depmath.spr.silences import silence_warnings
from depmath.uncertainty.dispersion import Dispersion, estimate_dispersion
from depmath.uncertainty.weights import CurveWeights, Deviance, weigh

# The dispersion is measured about the best curve, and the best curve depends on the dispersion.
_ROUNDS = 2
_TAIL = 0.05
_FEW_RETIREMENTS = 20
_WIDE_RATIO = 2.0
_ONE_TYPE = 0.99


@dataclass(frozen=True, eq=False)
class Evidence:
    """What a record says about its curve, over a `band` of calendar years.

    `weights` says how plausible each curve is, given the record's `dispersion`.
    `independent_retirements` is a dimensionless count: how many separate events the band's
    retirements are worth. `source_warnings` are those about the record.
    """

    weights: CurveWeights
    dispersion: Dispersion
    band: Band
    independent_retirements: float
    source_warnings: tuple[ResultWarning, ...]

    @property
    def warnings(self) -> tuple[ResultWarning, ...]:
        """The record's warnings, and those about the range itself."""
        return (*self.source_warnings, *_warnings(self))


def weigh_aged(
    record: AgedRecord,
    experience: Band | None = None,
    placement: Band | None = None,
    types: Sequence[CurveType] | None = None,
    *,
    counted: bool = False,
) -> Evidence:
    """Weigh curves by the binomial likelihood of an aged record's life table.

    Each vintage is counted in lumps: the amounts that retire as one piece. The bands are in
    calendar years. `counted` says that the record is in units, not dollars.
    """
    types = BUILT_IN.curve_types() if types is None else types
    observed = life_table(record, experience, placement)
    band = observed.experience or (0, 0)
    if not (observed.retirement_ratios > 0).any():
        raise _too_thin("There are no retirements", band)
    if not types:
        raise InputError("Choose at least one curve type to match.")
    record = record_without_reversals(record)
    dispersion, table, stragglers = _fit_dispersion(record, observed, types, counted)
    weights = weigh(_aged_deviance(table), types, dispersion.degrees_of_freedom)
    retired = float(np.maximum(table.retirements, 0.0).sum())
    cells = np.count_nonzero(record.retirements[_cells_of(record, observed)] > 0)
    if not counted and cells < _FEW_RETIREMENTS:
        # A curve can pass through so few cells exactly, which would pass for countless tiny lumps.
        retired = min(retired, float(cells))
    left_out = [stragglers.warning] if stragglers else []
    return Evidence(weights, dispersion, band, retired, (*observed.warnings, *left_out))


def unit_sizes(record: AgedRecord) -> Floats:
    """Each vintage's dollars that retire as one piece: all of them, if none has retired."""
    record = record_without_reversals(record)
    table = life_table(record)
    if not (table.retirement_ratios > 0).any():
        return np.maximum(record.balances.max(axis=1), 1.0)
    return _fit_dispersion(record, table, BUILT_IN.curve_types(), False)[0].lumps(record.vintages)


def weigh_unaged(
    record: UnagedRecord,
    test_band: Band | None = None,
    types: Sequence[CurveType] | None = None,
    aging: Aging = USUAL_AGING,
) -> Evidence:
    """Weigh curves by the normal likelihood of the balances in the calendar years of `test_band`.

    The balances have the covariance that chance gives them.
    """
    types = BUILT_IN.curve_types() if types is None else types
    band = band_within(test_band, (record.years[0], record.years[-1]), "experience band")
    tested = in_band(record.years, band)
    if not (record.retirements[tested] > 0).any():
        raise _too_thin("There are no retirements", band)
    ranking = rank_curves(record, band, types=types, aging=aging)
    placements, best = ranking.placements, ranking.best.curve
    for _ in range(_ROUNDS):
        noise = estimate_noise(placements, best.type, best.life, band, parameters=2)
        if noise is None:
            raise _too_thin("Too few years have enough retirements", band)
        # Besides the type and the life, the growth of the lumps was fitted to these errors.
        degrees = noise.whitener.shape[0] - 3
        whitener = noise.whitener * np.sqrt(degrees / (degrees + 1))
        weights = weigh(_unaged_deviance(placements, whitener), types, degrees)
        best, lumps, growth = weights.best, noise.lumps, float(np.log1p(noise.growth))
    newest = float(placements.vintages[-1])
    dispersion = Dispersion(float(lumps[-1]), newest, growth, degrees_of_freedom=degrees)
    amounts, surviving = placements.survivors(best.type, best.life)
    lost = best.surviving(placements.ages - 1) - surviving
    retired = float((np.abs(amounts) * lost / lumps[:, None])[:, tested].sum())
    warnings = (*placements.warnings, *silence_warnings(record, band[1]))
    return Evidence(weights, dispersion, band, retired, warnings)


def _fit_dispersion(
    record: AgedRecord, table: LifeTable, types: Sequence[CurveType], counted: bool
) -> tuple[Dispersion, LifeTable, Stragglers | None]:
    """The dispersion in the table's bands, the table counted in its lumps, and what is left out."""
    experience, placement = table.experience or (0, 0), table.placement or (0, 0)
    cells = _cells_of(record, table)
    table = table_without_reversals(table)
    # Real tails follow no curve closely, and would decide the type if they were left in.
    solid = (table.surviving >= _TAIL) | (table.exposures >= _TAIL * table.exposures.max())
    last_age = float(table.ends[solid][-1])
    (stragglers,) = stragglers_left_out([table])
    if stragglers:
        last_age = min(last_age, stragglers.cut_age)
        stragglers = replace(stragglers, cut_age=last_age)
    cells &= (record.ages > 0) & (record.ages <= last_age)
    table = table.cut(last_age)
    for _ in range(_ROUNDS):
        (best,) = best_curves([table], types, "likelihood")
        dispersion = estimate_dispersion(record, best, cells, counted=counted)
        in_lumps = life_table(_in_lumps(record, dispersion), experience, placement)
        table = table_without_reversals(in_lumps).cut(last_age)
    return dispersion, table, stragglers


def _cells_of(record: AgedRecord, table: LifeTable) -> Bools:
    vintages = in_band(record.vintages, table.placement or (0, 0))
    return np.outer(vintages, in_band(record.years, table.experience or (0, 0)))


def _in_lumps(record: AgedRecord, dispersion: Dispersion) -> AgedRecord:
    lumps = dispersion.lumps(record.vintages)[:, None]
    flows = ("additions", "retirements", "other", "opening")
    scaled = {name: getattr(record, name) / lumps for name in flows}
    return replace(record, **scaled, incoming=record.arrivals / lumps)


def _aged_deviance(table: LifeTable) -> Deviance:
    scorer, exposed = Scorer([table], "likelihood"), np.maximum(table.exposures, 0.0).sum()

    def deviance(types: Sequence[CurveType], lives: Floats) -> Floats:
        return 2 * exposed * scorer.grid_costs(survivor_grid(types, lives, scorer.edges))[:, 0]

    return deviance


def _unaged_deviance(placements: Placements, whitener: Floats) -> Deviance:
    def deviance(types: Sequence[CurveType], lives: Floats) -> Floats:
        balances = placements.balances(survivor_grid(types, lives, placements.age_axis))
        return (((balances - placements.record.balances) @ whitener.T) ** 2).sum(axis=-1)

    return deviance


def _too_thin(cause: str, band: Band) -> InputError:
    return InputError(
        f"{cause} in {band_label(band)}, so the record cannot put a range on the life. "
        "Widen the band, or rest the life on similar plant."
    )


def _warnings(evidence: Evidence) -> Iterator[ResultWarning]:
    weights, life = evidence.weights, evidence.weights.life()
    if evidence.independent_retirements < _FEW_RETIREMENTS:
        yield ResultWarning(
            "few_retirements",
            f"The retirements are worth about {max(evidence.independent_retirements, 1):.0f} "
            "separate events, so the range itself is rough. Widen the band, or combine the account "
            "with similar plant.",
        )
    if life.high > 0.8 * LIFE_RANGE[1]:
        yield ResultWarning(
            "life_not_bounded",
            "The record sets no upper limit on the life: the range ends near the "
            f"{LIFE_RANGE[1]:g} years at which the search stops. Rely only on its lower end.",
        )
    elif life.high > _WIDE_RATIO * life.low:
        yield ResultWarning(
            "wide_range",
            "The longest plausible life is more than twice the shortest. If what is known of the "
            "plant rules out some curve types, run again without them.",
        )
    if evidence.dispersion.bunching > 1:
        yield ResultWarning(
            "retirements_bunched",
            "Vintages retire together in certain calendar years, so the variance was multiplied by "
            f"{evidence.dispersion.bunching:.1f}. Look for a storm or a replacement programme, and "
            "exclude it if it will not recur.",
        )
    if weights.weights.sum(axis=1).max() > _ONE_TYPE:
        yield ResultWarning(
            "one_type",
            f"Nearly all the weight is on {weights.best.type.name}, so the range allows nothing "
            "for a true shape that is not among the types tried. Compare several experience bands.",
        )
