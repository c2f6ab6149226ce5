"""Checking an archive against itself: its digests, then every figure under its own rules."""

from collections import ChainMap
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import pandas as pd

from accounts.checks.finding import money
from accounts.records.entries import NO_VINTAGE
from accounts.records.functions import FUNCTIONS
from analysis.kind import Inputs
from depmath import __version__
from depmath.problems import InputError
from depmath.rules import Rules, rules_named, rules_of, under_rules
from filings.archive.contents import Computed, FrozenRun, ledger_read
from filings.archive.entries import CONTROL_COLUMNS, CONTROL_KEYS, control_totals, from_csv
from filings.archive.figures import Discrepancy, FigureComparison, rewordings
from filings.archive.frozen import (
    ATTACHMENT_SUMS,
    ATTACHMENTS,
    CONTROL_TOTALS,
    DECISIONS,
    MANIFEST,
    STUDY,
    TRANSACTIONS,
    FrozenStudy,
    digest_of,
    json_bytes,
)
from studies.schedules import StudyInputs
from studies.schedules.corrections import schedules_under

# The gaps that count as zero. A schedule's zeros are differences of amounts in the billions, while
# a run may hold tiny coefficients.
_SCHEDULE_NOISE, _RUN_NOISE = 1e-5, 1e-9
# Fields added since the first release. A filed schedule that lacks any other has been altered.
_ADDED_TO_SCHEDULES = frozenset({"reserve_ratio", "simulated_cost", "unaged_entries"})
_PLAIN_ARITHMETIC = ("data", "salvage", "accrual")
_UNDETERMINED = (
    "The records barely determine this figure, so another processor can give another value"
)
_CELL = ["account", "batch", "vintage", "year", "type"]


@dataclass
class Verification:
    """The differences that `verify` found, with causes listed before their effects.

    `runs` is by key, and has every run that was tried. `rewordings` are warnings and verdicts that
    another release put differently, and do not count as differences.
    """

    files: list[Discrepancy] = field(default_factory=list)
    ledgers: list[Discrepancy] = field(default_factory=list)
    schedules: list[Discrepancy] = field(default_factory=list)
    runs: dict[str, list[Discrepancy]] = field(default_factory=dict)
    attachments: list[Discrepancy] = field(default_factory=list)
    rewordings: list[Discrepancy] = field(default_factory=list)

    @property
    def differences(self) -> list[Discrepancy]:
        of_runs = (difference for own in self.runs.values() for difference in own)
        return [*self.files, *self.ledgers, *self.schedules, *of_runs, *self.attachments]

    @property
    def is_inconclusive(self) -> bool:
        """Whether something differs, but only what another processor could explain."""
        differences = self.differences
        return bool(differences) and all(one.is_inconclusive for one in differences)


def verify(
    frozen: FrozenStudy, progress: Callable[[float], None] = Inputs.progress
) -> Verification:
    """Checks an archive's digests, and computes its figures again under its own rules.

    Raises InputError if the digests match and the archive still cannot be read.
    """
    found, digests = Verification(), {}
    for name in frozen.files:
        if name != MANIFEST and not name.startswith(ATTACHMENTS):
            digests[name] = digest_of(frozen.files[name])
    # A copy without transaction detail keeps the manifest of the whole.
    listed = {
        name: digest
        for name, digest in frozen.manifest.files.items()
        if frozen.has_detail or not name.startswith(TRANSACTIONS)
    }
    found.files += _file_differences(MANIFEST, listed, digests)
    if (attached := frozen.listed_attachments) is not None:
        found.attachments += _file_differences(ATTACHMENT_SUMS, attached, frozen.attachment_digests)
    if found.files:
        # Accept the altered files, so that recomputing can say where in them the change is.
        manifest = json_bytes(frozen.manifest.model_copy(update={"files": digests}))
        frozen = FrozenStudy(ChainMap({MANIFEST: manifest}, frozen.files))  # type: ignore[arg-type]
    try:
        _recompute(frozen, found, progress)
    except InputError as error:
        if not found.differences:
            raise
        found.schedules.append(Discrepancy("The rest", f"it cannot be checked. {error}"))
    return found


