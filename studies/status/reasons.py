"""Noticing a reason that was written for another estimate than the one now selected."""

import re
from collections.abc import Collection

from analysis.depreciation import DepreciationParameters
from studies.models import PARTS, Selection
from studies.wording import percent_words


def estimate_words(parameters: DepreciationParameters, part: str) -> str:
    """What that part's reason has to justify, with its main figure first. Empty if nothing."""
    return _life_words(parameters) if part == "life" else _salvage_words(parameters)


def outdated_reasons(before: Selection, after: Selection, saved: Collection[str]) -> dict[str, str]:
    """By part, the estimate that its reason was written for, if not the one now selected.

    `saved` names the fields that were saved. Rewriting a reason settles it, and so does saving it
    again once it has been marked, unless it still opens by naming the old figure.
    """
    outdated: dict[str, str] = {}
    for part in PARTS:
        field = f"{part}_reason"
        was, now = (estimate_words(side.proposed, part) for side in (before, after))
        old, new = (" ".join(getattr(side, field).split()) for side in (before, after))
        written_for = before.outdated_reasons.get(part, was)
        if not (old and now) or written_for in ("", now):
            continue
        is_unreviewed = new == old and (was != now or field not in saved)
        opening, figure = re.split(r"(?<=\.) ", old)[0], written_for.split()[0]
        names_old_figure = figure != now.split()[0] and _names(opening, figure)
        if is_unreviewed or (names_old_figure and new.startswith(opening)):
            outdated[part] = written_for
    return outdated


def _life_words(parameters: DepreciationParameters) -> str:
    if parameters.treatment == "non_depreciable":
        return "non-depreciable"
    if parameters.fixed_rate_percent is not None:
        return f"{parameters.fixed_rate_percent:g}% fixed"
    words = [
        parameters.curve,
        parameters.treatment == "amortized" and "amortized",
        parameters.vintage_lives and "by vintage",
        parameters.final_retirement and f"to {parameters.final_retirement}",
    ]
    return " ".join(str(word) for word in words if word) if parameters.curve else ""


def _salvage_words(parameters: DepreciationParameters) -> str:
    percent, terminal = parameters.net_salvage_percent, parameters.terminal_net_salvage_percent
    if percent is None:
        return ""
    words = percent_words(percent)
    return words if terminal is None else f"{words} (terminal {percent_words(terminal)})"


def _names(text: str, figure: str) -> bool:
    """Whether the text has the whole figure: “5%” is not in “-5%”, nor “5-R2” in “55-R2.5”."""
    whole = rf"(?<![\w.-]){re.escape(_plain(figure))}(?!\w|\.\d)"
    return re.search(whole, _plain(text)) is not None


def _plain(text: str) -> str:
    """The text with every way of writing a minus turned into a hyphen."""
    return re.sub(r"[−–]|\b(?:minus|negative) (?=\d)", "-", text, flags=re.IGNORECASE)
