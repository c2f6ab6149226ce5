"""What changed from one version to another, in dollars and in words."""

from collections.abc import Iterator, Mapping

from accounts.checks.finding import money
from analysis.depreciation import Conventions, DepreciationParameters
from exhibits.formats import format_value, sentence_case
from filings.archive import FrozenAccount, FrozenStudy
from filings.archive.showing import run_in_words
from filings.archive.wording import decisions_of, in_words, labels_of
from filings.review.comparison.declarations import ChangedStatement, VersionDifference
from filings.review.comparison.differences import explain_filed

Statements = dict[tuple[str, str], str]
"""What a version says, by account label and subject."""

_WHOLE_STUDY = "All"
_DIGEST = "Ledger digest"


def compare_versions(before: FrozenStudy, after: FrozenStudy) -> VersionDifference:
    """Returns the difference in accruals by cause, with all other `changes` in words."""
    difference = explain_filed(before, after)
    return {**difference, "changes": changed_statements(before, after)}


def changed_statements(
    before: FrozenStudy, after: FrozenStudy, *, with_prose: bool = True
) -> list[ChangedStatement]:
    """Lists what two versions say differently. Title and narrative count only `with_prose`."""
    old, new = _statements(before, with_prose), _statements(after, with_prose)
    changes: list[ChangedStatement] = [
        {
            "account": place[0],
            "subject": place[1],
            "before": old.get(place),
            "after": new.get(place),
        }
        for place in old | new
        if old.get(place) != new.get(place) and not _is_only_read_anew(before, after, *place)
    ]
    changes.sort(key=lambda change: (change["account"] != _WHOLE_STUDY, change["account"]))
    return changes


def _is_only_read_anew(before: FrozenStudy, after: FrozenStudy, label: str, subject: str) -> bool:
    """Whether a ledger's digest differs only because a later rule reads the same entries anew."""
    shared = before.contents.own_rules & after.contents.own_rules
    if subject != _DIGEST or before.contents.own_rules == after.contents.own_rules:
        return False
    ledgers = (
        a.ledger for side in (before, after) for a in side.inputs.accounts if a.label == label
    )
    digests = [ledger.under(shared).digest for ledger in ledgers if ledger]
    return len(digests) == 2 and digests[0] == digests[1]


def _statements(frozen: FrozenStudy, with_prose: bool) -> Statements:
    contents = frozen.contents
    narrative = contents.narrative if with_prose else {}
    whole = {"Title": contents.title} if with_prose else {}
    whole["Study year"] = str(contents.year)
    whole["Computed under"] = contents.rules_in_words.capitalize()
    whole |= in_words(Conventions, contents.conventions)
    whole["Curves"] = f"{frozen.curves.source} ({frozen.curves.digest[:8]})"
    keys = {str(key) for key in frozen.accounts}
    for section in sorted(narrative.keys() - keys):
        whole[f"Narrative: {sentence_case(section)}"] = narrative[section]
    statements = {(_WHOLE_STUDY, subject): text for subject, text in whole.items()}
    for account in contents.accounts:
        said = [*_of_account(frozen, account), ("Narrative", narrative.get(str(account.key)))]
        statements |= {(account.label, subject): text for subject, text in said if text}
    for decided in decisions_of(frozen):
        place = (labels_of(frozen, decided.accounts), f"{decided.kind}: {decided.what}")
        statements[place] = f"{statements.get(place, '')} {decided.reason}".strip()
    return statements


def _of_account(frozen: FrozenStudy, account: FrozenAccount) -> Iterator[tuple[str, str | None]]:
    cost, reserve = frozen.schedule_of(account.key)["cost"], account.book_reserve
    yield from {
        "Title": account.title,
        "Function": sentence_case(account.function),
        "Plant in service": None if cost is None else money(round(100 * cost)),
        "Book reserve": None if reserve is None else money(round(100 * reserve)),
        _DIGEST: (account.ledger_digest or "")[:16],
        "Reason for the life": account.life_reason,
        "Reason for the net salvage": account.salvage_reason,
        "Evidence for the life": _evidence(frozen, account.life_run),
        "Evidence for the net salvage": _evidence(frozen, account.salvage_run),
        "Further runs": "; ".join(_evidence(frozen, key) for key in account.further_runs),
        "Present parameters": _joined(in_words(DepreciationParameters, account.present or {})),
        "Present rate": format_value(account.present_rate_percent, "percent", 4),
    }.items()
    yield from in_words(DepreciationParameters, account.proposed).items()


def _evidence(frozen: FrozenStudy, key: str | None) -> str:
    """Describes a cited run by its kind and parameters, but not its id, which an import changes."""
    if key is None:
        return ""
    title, parameters = run_in_words(frozen.run(key))
    return f"{title} ({_joined(parameters)})"


def _joined(words: Mapping[str, str]) -> str:
    return "; ".join(f"{title}: {text}" for title, text in words.items())
