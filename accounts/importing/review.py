"""What the analyst sees before committing: totals to tie to the books, and findings."""

from typing import Any

import numpy as np
import pandas as pd

from accounts.checks import find
from accounts.importing.placement import CELL, Placement
from accounts.ledger import Ledger
from accounts.reading import Question, UnknownCodes
from accounts.reading.wording import some
from accounts.records.entries import (
    PLANT_EFFECT,
    EntryType,
    as_cells,
    restated_balances,
    totals,
    type_codes,
)
from accounts.records.plant_records import is_special_retirement
from depmath.problems import InputError

MAX_LISTED = 2000
MAX_FINDINGS = 500

_OWN_COLUMN = (
    EntryType.ADDITION,
    EntryType.RETIREMENT,
    EntryType.GROSS_SALVAGE,
    EntryType.COST_OF_REMOVAL,
    EntryType.SALVAGE_BASE,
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
    accounts = _totals(placement)
    return {
        "options": reading.options.as_json(),
        "codes": reading.options.codes,
        "utilities": reading.utilities,
        "counts": {
            "accounts": len(accounts),
            "entries": len(placement.entries),
            "reserves": len(placement.reserves),
            "parameters": len(placement.parameters),
        },
        "totals": accounts[:MAX_LISTED],
        "notices": placement.warnings,
        "duplicates": placement.duplicates,
        "findings": _findings(placement),
    }


def _findings(placement: Placement) -> list[dict[str, Any]]:
    """Audits the ledger as it would be after the import, for findings about the file's rows."""
    entries = placement.entries.assign(batch=np.int8(1))
    if not placement.held.empty:
        held = placement.held.assign(batch=np.int8(0), row=0, quantity=np.nan)
        entries = pd.concat([entries, held.astype({"type": entries["type"].dtype})])
    entries = entries.rename(columns={"place": "account"})
    entries["life_excluded"] = is_special_retirement(entries).to_numpy()
    utilities = pd.factorize(np.array([key.utility for key in placement.keys], dtype=object))[0]
    found: list[dict[str, Any]] = []
    for _, own in entries.groupby(utilities[entries["account"]]):
        of_account = own.groupby("account").indices
        for finding in find(own):
            if len(found) == MAX_FINDINGS:
                return found
            shown = own if finding.account is None else own.iloc[of_account[finding.account]]
            rows = np.unique(shown["row"].to_numpy()[finding.among(shown)])
            if rows.size and not rows.any():
                continue
            place = shown["account"].iloc[0]
            label = (
                placement.keys[place].utility if finding.account is None else placement.label(place)
            )
            about = {name: getattr(finding, name) for name in ("code", "title", "year", "message")}
            found.append(about | {"account": label, "rows": some(rows[rows > 0])})
    return found


def _totals(placement: Placement) -> list[dict[str, Any]]:
    """For each account, in dollars: the file's activity, and the balance that would result."""
    figures: dict[int, dict[str, Any]] = {}
    held = dict(iter(placement.held.groupby("place")))
    entries = placement.entries[[*CELL, "cents"]]
    for place, rows in entries.groupby("place").indices.items():
        listed = len(figures) < MAX_LISTED
        figures[place] = _activity(entries.iloc[rows], held.get(place)) if listed else {}
    for row in placement.reserves.sort_values("year").itertuples():
        figures.setdefault(row.place, {}).update(reserve=row.cents / 100, reserve_year=row.year)
    for row in placement.parameters.drop(columns="row").to_dict("records"):
        figures.setdefault(row.pop("place"), {}).update(row)
    return [
        {
            "account": placement.label(place),
            "title": placement.accounts[place].title
            or placement.reading.titles[placement.keys[place]],
            "is_new": placement.accounts[place].pk is None,
            **figures[place],
        }
        for place in sorted(figures)
    ]


def _activity(cells: pd.DataFrame, held: pd.DataFrame | None) -> dict[str, Any]:
    by_type = totals(type_codes(cells["type"]), cells["cents"].to_numpy(), len(EntryType))
    sums = dict(zip(EntryType, by_type.tolist(), strict=True))
    other = sum(
        sums[EntryType(k)] * sign for k, sign in PLANT_EFFECT.items() if k not in _OWN_COLUMN
    )
    if held is not None:
        both = pd.concat([held.assign(batch=0), cells.assign(batch=1)])
        ledger = Ledger.of(both[~restated_balances(as_cells(both), both["batch"].to_numpy())])
    else:
        ledger = Ledger.of(cells)
    change = sums[EntryType.ADDITION] - sums[EntryType.RETIREMENT] + other
    return {
        "opening": (ledger.balance_cents - change) / 100,
        "first_year": cells["year"].min(),
        "last_year": cells["year"].max(),
        "is_aged": ledger.is_aged,
        **{str(kind): sums[kind] / 100 for kind in _OWN_COLUMN},
        "other": other / 100,
        "balance": ledger.balance_cents / 100,
    }
