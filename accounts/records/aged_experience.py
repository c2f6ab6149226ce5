"""The part of an account's history that a life table can read. Nothing in it is simulated."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from accounts.records.effects import (
    BALANCE,
    MAX_LISTING_ERROR,
    MAX_STRAY_SHARE,
    RETIREMENT,
    TRIFLE,
    arrive,
    changes,
    counts,
    first_year,
    listing_tolerance,
    without_trifles,
)
from accounts.records.entries import CODE, NO_VINTAGE, YEAR_SPAN, Cells, totals
from accounts.records.movements import Movements
from accounts.records.openings import worked_back
from accounts.records.partly_aged import are_kept_apart, last_unaged_vintage
from accounts.records.reversal_warnings import reversal_warnings
from accounts.records.round_trips import round_trip_warnings
from depmath.bands import year_list
from depmath.problems import ResultWarning
from depmath.rules import Rule

_REPRESENTATIVE = 0.5
_MAX_LEFT_OUT = 0.15
_MAX_LAPSE_YEARS = 3
# Of the median of the last few clean years: a year that retires this much by vintage is still aged.
_MIN_USUAL_SHARE = 0.25
_USUAL_YEARS = 3


@dataclass(frozen=True, eq=False)
class AgedExperience:
    """`moves` are `settled` and all have vintages, or are None. They may be of only newer plant."""

    moves: Cells | None
    is_representative: bool
    warnings: tuple[ResultWarning, ...] = ()


_NONE = AgedExperience(None, False)


def aged_experience(movements: Movements) -> AgedExperience:
    movements = movements.netted
    if (settled := movements.settled).is_wholly_aged:
        found = AgedExperience(settled.moves, True)
    elif Rule.KNOWN_VINTAGES in movements.rules:
        found = _of_partly_aged(settled)
    elif (moves := movements.aged_moves) is not None and RETIREMENT in moves["type"]:
        found = AgedExperience(moves, True, (_aged_after(movements.aged_from),))
    else:
        found = _NONE
    if Rule.REVERSALS not in movements.rules:
        return found
    warnings = (*reversal_warnings(movements, found.moves), *_conversion_warnings(found.moves))
    warnings += tuple(worked_back_warnings(movements))
    warnings += tuple(() if found.is_representative else round_trip_warnings(movements))
    return replace(found, warnings=(*found.warnings, *warnings))


def _of_partly_aged(movements: Movements) -> AgedExperience:
    """The later years, the newer plant or the earlier years: whichever has most retirements."""
    if (movements.moves["vintage"] == NO_VINTAGE).all():
        return _NONE
    found = _of_later_years(movements)
    if Rule.AGED_YEARS in movements.rules and _are_lapses(movements.moves):
        found = _despite_lapses(movements.moves, found)
    elif Rule.AGED_YEARS in movements.rules and not found.is_representative:
        found = _with_earlier_years(movements, found)
    if (last := last_unaged_vintage(movements)) is None:
        return found
    return _fuller(found, _of_vintages_after(last, movements.moves, with_listed=True))


def _are_lapses(moves: Cells) -> bool:
    """Whether entries lack vintages in only a few years, in which the books went on giving them."""
    unaged, aged = _unaged_and_aged(without_trifles(moves, moves))
    years, retired = np.unique(unaged["year"]), aged[aged["type"] == RETIREMENT]
    if not 0 < years.size <= _MAX_LAPSE_YEARS or BALANCE in unaged["type"]:
        return False
    by_year = totals(retired["year"], np.abs(retired["cents"]), YEAR_SPAN)
    if not by_year[: years[0]].any():
        return False
    clean = np.setdiff1d(np.arange(first_year(retired), years[-1]), years)
    for year in unaged["year"][(unaged["type"] == RETIREMENT) & (unaged["cents"] > 0)].tolist():
        usual = np.median(by_year[clean[clean < year][-_USUAL_YEARS:]])
        if by_year[year] < _MIN_USUAL_SHARE * usual or not by_year[year:].any():
            return False
    return True


def _despite_lapses(moves: Cells, found: AgedExperience) -> AgedExperience:
    """Every year, unless a list of survivors makes most of the experience exact without them."""
    unaged, aged = _unaged_and_aged(moves)
    if found.moves is not None and found.moves.size == aged.size:
        return found
    if not found.is_representative or _kept(found) < _REPRESENTATIVE * _retired(aged):
        return AgedExperience(aged, False, tuple(_stray_warnings(unaged, aged)))
    reworded = {
        _aged_after(year): ResultWarning(
            "partly_aged",
            f"Some entries of {year} have no vintage, so life tables use only the later years. "
            "Correct those entries to bring in the earlier ones.",
        )
        for year in unaged["year"].tolist()
    }
    return replace(found, warnings=tuple(reworded.get(each, each) for each in found.warnings))


def _fuller(found: AgedExperience, other: AgedExperience) -> AgedExperience:
    """The one with more retirements. `other` wins a near tie, as it drops none of its plant's."""
    is_as_full = other.moves is not None and _kept(other) >= (1 - MAX_STRAY_SHARE) * _kept(found)
    return other if is_as_full else found


