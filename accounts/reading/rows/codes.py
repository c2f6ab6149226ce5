"""What a utility's transaction codes stand for."""

import re

import numpy as np

from accounts.reading import limits
from accounts.reading.columns.vocabulary import meaning_of
from accounts.reading.options import CLASSED_MEANINGS, Choice, Meaning, Question, Role
from accounts.reading.rows.code_marks import doubtful_codes
from accounts.reading.rows.table import Table
from accounts.reading.wording import quoted, rows_named, some
from accounts.records.classes import CLASS_CODE, UNCODED, RetirementClass
from depmath.arrays import Ints

MEANINGS = list(Meaning)

# Common, but no standard: these are offered for the analyst to confirm, and never assumed.
_LIKELY = {
    **dict.fromkeys(("0", "r", "regular"), Meaning.RETIREMENT),
    **dict.fromkeys(("final", "terminal"), Meaning.FINAL_RETIREMENT),
    "1": Meaning.REIMBURSED_RETIREMENT,
    "7": Meaning.OUTLIER_RETIREMENT,
    "proceeds": Meaning.SALE_PROCEEDS,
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

    def __init__(
        self,
        place: str,
        known: dict[str, Meaning],
        unknown: list[str],
        doubtful: dict[str, Meaning] | None = None,
    ) -> None:
        likely = {code: _LIKELY.get(re.sub(r"^0(?=\d)", "", code.casefold())) for code in unknown}
        likely |= doubtful or {}
        self.codes = known | likely
        as_labelled = {code: known.get(code, meaning) for code, meaning in likely.items()}
        answers = [likely] if as_labelled == likely else [likely, as_labelled]
        choices = [_choice(codes) for codes in answers if all(codes.values())]
        problem = (
            "may stand for more than its label says, such as a class of retirement"
            if unknown[0] in known
            else "is not a known transaction type"
        )
        others = f" The same goes for {some(map(quoted, unknown[1:]))}." if unknown[1:] else ""
        super().__init__(
            f"{place} {problem}.{others} What does {'each' if others else 'it'} stand for?",
            "codes",
            choices,
            example={unknown[0]: Meaning.RETIREMENT},
            allowed=MEANINGS,
        )


def _choice(codes: dict[str, Meaning | None]) -> Choice:
    label = ", ".join(f"{code} is {meaning}" for code, meaning in codes.items())
    return Choice(label.replace("_", " "), {"codes": codes})


def meanings_of_rows(table: Table) -> tuple[Ints, Ints]:
    """For each row, the position of its plain meaning in `MEANINGS`, and its class in `CLASSES`."""
    table.require(Role.CODE)
    codes = table.text(Role.CODE).categorical()
    if len(codes.categories) > limits.MAX_CODES:
        raise Question(
            f"Column {quoted(table.labels[Role.CODE])} has more than {limits.MAX_CODES} different "
            "values. Which column holds the transaction codes?",
            "columns",
        )
    if (long := table.text(Role.CODE).where(lambda t: len(t) > limits.MAX_NAME_LENGTH)).any():
        table.fail(Role.CODE, long, f"is over {limits.MAX_NAME_LENGTH} characters long.")
    spoken = {
        code: meaning_of(code) or _described(table, codes == code) for code in codes.categories
    }
    found = {code: table.options.codes.get(code) or meaning for code, meaning in spoken.items()}
    known = {code: meaning for code, meaning in found.items() if meaning}
    described = {
        code: table.text(Role.DESCRIPTION)[int((codes == code).argmax())]
        for code in known
        if not meaning_of(code)
    }
    doubtful = doubtful_codes(known, described, table.options.codes)
    if unknown := [code for code in found if code not in known] + list(doubtful):
        raise UnknownCodes(table.place(Role.CODE, codes == unknown[0]), known, unknown, doubtful)
    table.log.options = table.options.model_copy(update={"codes": known})
    parts = [_parts(table, code, meaning, spoken[code]) for code, meaning in known.items()]
    numbers = np.array([(MEANINGS.index(kind), CLASS_CODE[name]) for kind, name in parts], np.int8)
    meanings, classes = numbers.T[:, codes.codes]
    if (ignored := meanings == MEANINGS.index(Meaning.IGNORE)).any():
        rows = rows_named(table.rows[ignored])
        table.log.note("codes_ignored", f"Rows with an ignored code were left out: {rows}.")
    return meanings, classes


def _parts(
    table: Table, code: str, meaning: Meaning, spoken: Meaning | None
) -> tuple[Meaning, str]:
    """A special code that the options give a plain meaning is regular, whatever describes it."""
    kind, name = CLASSED_MEANINGS.get(spoken or meaning, (None, UNCODED))
    if meaning != kind or name == RetirementClass.REGULAR:
        return CLASSED_MEANINGS.get(meaning, (meaning, UNCODED))
    table.log.note(
        "class_overridden",
        f"As the options say, code {quoted(code)} was read as ordinary {kind.replace('_', ' ')} "
        f"without the class “{name}”, and so counts in analysis.",
    )
    return meaning, RetirementClass.REGULAR


def _described(table: Table, rows: np.ndarray) -> Meaning | None:
    """An export often spells a code out in the next column."""
    descriptions = table.text(Role.DESCRIPTION).take(rows).texts[: limits.MAX_CODES]
    meanings = set(map(meaning_of, descriptions))
    if len(meanings) > 1:
        # One code may cover several classes, which each row's description then gives.
        meanings = {CLASSED_MEANINGS[m][0] if m in CLASSED_MEANINGS else m for m in meanings}
    return meanings.pop() if len(meanings) == 1 else None
