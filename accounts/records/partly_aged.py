"""An account whose entries have vintages only in part, as the accrual needs it."""

from collections.abc import Iterator

import numpy as np

from accounts.records.effects import (
    ADDITION,
    BALANCE,
    MAX_STRAY_SHARE,
    RETIREMENT,
    TRIFLE,
    changes,
    effects,
    without_trifles,
)
from accounts.records.entries import NO_VINTAGE, Cells, totals
from accounts.records.movements import Movements
from depmath.arrays import Bools, Floats, Ints
from depmath.depreciation import PartlyAgedPlant
from depmath.problems import InputError
from depmath.records import AgedRecord, UnagedRecord
from depmath.rules import Rule

# A share that is ignored, so that one dollar with a vintage does not make an account partly aged.
_NEGLIGIBLE = 0.001
_STEADILY_RETIRING = 0.01
# Fewer vintages in a row may have retired nothing by chance.
_MIN_SILENT_VINTAGES = 5


def is_partly_aged(movements: Movements) -> bool:
    """Whether the books know more than yearly totals would tell, but not every survivor's age."""
    if Rule.KNOWN_VINTAGES not in movements.rules or movements.aged_moves is not None:
        return False
    cells, moves = movements.cells, movements.moves
    aged = cells[(effects(cells) != 0) & (cells["vintage"] != NO_VINTAGE)]
    unaged = moves[moves["vintage"] == NO_VINTAGE]
    if _size(aged) <= _NEGLIGIBLE * _size(unaged):
        return False
    # Additions alone tell nothing that yearly totals do not, while every year retires unaged.
    is_added = (aged["type"] == ADDITION) & (aged["vintage"] == aged["year"])
    retired = unaged[unaged["type"] == RETIREMENT]
    return not (
        _size(aged[~is_added]) <= _NEGLIGIBLE * _size(unaged)
        and BALANCE not in unaged["type"]
        and _size(retired) >= _STEADILY_RETIRING * _size(aged)
        and _size(retired[retired["year"] >= moves["year"].max() - 1])
        > _NEGLIGIBLE * _size(retired)
    )


def are_kept_apart(moves: Cells) -> bool:
    """Whether entries without a vintage were booked side by side with retirements that have one.

    They are then of the plant that came without one. If they came first, they were of any plant.
    """
    unaged = moves[(moves["vintage"] == NO_VINTAGE) & (moves["type"] != BALANCE)]
    aged = moves[(moves["vintage"] != NO_VINTAGE) & (moves["type"] == RETIREMENT)]
    if _size(unaged) <= TRIFLE * _size(moves):
        return True
    unaged = unaged[np.argsort(unaged["year"], kind="stable")]
    to_date = np.cumsum(np.abs(unaged["cents"]))
    midway = unaged["year"][np.searchsorted(to_date, to_date[-1] / 2)]
    return _size(aged[aged["year"] <= midway]) > _NEGLIGIBLE * _size(unaged)


def last_unaged_vintage(movements: Movements) -> int | None:
    """The end of the old plant, if that goes on without vintages beside newer plant with them."""
    moves = movements.moves
    if (until := _last_aged_year(movements)) is not None:
        moves = moves[moves["year"] <= until]
    retired = without_trifles(moves[moves["type"] == RETIREMENT], moves)
    unaged, aged = (retired[(retired["vintage"] == NO_VINTAGE) == u] for u in (True, False))
    if Rule.OLD_PLANT_APART not in movements.rules or not aged.size:
        return None
    for last, most_aged in _ends_of_old_plant(movements, aged["vintage"]):
        later = unaged[unaged["year"] > last]
        beside = _size(later[later["year"] >= aged["year"].min()])
        named = _size(aged[aged["vintage"] <= last])
        if not (old := moves[moves["vintage"] <= last]).size:
            continue
        left = np.cumsum(np.bincount(old["year"] - old["year"].min(), changes(old)))
        if (
            beside > _NEGLIGIBLE * _size(later)
            and named <= most_aged * beside
            and left.min() >= -_NEGLIGIBLE * left.max()
        ):
            return last
    return None


def _ends_of_old_plant(movements: Movements, retiring: Ints) -> Iterator[tuple[int, float]]:
    """Vintages that may be its last, each with the aged retirements allowed for an unaged dollar.

    The old plant shows by never being named in a retirement, or by coming without a vintage.
    """
    moves = movements.moves
    added = moves["vintage"][(moves["type"] == ADDITION) & (moves["vintage"] == moves["year"])]
    opened = moves["year"][(moves["type"] == BALANCE) & (moves["vintage"] == NO_VINTAGE)][:1]
    vintages = np.union1d(added, opened)
    is_blank = np.isin(vintages, [*opened, *moves["vintage"][_are_implied(movements)]])
    is_silent = ~np.isin(vintages, retiring)
    blank = 0 if is_blank.all() else _leading(is_blank)
    silent = _leading(is_silent[vintages < retiring.max()])
    if silent >= (1 if is_blank.all() else blank + _MIN_SILENT_VINTAGES):
        yield int(vintages[silent - 1]), MAX_STRAY_SHARE
    if blank:
        yield int(vintages[blank - 1]), 1.0


