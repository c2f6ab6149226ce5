"""The last check of a salvage percent: plant was left out, and no money went out with it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from accounts.records.attribution import COST_OF_REMOVAL, GROSS_SALVAGE, OF_SALE, Attribution
from accounts.records.class_warnings import MIN_MATERIAL_SHARE, named_amounts, seen
from accounts.records.effects import RETIREMENT
from accounts.records.entries import TYPES, YEAR_SPAN, Cells, summed, totals, type_words
from accounts.records.exclusions import Omissions, amount_in_years
from accounts.records.salvage_records import is_price
from depmath.arrays import Bools, Ints
from depmath.bands import Band
from depmath.problems import ResultWarning

MIN_OTHER_YEARS_SHARE = 0.5
"""Of the retirements: other years with less than this cannot show what is ordinary."""


class Member(NamedTuple):
    """One account of a pool. `counted` are the cells that its percent rests on."""

    record: Attribution
    omitted: Omissions
    counted: Cells


def unclaimed_salvage(members: Sequence[Member], band: Band | None) -> Iterator[ResultWarning]:
    """At most one warning, of amounts that no other warning names."""
    first, last = band or (0, YEAR_SPAN)

    def analysed(cells: Cells) -> Cells:
        return cells[(cells["year"] >= first) & (cells["year"] <= last) & (cells["cents"] != 0)]

    if not any(member.record.is_needed for member in members):
        return
    counted = analysed(np.concatenate([member.counted for member in members]))
    if not (recorded := counted["year"][is_price(counted)]).size:
        return
    # Years before salvage was recorded would make every later amount look large.
    first, last = max(first, recorded.min()), min(last, recorded.max())
    retired = _cents(analysed(counted), RETIREMENT)
    if retired <= 0 or _cents(counted, RETIREMENT) <= 0:
        return
    plant, amounts = [], []
    for member in (member for member in members if member.record.is_needed):
        own, named = analysed(member.counted), named_amounts(member.record, member.omitted)
        is_named = np.isin(_keys(own), _keys(named)) & (own["retirement_class"] == 0)
        own, named = own[~is_named], own[is_named]
        events = []
        for kind in (GROSS_SALVAGE, COST_OF_REMOVAL):
            bare = analysed(_without_own(member, kind))
            # A year is dealt with if another warning names most of what stayed in it.
            is_told = _sizes(named, kind) > _sizes(own, kind)
            bare = bare[~is_told[bare["year"]]]
            in_years = np.isin(own["year"], bare["year"])
            stayed = own[in_years & (own["type"] == kind) & (own["retirement_class"] == 0)]
            if _doubtful_cents(own, in_years, stayed, kind) >= MIN_MATERIAL_SHARE * retired:
                events.append(bare[np.isin(bare["year"], stayed["year"])])
                amounts.append(stayed)
        if events:
            both = np.concatenate(events)
            keys = _keys(both) * (OF_SALE + 1) + both["retirement_class"]
            plant.append(both[np.unique(keys, return_index=True)[1]])
    if amounts:
        yield _warning(np.concatenate(plant), np.concatenate(amounts), counted)


def _without_own(member: Member, kind: int) -> Cells:
    """The special retirements and sales that were left out with no amount of this type."""
    record = member.record
    left, cells = seen(record.left_out_plant, member.omitted), record.cells
    left["life_excluded"] = left["salvage_excluded"] = False
    left = summed(left)
    out = cells[(cells["type"] == kind) & cells["salvage_excluded"] & (cells["cents"] != 0)]
    is_bare = (left["retirement_class"] != OF_SALE) | (kind == GROSS_SALVAGE)
    for code in np.unique(left["retirement_class"]):
        of_class = left["retirement_class"] == code
        years = np.unique(left["year"][of_class])
        # An amount booked early or late is the nearest event's. An excluded one is its year's.
        paid = out["year"][out["retirement_class"] == code]
        nearest = years[np.abs(years - paid[:, None]).argmin(axis=1)]
        served = np.append(nearest, out["year"][out["retirement_class"] == 0])
        is_bare &= ~(of_class & np.isin(left["year"], served))
    net = totals(left["year"][is_bare], left["cents"][is_bare], YEAR_SPAN)
    return left[is_bare & (net[left["year"]] > 0)]


def _doubtful_cents(cells: Cells, in_years: Bools, stayed: Cells, kind: int) -> float:
    """What stayed beyond the other years' percent, or all of it if they are too few to tell."""
    amount = int(stayed["cents"].sum())
    others, retired = _cents(cells[~in_years], RETIREMENT), _cents(cells, RETIREMENT)
    if others <= 0 or others < MIN_OTHER_YEARS_SHARE * retired:
        return abs(amount)
    usual = _cents(cells[~in_years], kind) / others * (retired - others)
    return abs(amount) - abs(usual)


def _warning(plant: Cells, amounts: Cells, counted: Cells) -> ResultWarning:
    kinds = {
        type_words(TYPES[c]): amounts[amounts["type"] == c] for c in np.unique(amounts["type"])
    }
    retired = _cents(counted, RETIREMENT)
    without = [
        f"{(_net(counted) - _net(own)) / retired:.1%} without that {words}"
        for words, own in kinds.items()
    ]
    others = counted[~np.isin(counted["year"], amounts["year"])]
    if _cents(others, RETIREMENT) > 0 and is_price(others).any():
        without.append(f"{_net(others) / _cents(others, RETIREMENT):.1%} without those years")
    stayed = " and ".join(amount_in_years(own, words) for words, own in kinds.items())
    return ResultWarning(
        "left_out_without_salvage",
        f"{amount_in_years(plant, 'plant')} is left out as sold, outlier, final or reimbursed, "
        f"with no {' or '.join(kinds)} of its own, while {stayed} stays in. Net salvage is "
        f"{_net(counted) / retired:.1%}, and would be {', or '.join(without)}. Give any part that "
        "belongs to that plant its class by a correction, or exclude it.",
    )


def _cents(cells: Cells, kind: int) -> int:
    return int(cells["cents"][cells["type"] == kind].sum())


def _sizes(cells: Cells, kind: int) -> Ints:
    own = cells[cells["type"] == kind]
    return np.abs(totals(own["year"], own["cents"], YEAR_SPAN))


def _net(cells: Cells) -> int:
    return _cents(cells, GROSS_SALVAGE) - _cents(cells, COST_OF_REMOVAL)


def _keys(cells: Cells) -> Ints:
    return (cells["vintage"] * YEAR_SPAN + cells["year"]) * len(TYPES) + cells["type"]
