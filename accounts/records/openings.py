"""Which of the balances that the books state bring plant into the record, and when."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from accounts.records.effects import (
    ADDITION,
    BALANCE,
    MAX_LISTING_ERROR,
    MAX_STRAY_SHARE,
    NEVER,
    ROUNDING_CENTS,
    changes,
    effects,
    first_year,
    listing_tolerance,
)
from accounts.records.entries import NO_VINTAGE, YEAR_SPAN, Cells, as_cells, summed
from depmath.rules import Rule, Rules

# Before `Rule.TIED_TOTALS`, a balance within this share of the list beside it was its total.
_NEAR_TOTAL = 0.1


class _Unknown(NamedTuple):
    """The cents of unknown age that a balance without a vintage adds to the first list."""

    as_line: int = 0
    """The whole balance, if it is one more line of the list."""
    within_total: int = 0
    """Its excess over the plant with vintages, if it is the account's total."""


def openings(stated: Cells, flows: Cells, rules: Rules) -> Cells:
    """The opening balances, of the account or of vintages, that `stated` balances imply."""
    listed, totals = (stated[(stated["vintage"] == NO_VINTAGE) == w] for w in (False, True))
    whole, together = totals, Rule.FIRST_LISTING in rules
    if together and first_year(whole) == first_year(flows) < first_year(listed):
        whole = np.concatenate([_total_as_year_began(whole[:1], flows), whole])
    # A total opens the account only if it comes before all activity and every list of survivors.
    whole = whole[whole["year"] < min(first_year(flows), first_year(listed))][:1]
    entered = np.concatenate([flows, whole])
    # Plant already on the books without a vintage may be what a later vintage balance lists.
    opens = listed["year"] < first_year(entered[entered["vintage"] == NO_VINTAGE])
    is_mixed = Rule.KNOWN_VINTAGES in rules and not opens.all()
    if is_mixed:
        opens |= np.isin(listed["year"], list(_years_beside_strays(listed, entered)))
    opening = listed[opens]
    is_late = Rule.LATE_LIST in rules and first_year(opening) == first_year(listed)
    derived = _before_late_list(opening, flows) if is_late else listed[:0]
    opening = opening[~np.isin(opening["vintage"], derived["vintage"])]
    found = np.concatenate([whole, derived, *_of_vintages(opening, flows, together)])
    if Rule.KNOWN_VINTAGES not in rules or not listed.size:
        return found
    moves = np.concatenate([flows, found])
    read = _beside_list if Rule.TIED_TOTALS in rules else _beside_list_by_size
    complete = _unrecorded if is_mixed else _unlisted
    unknown = complete(listed, moves, read(listed, totals, moves))
    if Rule.TIED_TOTALS in rules and unknown.size:
        # Old vintages that only a later list names are already in the plant of unknown age.
        year = first_year(listed)
        named = [NO_VINTAGE, *derived["vintage"], *listed["vintage"][listed["year"] == year]]
        is_later = np.isin(found["vintage"], np.setdiff1d(listed["vintage"], named))
        found = found[~(is_later & (found["vintage"] <= year))]
    return np.concatenate([found, unknown])


def worked_back(balances: Cells, flows: Cells, year: int) -> Cells:
    """Each vintage's survivors at the end of `year`, from later ones and the flows in between."""
    parts = np.zeros(balances.size + flows.size, balances.dtype)
    parts["vintage"] = np.append(balances["vintage"], flows["vintage"])
    parts["cents"] = np.append(balances["cents"], -changes(flows))
    parts["quantity"] = np.append(balances["quantity"], -effects(flows) * flows["quantity"])
    parts["year"], parts["type"] = year, BALANCE
    return summed(parts)


