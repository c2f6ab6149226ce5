"""Check an archive's digests and recompute its figures, with no server or database."""

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from depmath.rules import Rule
from depmath.version import __version__
from depstudy.commands import say

if TYPE_CHECKING:
    from filings.archive import FrozenStudy

_CANNOT_PROVE = (
    "This shows that the figures follow from the records in the archive. It cannot show that those "
    "are the utility's books, that the selections are sound, or that this is the archive that was "
    "filed: for that, compare the digest with the one in the filing."
)
_NOT_COVERED = (
    "Not covered: the text and figures in the attached documents. They print the digest, so they "
    "cannot be under it."
)
_NO_CLASSES = (
    "Only the transactions say which retirements were outlier, final or reimbursed. This copy has "
    "none, so what leaving those out would change is not listed."
)
_INCONCLUSIVE = (
    "only in fits that the records barely determine. Another processor can cause that, and so can "
    "an alteration: compare the digest with the one in the filing. Every digest, control total, "
    "schedule and other figure agrees."
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("archive", metavar="ARCHIVE", type=Path)
    parser.epilog = (
        "Exit status: 0 if verified, 1 if anything differs, 2 if it cannot be read, 3 if only "
        "figures differ that another processor could explain."
    )


def run(options: argparse.Namespace) -> int:
    from filings.archive import read_archive
    from filings.archive.verifying import verify

    frozen = read_archive(lambda: options.archive.open("rb"))
    found = verify(frozen)
    differences = found.differences
    say(*differences, *(f"Wording, not counted: {one}" for one in found.rewordings))
    if not found.files:
        say(*_description(frozen))
    say(f"Digest: {frozen.digest}")
    if differences:
        count = f"{len(differences):,} difference{'s' if len(differences) > 1 else ''}"
        if found.is_inconclusive:
            say(f"INCONCLUSIVE: {count}, {_INCONCLUSIVE}")
            say(*_corrections(frozen))
            return 3
        say(f"NOT VERIFIED: {count}. The first: {differences[0]}")
        return 1
    checked = f"{len(frozen.accounts):,} accounts and {len(found.runs):,} runs"
    say(f"Verified: every digest and control total, and the figures of {checked}.", _CANNOT_PROVE)
    say(*_attachments(frozen))
    # Finding the corrections takes longer than verifying, so the verdict is shown first.
    sys.stdout.flush()
    say(*_corrections(frozen))
    return 0


def _description(frozen: "FrozenStudy") -> list[str]:
    contents = frozen.contents
    lines = [f"{contents.utility}: {frozen}, filed {contents.filed_at:%Y-%m-%d}"]
    if contents.code_version != __version__:
        lines.append(
            f"Filed with depstudy {contents.code_version}, checked with {__version__} under the "
            "rules that it was filed with."
        )
    if not frozen.has_detail:
        lines.append("This copy has no transaction detail: entries are summed by vintage and year.")
    return lines


def _corrections(frozen: "FrozenStudy") -> list[str]:
    from filings.archive.corrections import corrected_figures, is_of_earlier_rules

    if not is_of_earlier_rules(frozen):
        return []
    lines = []
    if not frozen.has_detail and Rule.RETIREMENT_CLASSES not in frozen.contents.own_rules:
        lines.append(_NO_CLASSES)
    if not (found := corrected_figures(frozen)):
        return [f"Today's rules, those of {__version__}, would change none of its figures.", *lines]
    heading = (
        f"Today's rules, those of {__version__}, would change the following. That is no fault in "
        "the archive."
    )
    return [heading, *(line for one in found for line in one.lines()), *lines]


def _attachments(frozen: "FrozenStudy") -> list[str]:
    if not frozen.attachment_names:
        return ["This copy has no report or workpapers."]
    checked = "Their SHA-256 sums are those stored with them."
    if frozen.listed_attachments is None:
        checked = "This archive lists no SHA-256 sums for them."
    sums = [f"  {digest}  {name}" for name, digest in frozen.attachment_digests.items()]
    return [f"{_NOT_COVERED} {checked} Compare these with the version's Archive page:", *sums]
