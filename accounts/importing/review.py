"""What the analyst sees before committing: totals to tie to the books, and findings."""

from typing import Any

import pandas as pd

from accounts.importing.placement import CELL, Placement
from accounts.ledger import PLANT_EFFECT, EntryType, Ledger
from accounts.reading import Question, UnknownCodes
from depmath.problems import InputError

MOST_LISTED = 2000

_OWN_COLUMN = (
    EntryType.ADDITION,
    EntryType.RETIREMENT,
    EntryType.GROSS_SALVAGE,
    EntryType.COST_OF_REMOVAL,
)


def review_of_refusal(error: InputError) -> dict[str, Any]:
    if not isinstance(error, Question):
        return {"error": str(error)}
    return {
        "question": {"text": error.text, "option": error.option, "choices": error.choices},
        "codes": error.codes if isinstance(error, UnknownCodes) else {},
    }


def review_of(placement: Placement) -> dict[str, Any]:
    reading = placement.reading
    cells = placement.entries.groupby(CELL, observed=True)["cents"].sum().reset_index()
    cells = cells.astype({"type": str})
    totals = _totals(placement, cells)
    return {
        "options": reading.options.as_json(),
        "codes": reading.options.codes,
        "utilities": reading.utilities,
        "counts": {
            "accounts": len(totals),
            "entries": len(placement.entries),
            "reserves": len(placement.reserves),
            "parameters": len(placement.parameters),
        },
        "totals": totals[:MOST_LISTED],
        "notices": placement.notices,
        "duplicates": placement.duplicates,
        "findings": [],
    }


def _totals(placement: Placement, cells: pd.DataFrame) -> list[dict[str, Any]]:
    """For each account, in dollars: the file's activity, and the balance that would result."""
    figures: dict[int, dict[str, Any]] = {}
    held = dict(iter(placement.held.groupby("place")))
    for place, own in cells.groupby("place"):
        figures[place] = _activity(own, held.get(place)) if len(figures) < MOST_LISTED else {}
    for row in placement.reserves.sort_values("year").itertuples():
        figures.setdefault(row.place, {}).update(reserve=row.cents / 100, reserve_year=row.year)
    for row in placement.parameters.drop(columns="row").to_dict("records"):
        figures.setdefault(row.pop("place"), {}).update(row)
    return [
        {
            "account": placement.reading.label(key := placement.keys[place]),
            "title": placement.accounts[place].title or placement.reading.titles[key],
            "is_new": placement.accounts[place].pk is None,
            **figures[place],
        }
        for place in sorted(figures)
    ]


def _activity(cells: pd.DataFrame, held: pd.DataFrame | None) -> dict[str, Any]:
    types, cents = cells["type"].to_numpy(), cells["cents"].to_numpy()
    sums = {kind: int(cents[types == kind].sum()) for kind in EntryType}
    other = sum(
        sums[EntryType(k)] * sign for k, sign in PLANT_EFFECT.items() if k not in _OWN_COLUMN
    )
    ledger = Ledger.of(cells if held is None else _merged(cells, held))
    return {
        "first_year": cells["year"].min(),
        "last_year": cells["year"].max(),
        "is_aged": ledger.is_aged,
        **{str(kind): sums[kind] / 100 for kind in _OWN_COLUMN},
        "other": other / 100,
        "balance": ledger.balance_cents / 100,
    }


def _merged(new: pd.DataFrame, held: pd.DataFrame) -> pd.DataFrame:
    """Entries add to the ledger's, but a balance replaces the one stated before."""
    both = pd.concat([new, held], ignore_index=True)
    restated = both.duplicated(CELL) & (both["type"] == EntryType.BALANCE)
    return both[~restated | (both.index < len(new))]
