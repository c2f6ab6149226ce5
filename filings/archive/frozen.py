"""A study frozen as plain files under one digest, whether they are in memory or in a zip."""

import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cached_property
from typing import Any, TypeVar, cast

import pandas as pd
from pydantic import BaseModel, ValidationError

from accounts.records.decisions import Decisions
from accounts.records.plant_records import ENTRY_COLUMNS, PlantRecords
from analysis.depreciation import Conventions
from depmath.curves import CurveLibrary
from depmath.problems import InputError
from depmath.rules import Rule
from exhibits.plain import plain
from filings.archive.contents import (
    FORMAT,
    FORMAT_VERSION,
    Contents,
    FrozenAccount,
    FrozenRun,
    Manifest,
)
from filings.archive.entries import CELL_COLUMNS, CLASS, control_totals, from_csv, to_csv
from filings.archive.merged_rows import Merged, merged_rows, with_merged_rows
from filings.archive.stored_classes import (
    cells_of_today,
    may_hold_reversals,
    may_name_classes,
    with_classes,
)
from studies.schedules import StudyInputs
from studies.schedules.declarations import FiledAccountSchedule, FiledSchedules

MANIFEST, STUDY, SCHEDULES = "manifest.json", "study.json", "schedules.json"
DECISIONS, CURVES, CONTROL_TOTALS = "decisions.json", "curves.json", "control_totals.csv"
CELLS, TRANSACTIONS, RUNS, ATTACHMENTS = "cells/", "transactions/", "runs/", "attachments/"
ATTACHMENT_SUMS = f"{ATTACHMENTS}SHA256SUMS"

M = TypeVar("M", bound=BaseModel)


class AlteredError(InputError):
    """A file is not the one that was frozen."""


class FrozenStudy:
    """Reads each file when it is first needed, and only if it has the digest in the manifest.

    `files` may lack `transactions/`, and may hold `attachments/`, without changing `digest`.
    """

    def __init__(self, files: Mapping[str, bytes]) -> None:
        if MANIFEST not in files:
            raise InputError(f"This is not a depstudy archive: it has no {MANIFEST}.")
        self.files = files
        manifest = files[MANIFEST]
        self.digest = digest_of(manifest)
        self.manifest = _manifest(_json(manifest, MANIFEST))

    def __str__(self) -> str:
        contents = self.contents
        return f"{contents.title}, {contents.edition if contents.number else 'draft'}"

    def read(self, name: str) -> bytes:
        if name not in self.manifest.files or name not in self.files:
            raise AlteredError(f"{name} is missing from the archive.")
        data = self.files[name]
        if digest_of(data) != self.manifest.files[name]:
            raise AlteredError(f"{name} does not have the digest that {MANIFEST} gives for it.")
        return data

    # What was filed.

    @cached_property
    def contents(self) -> Contents:
        return self._parsed(Contents, STUDY)

    @cached_property
    def schedules(self) -> FiledSchedules:
        """The schedules, as `study_schedules` returned them at filing."""
        return cast(FiledSchedules, _json(self.read(SCHEDULES), SCHEDULES))

    @cached_property
    def decisions(self) -> Decisions:
        return self._parsed(Decisions, DECISIONS)

    @cached_property
    def curves(self) -> CurveLibrary:
        return CurveLibrary.from_json(_json(self.read(CURVES), CURVES))

    @cached_property
    def accounts(self) -> dict[int, FrozenAccount]:
        return {account.key: account for account in self.contents.accounts}

    def schedule_of(self, key: int) -> FiledAccountSchedule:
        return next(account for account in self.schedules["accounts"] if account["key"] == key)

    @property
    def run_keys(self) -> list[str]:
        return [key for account in self.contents.accounts for key in account.run_keys]

    def run(self, key: str) -> FrozenRun:
        return self._parsed(FrozenRun, f"{RUNS}{key}.json")

    @property
    def has_detail(self) -> bool:
        return any(name.startswith(TRANSACTIONS) for name in self.files)

    def records(self, key: int | None = None, *, detail: bool = False) -> PlantRecords:
        """The entries of one account or all: summed to cells or, with `detail`, row by row."""
        folder, columns = (TRANSACTIONS, list(ENTRY_COLUMNS)) if detail else (CELLS, CELL_COLUMNS)
        keys = self.accounts if key is None else [key]
        parts = [self._rows(own) if detail else self._cells(own) for own in keys]
        held = [table for table, _ in parts if not table.empty] or [pd.DataFrame(columns=columns)]
        merged = {pk: ids for _, own in parts for pk, ids in own.items()}
        with _naming(f"{folder}*.csv"):
            return self._records(pd.concat(held, ignore_index=True), merged)

    def _records(self, entries: pd.DataFrame, merged: Merged) -> PlantRecords:
        return PlantRecords.parse(entries, with_merged_rows(self.decisions, merged).model_dump())

    def _rows(self, key: int) -> tuple[pd.DataFrame, Merged]:
        """Reads an account's transactions, and the rows behind each of its excluded cells.

        Releases 0.1.0 and 0.2.0 stored neither those rows' ids nor classes, so both are derived.
        """
        rows = self._entries(f"{TRANSACTIONS}{key}.csv", key, list(ENTRY_COLUMNS))
        if CLASS in rows:
            return rows, {}
        merged: Merged = {}
        if any(e.account == key and e.entries for e in self.decisions.exclusions):
            # Ignored here: a fault in either file is reported when that file itself is checked.
            with suppress(InputError):
                cells = self._entries(f"{CELLS}{key}.csv", key, CELL_COLUMNS)
                cells, typed = (self._records(table, {}).entries for table in (cells, rows))
                merged = merged_rows(cells, typed, self.decisions)
        return with_classes(rows), merged

    @cached_property
    def _kept_cells(self) -> dict[int, tuple[pd.DataFrame, Merged]]:
        return {}

    def _cells(self, key: int) -> tuple[pd.DataFrame, Merged]:
        # Verifying and importing each ask again, and an earlier release's cells are slow to read.
        if key not in self._kept_cells:
            self._kept_cells[key] = self._read_cells(key)
        return self._kept_cells[key]

    def _read_cells(self, key: int) -> tuple[pd.DataFrame, Merged]:
        """Reads an account's cells, and the rows behind each excluded one.

        An earlier release's cells get their classes and reversals from any transactions.
        """
        cells = self._entries(f"{CELLS}{key}.csv", key, CELL_COLUMNS)
        name, has_classes = f"{TRANSACTIONS}{key}.csv", CLASS in cells
        is_netted = Rule.PAIRED_REVERSALS.code not in self.contents.rules
        detail = self.files.get(name, b"") if is_netted or not has_classes else b""
        if may_hold_reversals(detail) or (not has_classes and may_name_classes(detail)):
            with suppress(InputError):
                rows, merged = self._rows(key)
                both = self._records(cells, {}), self._records(rows, merged)
                return cells_of_today(*both, has_classes=has_classes), merged
        return cells, {}

    def _entries(self, name: str, key: int, columns: list[str]) -> pd.DataFrame:
        table = from_csv(self.read(name), name, columns)
        if (table["account"] != key).any():
            raise InputError(f"{name} holds an entry of another account.")
        return table

    # What is not under the digest.

    @property
    def attachment_names(self) -> list[str]:
        names = (n for n in self.files if n.startswith(ATTACHMENTS) and n != ATTACHMENT_SUMS)
        return [name.removeprefix(ATTACHMENTS) for name in names]

    @cached_property
    def attachment_digests(self) -> dict[str, str]:
        return {name: digest_of(self.attachment(name)) for name in self.attachment_names}

    @property
    def listed_attachments(self) -> dict[str, str] | None:
        """The attachments' digests as listed at filing, or None: 0.1.0 wrote no list."""
        if ATTACHMENT_SUMS not in self.files:
            return None
        lines = self.files[ATTACHMENT_SUMS].decode(errors="replace").splitlines()
        return {name: digest for digest, _, name in (line.partition("  ") for line in lines)}

    def attachment(self, name: str) -> bytes:
        return self.files[ATTACHMENTS + name]

    # For computing again.

    @cached_property
    def inputs(self) -> StudyInputs:
        """The inputs of the filed schedules. Under today's rules they may give other figures."""
        contents = self.contents
        ledgers, accounts = self.records().ledgers(contents.year), []
        for account in contents.accounts:
            with _naming(f"{STUDY}, account {account.label}"):
                accounts.append(account.inputs(ledgers.get(account.key)))
        with _naming(f"{STUDY}, conventions"):
            conventions = Conventions.parse(contents.conventions)
        return StudyInputs(contents.year, tuple(accounts), conventions, self.curves)

    def _parsed(self, model: type[M], name: str) -> M:
        return _validated(model, _json(self.read(name), name), name)


