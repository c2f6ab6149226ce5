"""Which of the balances that the books state bring plant into the record, and when."""

from collections.abc import Iterator

import numpy as np

from accounts.records.effects import (
    BALANCE,
    NEVER,
    ROUNDING_CENTS,
    STRAY_SHARE,
    changes,
    effects,
    first_year,
    listing_tolerance,
)
from accounts.records.entries import NO_VINTAGE, YEAR_SPAN, Cells, summed
from depmath.rules import Rule, Rules


def openings(stated: Cells, flows: Cells, rules: Rules) -> Cells:
    """Balances, of the account or of vintages, from which `flows` go on."""
    listed, whole = (stated[(stated["vintage"] == NO_VINTAGE) == w] for w in (False, True))
    together = Rule.FIRST_LISTING in rules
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
    if is_mixed:
        return np.concatenate([found, _unrecorded(listed, np.concatenate([flows, found]))])
    return found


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
        if not (is_old & ~came).any():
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
            <= STRAY_SHARE * new["cents"].sum()
        ):
            yield year


def _unrecorded(listed: Cells, moves: Cells) -> Cells:
    """The unaged opening balance that the first list of survivors shows the record to lack."""
    year, start = first_year(listed), first_year(moves[moves["type"] != BALANCE])
    survivors, past = listed[listed["year"] == year], moves[moves["year"] <= year]
    unaged = past[past["vintage"] == NO_VINTAGE]
    if not unaged.size or BALANCE in unaged["type"]:
        return moves[:0]
    missing = int(survivors["cents"].sum() - changes(past).sum())
    if BALANCE in past["type"]:
        # The list has opened its vintages, and already holds the effect of the strays before it.
        is_lacking = missing == -changes(unaged).sum()
    else:
        older = survivors["cents"][survivors["vintage"] < start].sum()
        is_lacking = missing + listing_tolerance(survivors.size) >= older > ROUNDING_CENTS
    opening = np.zeros(int(is_lacking), moves.dtype)
    opening["year"], opening["type"] = start - 1, BALANCE
    opening["cents"], opening["quantity"] = missing, np.nan
    return opening


def _first_balances(listed: Cells) -> Cells:
    return listed[np.unique(listed["vintage"], return_index=True)[1]]


def _of(flows: Cells, balances: Cells) -> Cells:
    return flows[np.isin(flows["vintage"], balances["vintage"])]
