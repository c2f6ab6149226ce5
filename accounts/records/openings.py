"""Which of the balances that the books state bring plant into the record, and when."""

from collections.abc import Iterator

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

# A balance without a vintage that is within this share of the list beside it is the list's total.
_NEAR_TOTAL = 0.1


def openings(stated: Cells, flows: Cells, rules: Rules) -> Cells:
    """Balances, of the account or of vintages, from which `flows` go on."""
    listed, totals = (stated[(stated["vintage"] == NO_VINTAGE) == w] for w in (False, True))
    whole, together = totals, Rule.FIRST_LISTING in rules
    if together and first_year(whole) == first_year(flows) < first_year(listed):
        whole = np.concatenate([_total_as_year_began(whole[:1], flows), whole])
    # A total opens the account only if nothing, not even its own vintages, says more.
    whole = whole[whole["year"] < min(first_year(flows), first_year(listed))][:1]
    entered = np.concatenate([flows, whole])
    # Plant already on the books without a vintage may be what a later vintage balance lists.
    opens = listed["year"] < first_year(entered[entered["vintage"] == NO_VINTAGE])
    is_mixed = Rule.KNOWN_VINTAGES in rules and not opens.all()
    if is_mixed:
        opens |= np.isin(listed["year"], list(_years_beside_strays(listed, entered)))
    found = np.concatenate([whole, *_of_vintages(listed[opens], flows, together)])
    if Rule.KNOWN_VINTAGES not in rules or not listed.size:
        return found
    beside = totals[totals["year"] == first_year(listed)]["cents"].sum()
    complete = _unrecorded if is_mixed else _unlisted
    return np.concatenate([found, complete(listed, np.concatenate([flows, found]), int(beside))])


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
        # A list leaves out the vintages of which its year left nothing.
        gone = ~np.isin(activity["vintage"], [NO_VINTAGE, *listed["vintage"]])
        gone &= (activity["vintage"] < year) & (year == first_year(flows))
        activity = np.concatenate([_of(activity, own[is_old]), activity[gone]])
        began = worked_back(own[is_old], activity, year - bool(activity.size))
        grew = np.isin(began["vintage"], activity["vintage"][changes(activity) > 0])
        yield began[~grew | (began["cents"] > ROUNDING_CENTS)]


def _total_as_year_began(total: Cells, flows: Cells) -> Cells:
    """What the first year's activity leaves unexplained of that year's closing balance."""
    activity = flows[flows["year"] == first_year(flows)]
    activity["vintage"] = NO_VINTAGE
    began = worked_back(total, activity, first_year(flows) - 1)
    return began[began["cents"] > ROUNDING_CENTS]


def _years_beside_strays(listed: Cells, entered: Cells) -> Iterator[int]:
    """Those whose list brings so much new plant that the unaged entries so far cannot be it."""
    first, unaged = _first_balances(listed), entered[entered["vintage"] == NO_VINTAGE]
    for year in np.unique(first["year"]).tolist():
        known = entered["vintage"][entered["year"] < year]
        new = first[(first["year"] == year) & ~np.isin(first["vintage"], known)]
        if (
            np.abs(unaged["cents"][unaged["year"] <= year]).sum()
            <= MAX_STRAY_SHARE * new["cents"].sum()
        ):
            yield year


def _is_part_of_list(cents: int, listed_cents: int) -> bool:
    """Whether a balance without a vintage is too small to be the total of its year's vintages."""
    return 0 < cents < (1 - _NEAR_TOTAL) * listed_cents


def _unlisted(listed: Cells, moves: Cells, beside: int) -> Cells:
    """Plant of unknown age that the balance `beside` an opening list adds to it, if any.

    That balance is one more line of the list, or a total of which the list gives only part.
    """
    year = first_year(listed)
    past = moves[moves["year"] <= year]
    covered, opened = int(changes(past).sum()), past["year"][past["type"] == BALANCE]
    if not opened.size:
        return moves[:0]
    if _is_part_of_list(beside, listed["cents"][listed["year"] == year].sum()):
        return _unaged_balance(opened.min(), beside)
    if beside > (1 + _NEAR_TOTAL) * covered:
        return _unaged_balance(opened.min(), beside - covered)
    return moves[:0]


def _unrecorded(listed: Cells, moves: Cells, beside: int) -> Cells:
    """The unaged opening balance that the first list of survivors shows the record to lack."""
    year, start = first_year(listed), first_year(moves[moves["type"] != BALANCE])
    survivors, past = listed[listed["year"] == year], moves[moves["year"] <= year]
    unaged = past[past["vintage"] == NO_VINTAGE]
    if not unaged.size:
        return _unlisted(listed, moves, beside)
    if BALANCE in unaged["type"]:
        return moves[:0]
    unknown = beside if _is_part_of_list(beside, survivors["cents"].sum()) else 0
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