def _of_later_years(movements: Movements) -> AgedExperience:
    """A few sizeable entries without a vintage do not discard a long history, but do demote it."""
    strict = _ignoring_strays(movements, MAX_STRAY_SHARE)
    if strict.is_representative or not are_kept_apart(movements.moves):
        return strict
    loose = _ignoring_strays(movements, _MAX_LEFT_OUT)
    return replace(loose, is_representative=False) if _kept(loose) > 2 * _kept(strict) else strict


def _with_earlier_years(movements: Movements, found: AgedExperience) -> AgedExperience:
    """Adds the years before the books ceased to give vintages, for a time or for good."""
    moves = movements.moves
    backwards = moves.copy()
    backwards["year"] = YEAR_SPAN - moves["year"]
    unaged, aged = _unaged_and_aged(backwards)
    last = (
        YEAR_SPAN - 1 - _end_of_era(_last_unaged_year(unaged, aged, MAX_STRAY_SHARE), unaged, aged)
    )
    strays, known = _unaged_and_aged(moves[moves["year"] <= last])
    if last >= moves["year"].max() or RETIREMENT not in without_trifles(known, moves)["type"]:
        return found
    # The survivors leave as if sold, or they would stay exposed with nothing retiring.
    closing = worked_back(known[:0], known, last)
    closing["type"] = CODE["sale"]
    closing["cents"], closing["quantity"] = -closing["cents"], -closing["quantity"]
    parts, since = [known, closing[counts(closing)]], ""
    later = _ignoring_strays(movements, MAX_STRAY_SHARE).moves
    if later is not None and (resumed := later["year"].min()) > last:
        parts.append(later)
        since = f", and what the books give by vintage from {resumed} on"
    message = (
        f"Entries cease to have vintages after {last}. Life tables use the years up to then"
        f"{since}; methods on yearly totals use the whole history."
    )
    warnings = (ResultWarning("partly_aged", message), *_stray_warnings(strays, known))
    earlier = AgedExperience(np.concatenate(parts), False, warnings)
    return earlier if _ceased_after(last, moves) else _fuller(found, earlier)


def _ceased_after(year: int, moves: Cells) -> bool:
    """Whether the next two years retired plant, and next to none of it by vintage."""
    years = range(year + 1, min(year + 2, moves["year"].max()) + 1)
    sizeable = without_trifles(moves, moves)
    parts = (_unaged_and_aged(sizeable[sizeable["year"] == each]) for each in years)
    return all(_retired(aged) < MAX_STRAY_SHARE * _retired(unaged) for unaged, aged in parts)