def run_differences(
    run: FrozenRun, inputs: StudyInputs, found: Verification
) -> Iterator[Discrepancy]:
    """Repeats a run under its own rules and yields what differs. Rewordings go to `found`."""
    account = inputs.account(run.account)
    place = f"Account {account.label}, {run} ({run.kind})"
    rules = run.own_rules
    ledger = ledger_read(account.ledger.under(rules), run.year) if account.ledger else None
    try:
        kind = run.declaration
        if ledger and not ledger.has_digest(run.ledger_digest, kind.experience):
            yield Discrepancy(place, "it was run on another ledger than the archive's")
        with under_rules(rules):
            result = kind.run(Inputs(ledger, inputs.curves), kind.parameters.parse(run.parameters))
    except InputError as error:
        refusal = Discrepancy(place, f"it cannot be computed again. {error}")
        yield _with_releases(refusal, run.code_version)
        return
    comparison = FigureComparison(_RUN_NOISE, run.code_version == __version__)
    if kind.topic not in _PLAIN_ARITHMETIC and comparison.shows_other_arithmetic(
        run.result, result
    ):
        comparison = replace(comparison, is_searched=True)
    differences = _compared(comparison, run.result, result, place, run.code_version, found)
    if differences and comparison.is_searched and _firm_part_agrees(comparison, run, result):
        differences = [
            Discrepancy(d.place, f"{d.detail}. {_UNDETERMINED}", True) for d in differences
        ]
    yield from differences


def _firm_part_agrees(
    comparison: FigureComparison, run: FrozenRun, again: Mapping[str, object]
) -> bool:
    firm_part = run.declaration.firm_part
    try:
        filed = firm_part(run.result, again)
    except (LookupError, TypeError):
        return False
    return not any(comparison.differences(filed, firm_part(again, again), ""))


def _compared(
    comparison: FigureComparison,
    filed: Mapping[str, object],
    again: Mapping[str, object],
    place: str,
    release: str,
    found: Verification,
) -> list[Discrepancy]:
    if not comparison.is_same_release:
        found.rewordings += rewordings(filed, again, place)
    return [_with_releases(one, release) for one in comparison.differences(filed, again, place)]


def _with_releases(difference: Discrepancy, release: str) -> Discrepancy:
    if release == __version__:
        return difference
    releases = f"(filed with depstudy {release}, recomputed with {__version__})"
    return replace(difference, detail=f"{difference.detail} {releases}")


def _file_differences(
    listing: str, listed: dict[str, str], digests: dict[str, str]
) -> Iterator[Discrepancy]:
    for name in sorted(listed | digests):
        if name not in digests:
            yield Discrepancy(name, f"{listing} lists it, but it is missing")
        elif name not in listed:
            yield Discrepancy(name, f"{listing} does not list it")
        elif digests[name] != listed[name]:
            yield Discrepancy(name, f"it does not have the digest that {listing} gives")


def _recompute(frozen: FrozenStudy, found: Verification, progress: Callable[[float], None]) -> None:
    require_known_rules(frozen)
    contents, rules = frozen.contents, frozen.contents.own_rules
    inputs = frozen.inputs.under(rules)
    _require_same_accounts(frozen)
    found.ledgers += _ledger_differences(frozen, rules)
    found.schedules += _rule_differences(contents, STUDY)
    comparison = FigureComparison(
        _SCHEDULE_NOISE, contents.code_version == __version__, added_keys=_ADDED_TO_SCHEDULES
    )
    found.schedules += _compared(
        comparison,
        frozen.schedules,
        schedules_under(inputs, rules),
        "Schedules",
        contents.code_version,
        found,
    )
    total = len(frozen.run_keys)
    for account in contents.accounts:
        for key in account.run_keys:
            progress(len(found.runs) / total)
            run = frozen.run(key)
            if (run.key, run.account) == (key, account.key):
                run.require_known()
                found.runs[key] = list(_rule_differences(run, f"Account {account.label}, {run}"))
                found.runs[key] += run_differences(run, inputs, found)
            else:
                place = f"Account {account.label}, run {key}"
                found.runs[key] = [Discrepancy(place, "its file holds another run")]


