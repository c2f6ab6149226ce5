"""Codes whose label does not tell the whole meaning, such as the 7 of “7 - Retirement”."""

import re
from collections.abc import Collection, Mapping

from accounts.reading.options import CLASSED_MEANINGS, Meaning
from accounts.records.classes import RetirementClass, spelt_out

_MARK = re.compile(r"^(\w{1,3}|\d{4}) ?[-:=] ?(?=[^\W\d]{3})|\((\w)\)")
_CLASS_OF_LETTERS = {
    **dict.fromkeys(("o", "ol", "out", "otl", "outl", "abn", "ext"), RetirementClass.OUTLIER),
    **dict.fromkeys(("f", "fr", "fin", "fnl", "ter", "trm", "term"), RetirementClass.FINAL),
    **dict.fromkeys(("rb", "rei", "rmb", "reim"), RetirementClass.REIMBURSED),
    **dict.fromkeys(("s", "sl", "sal", "sld", "sle"), RetirementClass.SALE),
}
# Many utilities number their codes 1, 2, 3, so a number by itself suggests no class.
_CLASS_OF_NUMBER = {
    "1": RetirementClass.REIMBURSED,
    "2": RetirementClass.SALE,
    "7": RetirementClass.OUTLIER,
}
_ORDINARY_MARKS = {"", "0", "r", "ret", "reg"}
_WITH_CLASS = {parts: meaning for meaning, parts in CLASSED_MEANINGS.items()}
_MAY_HAVE_CLASS = {kind for kind, _ in _WITH_CLASS}


def doubtful_codes(
    meanings: Mapping[str, Meaning], described: Mapping[str, str], answered: Collection[str]
) -> dict[str, Meaning]:
    """Those to ask about, each with the meaning to offer.

    A code is in doubt if its mark abbreviates a class, or if only its mark tells it from another
    code. `described` has the label of each code that took its meaning from a description.
    """
    parts = {
        code: (_tidy(code), described[code]) if code in described else _mark_and_label(code)
        for code in meanings
    }

    def are_confusable(code: str, other: str) -> bool:
        (mark, label), (other_mark, other_label) = parts[code], parts[other]
        if mark == other_mark or meanings[code] != meanings[other]:
            return False
        is_vague = meanings[code] in _MAY_HAVE_CLASS and spelt_out(label) is None
        return is_vague or label.casefold() == other_label.casefold()

    doubtful = {}
    for code, meaning in meanings.items():
        if code in answered or not (mark := parts[code][0]):
            continue
        twins = {other for other in meanings if are_confusable(code, other)}
        if mark in _ORDINARY_MARKS:
            twins = {other for other in twins - set(answered) if parts[other][0]}
        suggested = _suggested(meaning, mark)
        if twins or (suggested != meaning and not mark.isdigit()):
            doubtful[code] = suggested
    return doubtful


def _mark_and_label(code: str) -> tuple[str, str]:
    found = _MARK.search(code)
    return (_tidy(found[1] or found[2]), _MARK.sub("", code).strip()) if found else ("", code)


def _tidy(mark: str) -> str:
    return re.sub(r"^0+(?=\d)", "", mark.casefold())


def _suggested(meaning: Meaning, mark: str) -> Meaning:
    if meaning == Meaning.TRANSFER and mark in ("o", "out"):
        return Meaning.TRANSFER_OUT
    is_retirement = meaning == Meaning.RETIREMENT
    name = _CLASS_OF_LETTERS.get(mark) or (_CLASS_OF_NUMBER.get(mark) if is_retirement else None)
    if name == RetirementClass.SALE:
        # Before “Salvage”, the same letters only abbreviate the label.
        return Meaning.SALE if is_retirement else meaning
    return _WITH_CLASS.get((meaning, name or ""), meaning)
