"""SPR in which life changes steadily from the first vintage to the last."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy import optimize, special

from depmath.arrays import Floats, Ints
from depmath.curves import CurveType
from depmath.curves.iowa import SQUARE
from depmath.problems import InputError, ResultWarning
from depmath.records import Band, UnagedRecord
from depmath.spr.indices import conformance_index
from depmath.spr.noise import balance_errors, estimate_noise
from depmath.spr.placements import USUAL_AGING, Aging, Placements
from depmath.spr.search import LOG_RANGE, SprRanking, rank_curves

Drift = Literal["linear", "percent"]

SIGNIFICANCE = 0.025
"""The p-value under which drift counts as real.

It is half the usual 5%, because drift also frees the choice of curve type, which flatters it.
"""

MIN_DRIFT = 0.02
"""End lives closer than this are one life for any practical purpose."""

TIED_MISFIT = 4.0
"""A type whose misfit is within this of the best one's is as plausible."""

_WIDE_SPREAD = 1.25


@dataclass(frozen=True)
class DriftFit:
    """A curve `type` whose life drifts from the first vintage to the last.

    `first_life` and `last_life` are those vintages' average lives, in years. `ci` is the
    dimensionless conformance index. `misfit` ranks the types: the sum of squared errors, in units
    of chance where that is known.
    """

    type: CurveType
    first_life: float
    last_life: float
    ci: float
    misfit: float


@dataclass(frozen=True, eq=False)
class DriftRanking:
    """The `fits` of drifting lives, best first, with their `warnings`.

    `lives` are the best fit's, in years, for each of `vintages`. `log_life_errors` are the standard
    errors of their logarithms, and so about a fraction of each life. `simulated_balances` are that
    fit's, in the record's units, for each year of the record. `classic` is SPR with one life.

    `p_value` is the probability that chance alone lets drift fit so much better. It and the
    standard errors are None for a record too thin to measure chance in. `drift_detected` says that
    the drift is beyond chance, and large enough to matter.
    """

    fits: tuple[DriftFit, ...]
    vintages: Ints
    lives: Floats
    log_life_errors: Floats | None
    simulated_balances: Floats
    classic: SprRanking
    p_value: float | None
    drift_detected: bool
    warnings: tuple[ResultWarning, ...]

    @property
    def best(self) -> DriftFit:
        """The fit that ranks first."""
        return self.fits[0]


def fit_drifting_lives(
    record: UnagedRecord,
    test_band: Band | None = None,
    drift: Drift = "linear",
    types: Sequence[CurveType] | None = None,
    aging: Aging = USUAL_AGING,
) -> DriftRanking:
    """Fit both end lives for each curve type, and judge whether one life would do as well.

    Balance errors carry over from year to year, so a first fit by plain least squares serves only
    to estimate their covariance. Both models are then fitted and compared under that covariance.
    `test_band` is in calendar years. Life changes with each vintage by the same years (`linear`) or
    by the same percent.
    """
    if types is not None and SQUARE in types:
        raise InputError("SQ's balances jump as its life changes, so it cannot be fitted to drift.")
    classic = rank_curves(record, test_band, "balances", types, aging)
    model = _Model(classic.placements, classic.band, drift)
    starts = {fit.type: np.log([fit.life, fit.life]) for fit in classic.fits}

    scale = np.abs(record.balances).max() or 1.0
    weights = np.eye(record.years.size)[model.columns] / scale
    fitted, noise = model.fit_all(starts, weights), None
    for _ in range(2):
        kind, (ends, _) = next(iter(fitted.items()))
        found = estimate_noise(model.placements, kind, model.lives(ends), classic.band, 2)
        if found is None:
            break
        noise, weights = found, found.whitener
        fitted = model.fit_all({kind: ends for kind, (ends, _) in fitted.items()}, weights)

    kind, (ends, misfit) = next(iter(fitted.items()))
    p_value = log_errors = None
    if noise is not None:
        one_life = model.fit_all({kind: ends[:1] for kind, ends in starts.items()}, weights)
        gain = max(next(iter(one_life.values()))[1] - misfit, 0.0)
        p_value = float(special.fdtrc(1, weights.shape[0] - 2, gain))
        log_errors = model.log_life_errors(kind, ends, weights)[model.recorded]
    material = abs(ends[1] - ends[0]) > np.log1p(MIN_DRIFT)
    detected = bool(p_value is not None and p_value < SIGNIFICANCE and material)
    errors = model.errors(kind, ends)
    fits = tuple(model.describe(kind, *found) for kind, found in fitted.items())
    doubts = () if noise is None else _doubts(fits, classic, by_chance=material and not detected)
    return DriftRanking(
        fits=fits,
        vintages=model.placements.vintages[model.recorded],
        lives=model.lives(ends)[model.recorded],
        log_life_errors=log_errors,
        simulated_balances=record.balances + errors,
        classic=classic,
        p_value=p_value,
        drift_detected=detected,
        warnings=(
            *doubts,
            *classic.placements.warnings,
            *model.warnings(kind, ends, None if noise is None else weights @ errors),
        ),
    )


