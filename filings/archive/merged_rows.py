"""The rows behind an excluded cell, where an archive's exclusion names only the cell.

Releases 0.1.0 and 0.2.0 summed like rows that were excluded together, and listed the lowest id.
"""

from collections.abc import Mapping

import pandas as pd

from accounts.records.decisions import Decisions

Merged = dict[int, list[int]]
"""Maps a cell's id to the ids of the other rows that were summed into it."""

_PLACE = ["batch", "vintage", "year", "type"]
_MAX_STEPS = 2_000_000


def merged_rows(cells: pd.DataFrame, rows: pd.DataFrame, decisions: Decisions) -> Merged:
    """Finds the rows that were summed into each excluded cell of one account.

    A cell that no rows add up to is left for verification to report.
    """
    named = cells[cells["id"].isin([pk for e in decisions.exclusions for pk in e.entries])]
    firsts = rows.drop_duplicates("id").set_index("id")
    free = rows[~rows["id"].isin(cells["id"])]
    at_place = free.groupby(_PLACE).indices
    cells_at_place = cells.groupby(_PLACE).size()
    merged: Merged = {}
    taken: set[int] = set()
    for cell in named[named["id"].isin(firsts.index)].to_dict("records"):
        place, first = tuple(cell[name] for name in _PLACE), firsts.loc[cell["id"]]
        others = free.iloc[at_place.get(place, [])]
        others = others[(others["id"] > cell["id"]) & ~others["id"].isin(taken)]
        if cells_at_place[place] == 1:
            ids = others["id"].tolist()
        else:
            ids = _adding_up(others, cell["cents"] - first["cents"], first["description"])
        merged[cell["id"]] = ids
        taken.update(ids)
    return merged


def with_merged_rows(decisions: Decisions, merged: Mapping[int, list[int]]) -> Decisions:
    def completed(entries: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(sorted({row for pk in entries for row in (pk, *merged.get(pk, ()))}))

    exclusions = (
        e.model_copy(update={"entries": completed(e.entries)}) for e in decisions.exclusions
    )
    return decisions.model_copy(update={"exclusions": tuple(exclusions)})


def _adding_up(rows: pd.DataFrame, cents: int, description: str) -> list[int]:
    """Returns the ids of rows that sum to `cents`, or an empty list if none are found.

    Analysts mostly exclude rows by their description or their size, so those are tried first.
    """
    if not cents:
        return []
    alike = rows[rows["description"] == description]
    if alike["cents"].sum() == cents:
        return alike["id"].tolist()
    rows = rows.sort_values("cents", key=abs, ascending=False, kind="stable")
    if (reached := (rows["cents"].cumsum() == cents).to_numpy()).any():
        return rows["id"].iloc[: reached.argmax() + 1].tolist()
    sums: dict[int, tuple[int, ...]] = {0: ()}
    for pk, amount in zip(rows["id"].tolist(), rows["cents"].tolist(), strict=True):
        if cents in sums or len(sums) * len(rows) > _MAX_STEPS:
            break
        sums = {total + amount: (*ids, pk) for total, ids in sums.items()} | sums
    return list(sums.get(cents, ()))