def require_known_rules(frozen: FrozenStudy) -> None:
    frozen.contents.require_known()
    for account in frozen.contents.accounts:
        rules_named(account.selected_under or ())


def _rule_differences(filed: Computed, place: str) -> Iterator[Discrepancy]:
    """Yields a difference unless the rules are the release's own, so that nobody can pick them."""
    if filed.own_rules != rules_of(filed.code_version):
        yield Discrepancy(
            place, f"it names other rules than those of depstudy {filed.code_version}"
        )


def _require_same_accounts(frozen: FrozenStudy) -> None:
    naming = {"number", "title", "function", "site", "unit"}
    listed = {a.id: a.model_dump(include=naming) for a in frozen.decisions.accounts}
    if listed != {key: a.model_dump(include=naming) for key, a in frozen.accounts.items()}:
        raise InputError(f"{STUDY} and {DECISIONS} do not list the same accounts.")
    if unknown := {account.function for account in frozen.contents.accounts} - set(FUNCTIONS):
        raise InputError(f"{STUDY}: “{min(unknown)}” is not a function of plant.")


def _ledger_differences(frozen: FrozenStudy, rules: Rules) -> Iterator[Discrepancy]:
    records = frozen.records()
    filed = from_csv(frozen.read(CONTROL_TOTALS), CONTROL_TOTALS, CONTROL_COLUMNS)
    again = control_totals(records)
    for column, words in (("source_cents", "as entered"), ("corrected_cents", "as corrected")):
        for (key, by, period, entry_type), old, new in _unequal(filed, again, CONTROL_KEYS, column):
            place = f"{_ledger_name(frozen, key)}, {by} {period or 'not given'}, {entry_type}"
            yield Discrepancy(place, f"the control total {words} is {old}, the entries make {new}")

    ledgers = {"cells": {account.key: account.ledger for account in frozen.inputs.accounts}}
    if frozen.has_detail:
        rows = frozen.records(detail=True)
        for cell, old, new in _unequal(records.entries, rows.entries, _CELL, "cents"):
            key, _, vintage, year, entry_type = cell
            of_vintage = "" if vintage == NO_VINTAGE else f"vintage {vintage}, "
            place = f"{_ledger_name(frozen, key)}, {of_vintage}year {year}, {entry_type}"
            yield Discrepancy(place, f"the cell is {old}, its transactions make {new}")
        ledgers["transactions"] = dict(rows.ledgers(frozen.contents.year).items())
    for source, by_key in ledgers.items():
        for key, account in frozen.accounts.items():
            ledger = by_key.get(key)
            if (ledger.under(rules).digest if ledger else None) != account.ledger_digest:
                yield Discrepancy(_ledger_name(frozen, key), f"its {source} give another digest")


def _unequal(
    filed: pd.DataFrame, again: pd.DataFrame, keys: Sequence[str], column: str
) -> Iterator[tuple[tuple, str, str]]:
    old, new = (side.groupby(list(keys))[column].sum().to_dict() for side in (filed, again))
    for place in old | new:
        if old.get(place, 0) != new.get(place, 0):
            yield place, money(old.get(place, 0)), money(new.get(place, 0))


def _ledger_name(frozen: FrozenStudy, key: int) -> str:
    return f"Ledger of account {frozen.accounts[key].label if key in frozen.accounts else key}"