def _doubts(
    fits: Sequence[DriftFit], classic: SprRanking, *, by_chance: bool
) -> Iterator[ResultWarning]:
    """Drift can stand in for shape, so the winner may be far from the truth and still fit well."""
    best, one_life = fits[0], classic.best
    if by_chance:
        yield ResultWarning(
            "no_drift",
            f"The drift is no more than chance, so do not use {best.type.name} at "
            f"{best.first_life:.1f} to {best.last_life:.1f} years or any other lives in the "
            f"ranking: they follow the noise. Use SPR with one life, which gives "
            f"{one_life.type.name} at {one_life.life:.1f} years.",
        )
    tied = [fit for fit in fits if fit.misfit <= best.misfit + TIED_MISFIT]
    ends = np.array([(fit.first_life, fit.last_life) for fit in tied])
    shortest, longest = ends.min(axis=0), ends.max(axis=0)
    if (longest > _WIDE_SPREAD * shortest).any():
        yield ResultWarning(
            "tie",
            f"{len(tied)} curves fit about equally well, with first lives from {shortest[0]:.1f} "
            f"to {longest[0]:.1f} years and last lives from {shortest[1]:.1f} to {longest[1]:.1f}, "
            "so their order means nothing. Choose the shape from what is known of the plant, and "
            "run again with that type alone.",
        )