def freeze(
    contents: Contents,
    schedules: FiledSchedules,
    runs: Iterable[FrozenRun],
    records: PlantRecords,
    curves: CurveLibrary,
    transactions: Mapping[int, bytes],
) -> FrozenStudy:
    """Writes a study's files and their manifest.

    `records` must be summed to cells. `transactions` has each account's rows as CSV, or is empty.
    """
    documents = {STUDY: contents, SCHEDULES: schedules, DECISIONS: records.decisions}
    documents |= {CURVES: curves.to_json()} | {f"{RUNS}{run.key}.json": run for run in runs}
    files = {name: json_bytes(document) for name, document in documents.items()}
    files[CONTROL_TOTALS] = to_csv(control_totals(records))
    cells = records.entries[CELL_COLUMNS]
    for account in contents.accounts:
        files[f"{CELLS}{account.key}.csv"] = to_csv(cells[cells["account"] == account.key])
    files |= {f"{TRANSACTIONS}{key}.csv": rows for key, rows in transactions.items()}
    digests = {name: digest_of(data) for name, data in files.items()}
    manifest = {"format": FORMAT, "format_version": FORMAT_VERSION, "files": digests}
    return FrozenStudy({MANIFEST: json_bytes(manifest)} | files)


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def json_bytes(value: Any) -> bytes:
    return json.dumps(plain(value), indent=1, sort_keys=True, ensure_ascii=False).encode() + b"\n"


def _json(data: bytes, name: str) -> dict[str, Any]:
    def refuse(constant: str) -> None:
        raise ValueError(f"{constant} is not a number")

    try:
        document = json.loads(data, parse_constant=refuse)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name} is not valid JSON: {error}") from error
    if not isinstance(document, dict):
        raise InputError(f"{name} must hold a JSON object.")
    return document


def _manifest(document: dict[str, Any]) -> Manifest:
    if document.get("format") != FORMAT:
        raise InputError(f"This is not a depstudy archive: {MANIFEST} does not say “{FORMAT}”.")
    if (version := document.get("format_version")) != FORMAT_VERSION:
        raise InputError(
            f"The archive is in format {version}, and this release reads format {FORMAT_VERSION}. "
            "Upgrade depstudy."
        )
    return _validated(Manifest, document, MANIFEST)


def _validated(model: type[M], document: Any, name: str) -> M:
    try:
        return model.model_validate(document)
    except ValidationError as error:
        fault = error.errors()[0]
        place = ", ".join(filter(None, [name, ".".join(map(str, fault["loc"]))]))
        raise InputError(f"{place}: {fault['msg']}.") from error


@contextmanager
def _naming(place: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from error
