"""When an SPR ranking cannot be trusted, after Jensen (1983), chapter VI."""

from collections.abc import Callable

import numpy as np

from depmath.arrays import divide
from depmath.bands import band_label
from depmath.problems import ResultWarning
from depmath.spr.indices import SprFit, oldest_ages
from depmath.spr.search import SprRanking, rank_placements
from depmath.spr.silences import silence_warnings

TIE_SHARE = 0.02
"""Curves whose errors are within this share of the best one's are tied."""

TIE_RATIO = 1.37
"""The shortest maximum life of any Iowa curve, in average lives."""

MATURE_REI = 50.0
_WHOLE_REI = 95.0
_MIN_YEARS = 5
_DRIFT_BANDS = 4
_NOTABLE_DRIFT = 0.1


def diagnose(ranking: SprRanking) -> tuple[ResultWarning, ...]:
    """Every warning about a ranking, each saying what to try instead."""
    record, columns = ranking.placements.record, ranking.columns
    if record.retirements[: columns.stop].sum() <= 0:
        message = (
            f"Nothing has been retired up to {ranking.band[1]}, so the record indicates no curve "
            "and no life. Take both from a similar account."
        )
        return (ResultWarning("no_retirements", message), *ranking.placements.warnings)
    found = [
        ResultWarning(code, said) for code, check in _CHECKS.items() if (said := check(ranking))
    ]
    return (*silence_warnings(record, ranking.band[1]), *found, *ranking.placements.warnings)


def tied_fits(ranking: SprRanking) -> list[SprFit]:
    """The best curve, and those that the band cannot tell from it."""
    record, columns = ranking.placements.record, ranking.columns
    matched = record.balances if ranking.method == "balances" else record.retirements
    limit = ranking.best.error * (1 + TIE_SHARE) + 1e-5 * np.abs(matched[columns]).mean()
    return [f for f in ranking.fits if f.error <= limit and f.determined == ranking.best.determined]


def _undetermined(ranking: SprRanking) -> str | None:
    if ranking.best.determined:
        return None
    return (
        f"The band does not determine a life for {ranking.best.type.name}: one at the edge of the "
        "search does as well as the life shown. Choose a band with more retirements."
    )


def _few_retirements(ranking: SprRanking) -> str | None:
    count = np.count_nonzero(ranking.placements.record.retirements[: ranking.columns.stop] > 0)
    if count >= _MIN_YEARS:
        return None
    return (
        f"Plant retired in only {count} of the years up to {ranking.band[1]}, too few to show a "
        "curve's shape, however well one fits. Take the shape from a similar account."
    )


def _one_year(ranking: SprRanking) -> str | None:
    if ranking.band[0] != ranking.band[1]:
        return None
    return (
        "With one test year, every curve type has a life that matches it exactly, so the ranking "
        "says nothing about shape. Widen the band to ten years or more."
    )


def _stable(ranking: SprRanking) -> str | None:
    record, columns = ranking.placements.record, ranking.columns
    balances, additions = record.balances[columns], record.additions[columns]
    level = np.ptp(balances) < 0.02 * balances.mean() and np.ptp(additions) < 0.1 * additions.mean()
    replaced = abs(record.retirements[columns].sum() - additions.sum()) < 0.1 * additions.sum()
    if not (level and replaced and balances.size > 1):
        return None
    return (
        "The account is stable: level additions just replace retirements. Any curve with a life "
        f"near {balances.mean() / additions.mean():.1f} years (balance over additions) fits, so "
        "the shape is unknown. Start the band in the years when the account was still growing."
    )


def _tie(ranking: SprRanking) -> str | None:
    tied = tied_fits(ranking)
    if len(tied) < 3:
        return None
    record, columns = ranking.placements.record, ranking.columns
    names = ", ".join(fit.type.name for fit in tied[:6]) + (", …" if len(tied) > 6 else "")
    lives = [fit.life for fit in tied]
    middle_age = oldest_ages(ranking.placements, [columns])[0, 0] - np.ptp(ranking.band) / 2
    years_held = divide(record.balances[columns].mean(), record.additions[columns].mean())
    ratio = float(divide(middle_age, years_held))
    # Fast growth raises the ratio too, in an account far too young for any curve to be whole.
    explains = ratio >= TIE_RATIO and ranking.best.rei > _WHOLE_REI
    cause = (
        f" The oldest vintage's age is {ratio:.2f} times balance over additions; from {TIE_RATIO} "
        "on, whole curves fit within the record and simulate alike."
    )
    return (
        f"{len(tied)} curves fit equally well ({names}), with lives from {min(lives):.1f} to "
        f"{max(lives):.1f} years, so their order means nothing.{cause * explains} "
        "Try a wider or earlier band, or choose the shape from what is known of the plant."
    )