def _leading(flags: Bools) -> int:
    """The length of the opening run of true flags, which a stray false one does not end."""
    return int(np.append(0, np.cumsum(np.where(flags, 1, -2))).argmax())


def _last_aged_year(movements: Movements) -> int | None:
    """The year of the last entry with a vintage, if the books then went on without any."""
    moves, is_implied = movements.moves, _are_implied(movements)
    named = without_trifles(moves[(moves["vintage"] != NO_VINTAGE) & ~is_implied], moves)
    if Rule.OLD_PLANT_APART not in movements.rules or ADDITION not in named["type"]:
        return None
    last = int(named["year"].max())
    return last if (moves["year"][is_implied] > last).any() else None


def partly_aged_plant(movements: Movements, last_year: int) -> PartlyAgedPlant:
    movements = movements.netted
    moves, stated = movements.moves, movements.stated
    is_unknown = (moves["vintage"] == NO_VINTAGE) | _are_implied(movements)
    known, unknown = moves[~is_unknown], moves[is_unknown]
    opening = unknown[unknown["type"] == BALANCE]
    years = np.arange(moves["year"].min(), last_year + 1)
    # An opening balance after the record's start is treated as plant transferred in.
    opening = opening[opening["year"] == years[0]]
    unknown = unknown[(unknown["type"] != BALANCE) | (unknown["year"] > years[0])]
    is_beside_list = (
        bool(opening.size) and (known["year"][known["type"] == BALANCE] == years[0]).any()
    )
    if years.size > 1 and (moves["year"] == years[0]).sum() == opening.size:
        years = years[1:]
    listed = stated[stated["vintage"] != NO_VINTAGE]
    if (early := listed[(listed["year"] < listed["vintage"]) & (listed["cents"] != 0)]).size:
        raise InputError(
            f"Vintage {early['vintage'][0]} has a balance in {early['year'][0]}, before it was "
            "installed. Correct that entry first."
        )
    named = known["vintage"] if known.size else years
    vintages = np.arange(named.min(), named.max() + 1)
    added, retired, other = _flows(known, known["vintage"] - vintages[0], vintages.size, years)
    yearly = np.concatenate(_flows(unknown, np.zeros(unknown.size, np.int64), 1, years))
    at_close = bool(is_beside_list) and Rule.UNKNOWN_BESIDE_LIST in movements.rules
    last_unaged = last_unaged_vintage(movements)
    return PartlyAgedPlant(
        known=AgedRecord(vintages, years, added, retired, other, np.zeros(added.shape)),
        unknown=UnagedRecord(
            years, yearly[0], yearly[1], yearly[2], opening["cents"].sum() / 100, at_close
        ),
        listings={
            year: dict(zip(own["vintage"].tolist(), (own["cents"] / 100).tolist(), strict=True))
            for year in np.unique(listed["year"]).tolist()
            for own in [listed[listed["year"] == year]]
        },
        kept_apart=last_unaged is not None or are_kept_apart(moves),
        last_unaged_vintage=last_unaged,
        last_aged_year=_last_aged_year(movements),
    )


def _are_implied(movements: Movements) -> Bools:
    """The additions among `moves` that were entered without a vintage, and none with one."""
    cells, moves = movements.cells, movements.moves
    added = cells[(cells["type"] == ADDITION) & (cells["cents"] != 0)]
    named = added["vintage"][added["vintage"] == added["year"]]
    is_own_year = (moves["type"] == ADDITION) & (moves["vintage"] == moves["year"])
    return is_own_year & ~np.isin(moves["vintage"], named)


def _flows(moves: Cells, rows: Ints, row_count: int, years: Ints) -> tuple[Floats, Floats, Floats]:
    """Dollars of additions, retirements and all other changes, by row and year."""
    is_addition, is_retirement = moves["type"] == ADDITION, moves["type"] == RETIREMENT

    def of(chosen: Bools) -> Floats:
        places = (rows, moves["year"] - years[0])
        return totals(places, changes(moves) * chosen, (row_count, years.size)) / 100

    return of(is_addition), 0.0 - of(is_retirement), of(~is_addition & ~is_retirement)


def _size(cells: Cells) -> int:
    return int(np.abs(cells["cents"]).sum())