def _ignoring_strays(movements: Movements, most: float) -> AgedExperience:
    moves = movements.moves
    unaged, aged = _unaged_and_aged(moves)
    year = _last_unaged_year(unaged, aged, most)
    if Rule.AGED_YEARS in movements.rules:
        end = _end_of_era(year, unaged, aged)
        is_listed = end and _from_a_list(movements, end, aged) is not None
        year = end if year or is_listed else year
    strays = tuple(_stray_warnings(unaged[unaged["year"] > year], aged[aged["year"] > year]))
    if not year:
        return AgedExperience(aged, True, strays)
    if (since := _from_a_list(movements, year, aged)) is not None:
        found = AgedExperience(since, True, (_aged_after(year), *strays))
        return found if RETIREMENT in since["type"] else _NONE
    if (opened := _year_opened_apart(moves)) is not None:
        return _of_vintages_after(opened, moves, with_listed=True)
    found = _of_vintages_after(year, moves, with_listed=False)
    return found if found.moves is None else replace(found, warnings=(*found.warnings, *strays))


def _of_vintages_after(year: int, moves: Cells, *, with_listed: bool) -> AgedExperience:
    aged = moves[moves["vintage"] != NO_VINTAGE]
    listed = aged["vintage"][(aged["type"] == BALANCE) & with_listed]
    known = aged[(aged["vintage"] > year) | np.isin(aged["vintage"], listed)]
    if RETIREMENT not in known["type"]:
        return _NONE
    share = _retired(known) / max(_retired(moves), 1)
    message = (
        f"The account is partly aged, so life tables use only the vintages after {year}"
        f"{' and those listed' * bool(listed.size)}, which have {share:.0%} of its retirements. "
        "Methods on yearly totals use them all. Import one year's survivors by vintage to bring "
        "in the older plant."
    )
    return AgedExperience(known, share >= _REPRESENTATIVE, (ResultWarning("partly_aged", message),))


def _last_unaged_year(unaged: Cells, aged: Cells, most: float) -> int:
    """The year after which entries without a vintage are only strays; zero if all of them are."""
    plant = np.maximum(changes(aged), 0).sum()
    for year in [0, *np.unique(unaged["year"]).tolist()]:
        retired, moved = _net_amounts(unaged[unaged["year"] > year])
        allowed = max(most * _retired(aged[aged["year"] > year]), TRIFLE * plant)
        if retired <= allowed and moved <= most * plant:
            break
    return year


def _end_of_era(year: int, unaged: Cells, aged: Cells) -> int:
    """The last of the mostly unaged years that follow `year`. Only trifles there are strays."""
    unaged = without_trifles(unaged, aged)
    for later in np.unique(unaged["year"][unaged["year"] > year]).tolist():
        between = aged[(aged["year"] > year) & (aged["year"] <= later)]
        if _retired(between) > _retired(unaged[unaged["year"] == later]):
            break
        year = later
    return year


def _net_amounts(moves: Cells) -> tuple[int, int]:
    """The cents retired, and those moved otherwise. What was later put back counts as neither."""
    is_retired = (moves["type"] == RETIREMENT) & ~moves["life_excluded"]
    by_type = np.bincount(moves["type"][~is_retired], moves["cents"][~is_retired])
    return abs(int(moves["cents"][is_retired].sum())), int(np.abs(by_type).sum())


def _from_a_list(movements: Movements, year: int, aged: Cells) -> Cells | None:
    """Every vintage from the end of `year` on, if some list of survivors since then is whole."""
    if movements.aged_from == year:
        return movements.aged_moves
    listed = movements.stated[movements.stated["vintage"] != NO_VINTAGE]
    later = aged[aged["year"] > year]
    for listed_in in np.unique(listed["year"][listed["year"] >= year]).tolist():
        survivors, balance = listed[listed["year"] == listed_in], movements.balance_at(listed_in)
        allowed = max(int(listing_tolerance(survivors.size)), MAX_LISTING_ERROR * balance)
        if abs(survivors["cents"].sum() - balance) <= allowed:
            between = later[(later["year"] <= listed_in) & (later["vintage"] <= year)]
            opening = worked_back(survivors[survivors["vintage"] <= year], between, year)
            return np.concatenate([opening[counts(opening)], later])
    return None