def _falling_balances(ranking: SprRanking) -> str | None:
    record, columns = ranking.placements.record, ranking.columns
    # Plant transferred out is no sign of shortening lives.
    kept = (record.balances - np.cumsum(record.other))[columns]
    peak = columns.start + int(kept.argmax())
    if kept.max() - kept[-1] <= 0.02 * abs(record.balances[peak]):
        return None
    # One life does give falling balances, if the vintages now retiring were the larger ones.
    placed = ranking.placements.installed
    recent = placed[peak + 1 : columns.stop].mean()
    retiring = placed[max(peak - round(2 * ranking.best.life), 0) : peak + 1]
    if not recent or recent < 0.98 * max(retiring.mean(), np.median(retiring)):
        return None
    falling = record.balances[peak : columns.stop]
    return (
        f"Balances fall in {band_label((int(record.years[peak]), ranking.band[1]))} though "
        "additions do not, which no single life can simulate. The search then favours high modes, "
        f"and CI over those years cannot pass about {divide(falling.mean(), falling.std()):.0f} "
        "(their mean over their standard deviation). Try SPR with drifting lives."
    )


def _immature(ranking: SprRanking) -> str | None:
    best = ranking.best
    if best.significant_rei >= MATURE_REI:
        return None
    return (
        f"The account is immature: on {best.type.name}, the oldest vintage of significant size has "
        f"retired only {best.significant_rei:.0f}% of its plant. The rest of the curve is "
        "untested, however high the CI. End the band later, or lean on similar accounts."
    )


def _origin_modal(ranking: SprRanking) -> str | None:
    best = ranking.best
    others = [f for f in ranking.fits if f.determined and not _is_origin_modal(f)]
    if not _is_origin_modal(best) or any(other.life > best.life for other in others):
        return None
    rival = (
        f" The best other curve is {others[0].type.name} at {others[0].life:.1f}." if others else ""
    )
    return (
        f"An origin-modal curve wins, and its life of {best.life:.1f} years is longer than any "
        f"other family's.{rival} SPR turns to these curves when lives are lengthening, whatever "
        "the true shape. Try SPR with drifting lives before accepting it."
    )


def _is_origin_modal(fit: SprFit) -> bool:
    return fit.type.name[0] == "O" and fit.type.name[1].isdigit()


def _drift(ranking: SprRanking) -> str | None:
    """Refits the winner to successive parts of the whole record, from when it became mature."""
    placements, best = ranking.placements, ranking.best
    years = placements.record.years
    age = oldest_ages(placements, [ranking.columns])[0, 1] + years - ranking.band[1]
    mature = years[(best.curve.surviving(age) <= 0.5) & placements.amounts.any(axis=0)]
    if mature.size < _DRIFT_BANDS:
        return None
    bands = [(int(part[0]), int(part[-1])) for part in np.array_split(mature, _DRIFT_BANDS)]
    fits = [band.best for band in rank_placements(placements, bands, "balances", [best.type])]
    steps = np.diff(np.log([fit.life for fit in fits]))
    steady = (steps > 0).all() or (steps < 0).all()
    if not (steady and all(f.determined for f in fits) and abs(steps.sum()) > _NOTABLE_DRIFT):
        return None
    return (
        f"The life of {best.type.name} drifts from {fits[0].life:.1f} years in "
        f"{band_label(bands[0])} to {fits[-1].life:.1f} in {band_label(bands[-1])}. SPR assumes "
        "one life and picks the wrong shape when it changes. Try SPR with drifting lives."
    )


def _poor_fit(ranking: SprRanking) -> str | None:
    if ranking.best.grade != "poor":
        return None
    return (
        f"The best curve's CI of {ranking.best.ci:.0f} is poor. Look at the residuals for an "
        "unusual year to exclude, or try SPR with drifting lives."
    )


_CHECKS: dict[str, Callable[[SprRanking], str | None]] = {
    "life_undetermined": _undetermined,
    "few_retirements": _few_retirements,
    "one_year_band": _one_year,
    "stable_account": _stable,
    "tie": _tie,
    "falling_balances": _falling_balances,
    "immature": _immature,
    "origin_modal": _origin_modal,
    "life_drift": _drift,
    "poor_fit": _poor_fit,
}