def _of_vintages(listed: Cells, flows: Cells, together: bool) -> Iterator[Cells]:
    """Each vintage's first balance, if the vintage has no entry in an earlier year.

    Plant that left in the year of that balance was there as the year began. So was the rest of
    the list, and `together` says so: otherwise only vintages that retired would be exposed.
    """
    first, first_flow = _first_balances(listed), np.full(YEAR_SPAN, NEVER)
    np.minimum.at(first_flow, flows["vintage"], flows["year"])
    first = first[first["year"] <= first_flow[first["vintage"]]]
    for year in np.unique(first["year"]).tolist():
        own = first[first["year"] == year]
        activity = flows[(flows["year"] == year) & (first_flow[flows["vintage"]] == year)]
        is_quiet = first_flow[own["vintage"]] > year
        came = np.isin(own["vintage"], activity["vintage"][changes(activity) > 0])
        is_old = own["vintage"] < year
        if not together:
            late = own[is_old & ~is_quiet & ~came]
            yield own[is_quiet]
            yield worked_back(late, _of(activity, late), year - 1)
            continue
        new = own[~is_old & ~came]
        yield worked_back(new, _of(activity, new), year)
        added = np.isin(own["vintage"], activity["vintage"][activity["type"] == ADDITION])
        if not (is_old & ~added).any():
            continue
        # A vintage that retired wholly in the year of the list is not on it, but opens too.
        gone = ~np.isin(activity["vintage"], [NO_VINTAGE, *listed["vintage"]])
        gone &= (activity["vintage"] < year) & (year == first_year(flows))
        activity = np.concatenate([_of(activity, own[is_old]), activity[gone]])
        began = worked_back(own[is_old], activity, year - bool(activity.size))
        grew = np.isin(began["vintage"], activity["vintage"][changes(activity) > 0])
        yield began[~grew | (began["cents"] > ROUNDING_CENTS)]


def _before_late_list(listed: Cells, flows: Cells) -> Cells:
    """The openings of a record whose first list of survivors comes years after its activity starts.

    Each older vintage opens with its survivors plus what it lost before the list. There are none
    unless some listed vintage lost plant that the record never brought in.
    """
    year, start = first_year(listed), first_year(flows)
    if not start < year < NEVER:
        return listed[:0]
    past = flows[(flows["year"] <= year) & (flows["vintage"] != NO_VINTAGE)]
    survivors = listed[listed["year"] == year]
    began = worked_back(survivors, past, start - 1)
    # In a record of additions, a newer vintage without one is a fault for the audit to find.
    is_missing = (began["vintage"] < start) | (ADDITION not in past["type"])
    began = began[is_missing & (began["cents"] > ROUNDING_CENTS) & (began["vintage"] < year)]
    began["year"] = np.maximum(began["year"], began["vintage"])
    lost = past["vintage"][(past["year"] < year) & (changes(past) < 0)]
    is_needed = np.isin(began["vintage"], np.intersect1d(lost, survivors["vintage"])).any()
    return began if is_needed else began[:0]


def _total_as_year_began(total: Cells, flows: Cells) -> Cells:
    """What the first year's activity leaves unexplained of that year's closing balance."""
    activity = flows[flows["year"] == first_year(flows)]
    activity["vintage"] = NO_VINTAGE
    began = worked_back(total, activity, first_year(flows) - 1)
    return began[began["cents"] > ROUNDING_CENTS]


def _years_beside_strays(listed: Cells, entered: Cells) -> Iterator[int]:
    """The years whose list brings far more new plant than the unaged entries so far could be."""
    first, unaged = _first_balances(listed), entered[entered["vintage"] == NO_VINTAGE]
    for year in np.unique(first["year"]).tolist():
        known = entered["vintage"][entered["year"] < year]
        new = first[(first["year"] == year) & ~np.isin(first["vintage"], known)]
        if (
            np.abs(unaged["cents"][unaged["year"] <= year]).sum()
            <= MAX_STRAY_SHARE * new["cents"].sum()
        ):
            yield year


def _beside_list(listed: Cells, totals: Cells, moves: Cells) -> _Unknown:
    """The balance is a line of the list, unless it ties as a total or later balances say so."""
    year = first_year(listed)
    beside, survivors, covered = _sums_at(year, listed, totals, moves)
    count = int((listed["year"] == year).sum())
    if beside <= 0 or _ties(beside, survivors, count) or _ties(beside, covered, count):
        return _Unknown()
    if _rolls_forward_as_total(beside, listed, totals, moves):
        return _Unknown(within_total=max(beside - covered, 0))
    return _Unknown(as_line=beside)


