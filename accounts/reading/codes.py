"""What a utility's transaction codes stand for."""

import re

import numpy as np

from accounts.reading import limits
from accounts.reading.options import Choice, Meaning, Question, Role
from accounts.reading.table import Table
from accounts.reading.vocabulary import meaning_of
from accounts.reading.wording import quoted, rows_named, some
from depmath.arrays import Ints

MEANINGS = list(Meaning)

# Common, but no standard: these are offered for the analyst to confirm, and never assumed.
_LIKELY = {
    **dict.fromkeys(("0", "1", "7", "r"), Meaning.RETIREMENT),
    **dict.fromkeys(("3", "4", "t", "utrt", "utrf"), Meaning.TRANSFER),
    **dict.fromkeys(("2", "s"), Meaning.SALE),
    **dict.fromkeys(("9", "a"), Meaning.ADDITION),
    **dict.fromkeys(("8", "b"), Meaning.BALANCE),
    "5": Meaning.ACQUISITION,
    "6": Meaning.ADJUSTMENT,
    "removal": Meaning.COST_OF_REMOVAL,
}


class UnknownCodes(Question):
    """`codes` has every code in the file, with its meaning, a suggestion, or None."""

    def __init__(self, place: str, known: dict[str, Meaning], unknown: list[str]) -> None:
        likely = {code: _LIKELY.get(re.sub(r"^0(?=\d)", "", code.casefold())) for code in unknown}
        self.codes = known | likely
        if all(likely.values()):
            label = ", ".join(f"{code} is {meaning}" for code, meaning in likely.items())
            choices = [Choice(label.replace("_", " "), {"codes": likely})]
        else:
            choices = []
        others = f" The same goes for {some(map(quoted, unknown[1:]))}." if unknown[1:] else ""
        super().__init__(
            f"{place} is not a known transaction type.{others} What does "
            f"{'each' if others else 'it'} stand for?",
            "codes",
            choices,
            example={unknown[0]: Meaning.RETIREMENT},
            allowed=MEANINGS,
        )


def meanings_of_rows(table: Table) -> Ints:
    """For each row, a position in `MEANINGS`."""
    table.require(Role.CODE)
    codes = table.text(Role.CODE).categorical()
    if len(codes.categories) > limits.CODES:
        raise Question(
            f"Column {quoted(table.labels[Role.CODE])} has more than {limits.CODES} different "
            "values. Which column holds the transaction codes?",
            "columns",
        )
    if (long := table.text(Role.CODE).where(lambda t: len(t) > limits.NAME_LENGTH)).any():
        table.fail(Role.CODE, long, f"is over {limits.NAME_LENGTH} characters long.")
    found = {
        code: table.options.codes.get(code) or meaning_of(code) or _described(table, codes == code)
        for code in codes.categories
    }
    known = {code: meaning for code, meaning in found.items() if meaning}
    if unknown := [code for code in found if code not in known]:
        raise UnknownCodes(table.place(Role.CODE, codes == unknown[0]), known, unknown)
    table.log.options = table.options.model_copy(update={"codes": known})
    meanings = np.array([MEANINGS.index(m) for m in known.values()], dtype=np.int8)[codes.codes]
    if (ignored := meanings == MEANINGS.index(Meaning.IGNORE)).any():
        rows = rows_named(table.rows[ignored])
        table.log.note("codes_ignored", f"Rows with an ignored code were left out: {rows}.")
    return meanings


def _described(table: Table, rows: np.ndarray) -> Meaning | None:
    """An export often spells a code out in the next column."""
    descriptions = table.text(Role.DESCRIPTION).take(rows).texts[: limits.CODES]
    meanings = set(map(meaning_of, descriptions))
    return meanings.pop() if len(meanings) == 1 else None
