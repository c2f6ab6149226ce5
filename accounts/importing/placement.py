"""Placing a file's rows in accounts, and checking them against what the ledger already holds."""

from functools import cached_property

import numpy as np
import pandas as pd

from access import audit
from access.models import User
from accounts.batches import store_batch
from accounts.checks.finding import span
from accounts.importing.matching import Matching
from accounts.loading import load_ledgers
from accounts.models import Account, Batch, Import
from accounts.reading import Layout, Reading
from accounts.reading.result import KEY
from accounts.reading.wording import quoted, some
from accounts.records.entries import EntryType, as_cells, summed
from accounts.records.movements import Movements
from accounts.records.salvage_records import SalvageRecord
from depmath.bands import year_list
from depmath.problems import ResultWarning

CELL = ["place", "vintage", "year", "type"]


class Placement:
    """A file's rows, each with a `place`: its account's position in `keys` and in `accounts`.

    Accounts and utilities that do not exist yet are unsaved until `store`.
    """

    def __init__(self, record: Import, reading: Reading) -> None:
        self.record, self.reading = record, reading
        matched = Matching(record.utility, reading)
        self.keys, self.warnings = matched.keys, matched.warnings
        self.utilities, self.accounts = matched.utilities, matched.accounts
        self.held = self._held()
        self.entries = self._without_held_retirements(self._placed(reading.entries))
        self.reserves = self._placed(reading.reserves)
        self.parameters = self._placed(reading.parameters)

    @cached_property
    def duplicates(self) -> list[ResultWarning]:
        """Reasons to think that committing would count something twice."""
        return [warning for warning in (self._same_file(), self._overlap()) if warning]

    def label(self, place: int) -> str:
        """Returns the account's label, with its number as the ledger spells it."""
        return self.reading.label(self.keys[place]._replace(account=self.accounts[place].number))

    def store(self, user: User | None) -> None:
        frames = {
            "entries": self.entries,
            "reserves": self.reserves,
            "parameters": self.parameters,
        }
        used = sorted({place for rows in frames.values() for place in rows["place"].unique()})
        ids = np.zeros(len(self.keys), dtype=np.int64)
        for place in used:
            ids[place] = self._saved_account(user, place).pk
        for name in dict.fromkeys(self.keys[place].utility for place in used):
            own = np.array([key.utility == name for key in self.keys])
            rows = {
                kind: frame.assign(account_id=ids[frame["place"]]).loc[
                    slice(None) if own.all() else own[frame["place"]]
                ]
                for kind, frame in frames.items()
            }
            batch = Batch(
                utility=self.utilities[name],
                name=self.record.full_name,
                source=self.record.source.name,
                origin=self.record,
            )
            store_batch(user, batch, **rows)

    def _saved_account(self, user: User | None, place: int) -> Account:
        key, account = self.keys[place], self.accounts[place]
        utility, title = self.utilities[key.utility], self.reading.titles[key]
        if utility.pk is None:
            audit.save(user, utility)
        if account.pk is None or (title and not account.title):
            account.utility, account.title = utility, title
            audit.save(user, account)
        return account

    def _held(self) -> pd.DataFrame:
        """What the ledger already has for these accounts, summed by `CELL`."""
        ledgers = load_ledgers([account for account in self.accounts if account.pk])
        frames = [
            ledgers[account.pk].cells.assign(place=place)
            for place, account in enumerate(self.accounts)
            if account.pk in ledgers
        ]
        columns = {"place": int, "vintage": int, "year": int, "type": str, "cents": "int64"}
        columns["retirement_class"] = str
        held = pd.concat(frames) if frames else pd.DataFrame(columns=list(columns))
        return held[list(columns)].astype(columns).reset_index(drop=True)

    def _placed(self, rows: pd.DataFrame) -> pd.DataFrame:
        places = np.zeros(len(rows), dtype=np.int32)
        groups = rows.groupby(KEY, observed=True, sort=False).indices
        for place, key in enumerate(self.keys):
            places[groups.get(key, [])] = place
        return rows.drop(columns=KEY).assign(place=places)

    def _without_held_retirements(self, entries: pd.DataFrame) -> pd.DataFrame:
        """Drops a salvage table's retirements for the years that the plant records cover."""
        if self.reading.options.layout != Layout.SALVAGE:
            return entries
        base = (entries["type"] == EntryType.SALVAGE_BASE).to_numpy()
        repeated, unmatched = np.zeros((2, len(entries)), dtype=bool)
        held = dict(iter(self.held.groupby("place")))
        for place, at in entries.groupby("place").indices.items():
            cells = as_cells(entries.iloc[at])
            known = [as_cells(held[place])] if place in held else []
            record = SalvageRecord(Movements(summed(np.concatenate([cells, *known]))))
            repeated[at] = record.is_superseded(cells)
            unmatched[at] = record.is_unmatched(cells) & (cells["cents"] != 0)
        if repeated.any():
            self._compare_retirements(entries[repeated])
        if (kept := base & ~repeated).any():
            message = (
                f"The plant records have no retirements for {self._named_rows(entries[kept])}, so "
                "the file's are kept for salvage analysis alone. They do not change plant, and "
                "give way to any plant records imported later."
            )
            self.warnings.append(ResultWarning("salvage_base", message))
        if unmatched.any():
            message = (
                f"Nothing gives the retirements for {self._named_rows(entries[unmatched])}. That "
                "salvage and removal cost is stored, but left out of the percent until they are "
                "imported."
            )
            self.warnings.append(ResultWarning("salvage_left_out", message))
        return entries[~repeated]

    def _compare_retirements(self, repeated: pd.DataFrame) -> None:
        in_file, in_ledger = (
            rows.groupby(["place", "year"])["cents"].sum()
            for rows in (repeated, self.held[self.held["type"] == EntryType.RETIREMENT])
        )
        differing = in_file.index[
            (in_file - in_ledger.reindex(in_file.index).fillna(0)).abs() > 100
        ]
        verdict = (
            f"They differ from the ledger for {self._named(differing)}." if len(differing) else ""
        )
        message = (
            "The file's retirements were left out for the years that the plant records cover, "
            f"so that nothing is retired twice. {verdict or 'They agree with the ledger.'}"
        )
        self.warnings.append(ResultWarning("retirements_held", message))
        if len(lacking := differing.difference(in_ledger.index[in_ledger != 0])):
            message = (
                f"The ledger has no retirements for {self._named(lacking)}, so those years' "
                "salvage and removal cost would overstate the percent. Import their plant records, "
                "or exclude those years from salvage analysis."
            )
            self.warnings.append(ResultWarning("salvage_without_retirements", message))

    def _same_file(self) -> ResultWarning | None:
        twins = Batch.objects.filter(
            origin__sha256=self.record.sha256,
            utility__in=[utility for utility in self.utilities.values() if utility.pk],
            withdrawn_at=None,
        )
        for batch in twins.select_related("origin"):
            assert batch.origin
            then, now = batch.origin.review["options"], self.reading.options
            # A table of plant may be read once more for its column of reserves.
            other_part = (then["layout"] == Layout.RESERVES) != (now.layout == Layout.RESERVES)
            if then.get("sheet") == now.sheet and not other_part:
                return ResultWarning(
                    "same_file",
                    f"This same file was imported on {batch.created_at:%Y-%m-%d}, as "
                    f"{quoted(batch.name)}.",
                )
        return None

    def _overlap(self) -> ResultWarning | None:
        if self.held.empty:
            return None
        new, held = (
            rows.loc[(rows["cents"] != 0) & (rows["type"] != EntryType.BALANCE), CELL]
            .drop(columns="vintage")
            .drop_duplicates()
            .astype({"type": str})
            for rows in (self.entries, self.held)
        )
        both = new.merge(held)
        if both.empty:
            return None
        return ResultWarning(
            "overlap",
            "The ledger already has entries of the same type for "
            f"{self._named(both.set_index(['place', 'year']).index)}, and these would be added to "
            "them. Withdraw the earlier batch, or set the first year to import to "
            f"{both['year'].max() + 1}.",
        )

    def _named_rows(self, rows: pd.DataFrame) -> str:
        return some(
            f"{self.label(place)} in {year_list(years.tolist(), most=3)}"
            for place, years in rows.groupby("place")["year"].unique().items()
        )

    def _named(self, places_and_years: pd.Index) -> str:
        years = places_and_years.to_frame(index=False).groupby("place")["year"].agg(["min", "max"])
        return some(
            f"{self.label(place)} in {span(first, last)}"
            for place, first, last in years.itertuples()
        )