def _rolls_forward_as_total(beside: int, listed: Cells, totals: Cells, moves: Cells) -> bool:
    """Whether the activity since the first list leads from that balance to a later total."""
    year = first_year(listed)
    _, _, covered = _sums_at(year, listed, totals, moves)
    flows = moves[(moves["year"] > year) & (moves["type"] != BALANCE)]
    for later in np.unique(totals["year"][totals["year"] > year]).tolist():
        stated, survivors, _ = _sums_at(later, listed, totals, moves)
        since = flows[flows["year"] <= later]
        as_total = beside + int(changes(since).sum())
        # Were the first balance a line, the later one would be a larger total or the same line.
        others = [as_total + covered]
        if survivors:
            others.append(beside + int(changes(since[since["vintage"] == NO_VINTAGE]).sum()))
        miss = abs(stated - as_total)
        is_nearest = all(miss < abs(stated - other) for other in others)
        if is_nearest and miss <= MAX_LISTING_ERROR * abs(stated):
            return True
    return False


def _beside_list_by_size(listed: Cells, totals: Cells, moves: Cells) -> _Unknown:
    """As before `Rule.TIED_TOTALS`: well under the list it is a line, and well over it a total."""
    beside, survivors, covered = _sums_at(first_year(listed), listed, totals, moves)
    if 0 < beside < (1 - _NEAR_TOTAL) * survivors:
        return _Unknown(as_line=beside)
    return _Unknown(within_total=(beside - covered) * (beside > (1 + _NEAR_TOTAL) * covered))


def _sums_at(year: int, listed: Cells, totals: Cells, moves: Cells) -> tuple[int, int, int]:
    """That year's balance without a vintage, the sum of its list, and what the entries give."""
    unaged, aged = (int(cells["cents"][cells["year"] == year].sum()) for cells in (totals, listed))
    return unaged, aged, int(changes(moves[moves["year"] <= year]).sum())


def _ties(total: int, parts: int, count: int) -> bool:
    return abs(total - parts) <= max(int(listing_tolerance(count)), MAX_LISTING_ERROR * total)


def _unlisted(listed: Cells, moves: Cells, beside: _Unknown) -> Cells:
    """The opening balance of unknown age, if any, that goes with a list which opens the record."""
    opened = moves["year"][(moves["year"] <= first_year(listed)) & (moves["type"] == BALANCE)]
    cents = beside.as_line or beside.within_total
    return _unaged_balance(opened.min(), cents) if opened.size and cents else moves[:0]


def _unrecorded(listed: Cells, moves: Cells, beside: _Unknown) -> Cells:
    """The unaged opening balance that the first list of survivors shows the record to lack."""
    year, start = first_year(listed), first_year(moves[moves["type"] != BALANCE])
    survivors, past = listed[listed["year"] == year], moves[moves["year"] <= year]
    unaged = past[past["vintage"] == NO_VINTAGE]
    if not unaged.size:
        return _unlisted(listed, moves, beside)
    if BALANCE in unaged["type"]:
        return moves[:0]
    unknown = beside.as_line
    missing = int(survivors["cents"].sum() + unknown - changes(past).sum())
    if BALANCE in past["type"]:
        # The list has opened its vintages, and already holds the effect of the strays before it.
        strays = unknown - int(changes(unaged).sum())
        is_lacking = (
            start == year
            or abs(missing - strays) <= MAX_LISTING_ERROR * abs(strays) + ROUNDING_CENTS
        )
        missing = strays
    else:
        older = survivors["cents"][survivors["vintage"] < start].sum()
        # Old plant that came in since the start explains that much of the old survivors.
        came = np.maximum(changes(past[past["vintage"] < start]), 0).sum()
        slack = int(listing_tolerance(survivors.size))
        is_lacking = min(missing, older) > slack and missing + came + slack >= older
    return _unaged_balance(start - 1, missing) if is_lacking else moves[:0]


def _unaged_balance(year: int, cents: int) -> Cells:
    entry = {"vintage": [NO_VINTAGE], "year": [year], "type": ["balance"], "cents": [cents]}
    return as_cells(pd.DataFrame(entry))


def _first_balances(listed: Cells) -> Cells:
    return listed[np.unique(listed["vintage"], return_index=True)[1]]


def _of(flows: Cells, balances: Cells) -> Cells:
    return flows[np.isin(flows["vintage"], balances["vintage"])]