def _year_opened_apart(moves: Cells) -> int | None:
    """The year of an unaged opening balance that is large enough for all the unaged entries."""
    opened = moves["year"][(moves["vintage"] == NO_VINTAGE) & (moves["type"] == BALANCE)]
    if not opened.size or not are_kept_apart(moves):
        return None
    listed = moves["vintage"][(moves["vintage"] != NO_VINTAGE) & (moves["type"] == BALANCE)]
    older = moves[(moves["vintage"] <= opened[0]) & ~np.isin(moves["vintage"], listed)]
    left = np.cumsum(np.bincount(older["year"] - older["year"].min(), changes(older)))
    return int(opened[0]) if left.min() >= 0 else None


def _unaged_and_aged(moves: Cells) -> tuple[Cells, Cells]:
    is_unaged = moves["vintage"] == NO_VINTAGE
    return moves[is_unaged], moves[~is_unaged]


def _kept(found: AgedExperience) -> int:
    return 0 if found.moves is None else _retired(found.moves)


def _retired(moves: Cells) -> int:
    return int(np.abs(moves["cents"][moves["type"] == RETIREMENT]).sum())


def _aged_after(year: int | None) -> ResultWarning:
    return ResultWarning(
        "partly_aged",
        f"Retirements have vintages only after {year}. Life tables use those years; methods on "
        "yearly totals use the whole history.",
    )


def _stray_warnings(strays: Cells, aged: Cells) -> Iterator[ResultWarning]:
    if not strays.size:
        return
    retired, moved = _net_amounts(strays)
    share = f"{retired / max(retired + _retired(aged), 1):.1%}"
    is_reversed = (
        strays["cents"][(strays["type"] == RETIREMENT) & ~strays["life_excluded"]].sum() < 0
    )
    what, effect = "retirements", "Plant that left this way stays exposed, and lengthens the life"
    if is_reversed:
        what, effect = (
            "reversals",
            "The retirements that they reverse stay in, and shorten the life",
        )
    elif changes(strays).sum() > 0:
        effect = (
            "On balance they bring plant in. It is not exposed, so any of its retirements that "
            "have a vintage shorten the life, and make earlier years look slow"
        )
    yield ResultWarning(
        "unaged_entries_left_out",
        f"Life tables leave out the entries without a vintage in "
        f"{year_list(strays['year'].tolist(), most=4)}: net {what} of ${retired / 100:,.0f} "
        f"({share} of all), and ${moved / 100:,.0f} moved otherwise. {effect}. "
        "Correct those entries to bring them in.",
    )


def worked_back_warnings(movements: Movements) -> Iterator[ResultWarning]:
    if (opened := movements.worked_back_openings).size:
        listed = movements.stated[movements.stated["vintage"] != NO_VINTAGE]
        yield ResultWarning(
            "openings_worked_back",
            f"Opening balances of ${opened['cents'].sum() / 100:,.0f} were worked back from the "
            f"survivors of {first_year(listed)} and the activity before them. If the record lacks "
            "some retirements of those years, life tables that include them overstate the life.",
        )


def _conversion_warnings(moves: Cells | None) -> Iterator[ResultWarning]:
    """A new accounting system often loads the survivors as transfers or adjustments."""
    if moves is None or not moves.size:
        return
    year = first_year(moves)
    first = moves[moves["year"] == year]
    loaded = first[arrive(first) & (first["vintage"] < year)]
    cents = int(changes(loaded).sum())
    is_most = cents > _REPRESENTATIVE * changes(first).sum()
    if loaded.size and is_most and _retired(first) <= TRIFLE * cents < _retired(moves):
        yield ResultWarning(
            "opening_transfers",
            f"The record opens with ${cents / 100:,.0f} of older plant brought in during {year}, "
            "when nothing retired. If those are survivors loaded at a change of system, a band "
            f"that includes {year} exposes them for a year without its retirements, which "
            f"lengthens the life: start the experience band in {year + 1}, or exclude {year}.",
        )