class _Model:
    """Balances as a function of `ends`: the logarithms of the first and last lives."""

    def __init__(self, placements: Placements, band: Band, drift: Drift) -> None:
        if drift not in ("linear", "percent"):
            raise InputError("Lives drift either “linear” or by “percent”.")
        placed = placements.earlier + np.flatnonzero(placements.installed > 0)
        if placed.size < 2:
            raise InputError(
                "Lives can only drift over two vintages or more. Use SPR with one life instead."
            )
        self.placements = placements
        self.columns = placements.columns(band)
        self.drift = drift
        self.recorded = slice(placed[0], placed[-1] + 1)
        self.position = np.interp(np.arange(placements.vintages.size), placed[[0, -1]], [0, 1])

    def lives(self, ends: Floats) -> Floats:
        first, last = np.clip(ends[[0, -1]], *LOG_RANGE)
        if self.drift == "percent":
            return np.exp(first + (last - first) * self.position)
        return np.exp(first) + (np.exp(last) - np.exp(first)) * self.position

    def errors(self, kind: CurveType, ends: Floats) -> Floats:
        return balance_errors(self.placements, kind, self.lives(ends))

    def fit_all(
        self, starts: dict[CurveType, Floats], weights: Floats
    ) -> dict[CurveType, tuple[Floats, float]]:
        """Each type's ends and misfit, best first. A start with one end fits one life."""
        found = {kind: self._fit(kind, start, weights) for kind, start in starts.items()}
        return dict(sorted(found.items(), key=lambda item: item[1][1]))

    def _fit(self, kind: CurveType, start: Floats, weights: Floats) -> tuple[Floats, float]:
        def residuals(ends: Floats) -> Floats:
            # The two faint pulls settle what the record leaves open: towards no drift, and back
            # into the range of lives.
            outside = np.abs(ends - np.clip(ends, *LOG_RANGE)).sum()
            pulls = [1e-6 * (ends[-1] - ends[0]), outside]
            return np.append(weights @ self.errors(kind, ends), pulls)

        ends, *_ = optimize.leastsq(
            residuals, start, full_output=True, ftol=1e-5, xtol=1e-6, epsfcn=1e-10, factor=0.3
        )
        ends = np.clip(ends, *LOG_RANGE)
        return ends, float(np.sum((weights @ self.errors(kind, ends)) ** 2))

    def log_life_errors(self, kind: CurveType, ends: Floats, weights: Floats) -> Floats:
        step = 1e-3
        moved = ends - step * np.eye(2)
        slopes = np.array([self.errors(kind, ends) - self.errors(kind, row) for row in moved])
        information = (slopes @ weights.T) @ (weights @ slopes.T) / step**2
        # No error can exceed the range that was searched.
        covariance = np.linalg.inv(information + np.eye(2) / np.ptp(LOG_RANGE) ** 2)
        effects = np.array([np.log(self.lives(ends) / self.lives(row)) / step for row in moved])
        return np.sqrt(np.einsum("iv,ij,jv->v", effects, covariance, effects))

    def describe(self, kind: CurveType, ends: Floats, misfit: float) -> DriftFit:
        error = np.sqrt(np.mean(self.errors(kind, ends)[self.columns] ** 2))
        ci = conformance_index(self.placements.record.balances[self.columns].mean(), error)
        return DriftFit(kind, float(np.exp(ends[0])), float(np.exp(ends[1])), float(ci), misfit)

    def warnings(
        self, kind: CurveType, ends: Floats, surprises: Floats | None
    ) -> list[ResultWarning]:
        warnings = []
        if surprises is None:
            message = (
                "The band has too few years with retirements to tell drift from chance, so no "
                "drift is reported. Widen the band, or take one life from a similar account."
            )
            warnings.append(ResultWarning("drift_untested", message))
        elif _runs_in_streaks(surprises):
            message = (
                "The errors still run in streaks, so steady drift is not the whole story: lives "
                "may have changed by a step, or with the calendar year. Look at computed "
                "mortality's yearly lives."
            )
            warnings.append(ResultWarning("drift_misfit", message))
        if np.isclose(ends[:, None], LOG_RANGE, atol=0.01).any():
            message = (
                "An end life lies on the edge of the search, so the record does not determine it. "
                "Try drift by percent, or use one life."
            )
            warnings.append(ResultWarning("life_undetermined", message))
        _, surviving = self.placements.survivors(kind, self.lives(ends))
        seen = surviving[self.recorded, self.columns.stop - 1] < 0.9
        if seen.mean() < 0.5:
            message = (
                f"Only {seen.sum()} of {seen.size} vintages have retired a tenth of their plant, "
                "so the later lives extend a line and are not observed. Check them against what "
                "is known of the newer plant."
            )
            warnings.append(ResultWarning("drift_extrapolated", message))
        return warnings


def _runs_in_streaks(surprises: Floats) -> bool:
    """Whether errors that should be independent follow their predecessors (one-sided, at 1%)."""
    # An exact fit leaves errors far below unit size, whose pattern means nothing.
    correlation = (
        surprises[1:] @ surprises[:-1] / np.maximum(surprises @ surprises, surprises.size / 2)
    )
    return bool(correlation * np.sqrt(surprises.size) > -special.ndtri(0.01))
