"""What the analyst can say about a file, and how the reader asks when it must not guess."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, StringConstraints, ValidationError

from accounts.reading import limits
from accounts.records.classes import CLASSES, RetirementClass
from accounts.records.decisions import Year
from depmath.problems import InputError


class Layout(StrEnum):
    TRANSACTIONS = "transactions"
    YEARLY = "yearly"
    RETIREMENT_MATRIX = "retirement_matrix"
    SURVIVOR_MATRIX = "survivor_matrix"
    BALANCES = "balances"
    REGISTER = "register"
    FERC = "ferc"
    SALVAGE = "salvage"
    RESERVES = "reserves"
    PARAMETERS = "parameters"


class Role(StrEnum):
    """What a column holds."""

    IGNORE = "ignore"
    UTILITY = "utility"
    ACCOUNT = "account"
    SUBACCOUNT = "subaccount"
    TITLE = "title"
    SITE = "site"
    UNIT = "unit"
    VINTAGE = "vintage"
    YEAR = "year"
    PERIOD = "period"
    ADJUSTMENT_YEAR = "adjustment_year"
    RETIREMENT_DATE = "retirement_date"
    CODE = "code"
    DEBIT_OR_CREDIT = "debit_or_credit"
    DESCRIPTION = "description"
    ROW_TYPE = "row_type"
    AMOUNT = "amount"
    QUANTITY = "quantity"
    OPENING_BALANCE = "opening_balance"
    ADDITION = "addition"
    RETIREMENT = "retirement"
    TRANSFER = "transfer"
    TRANSFER_OUT = "transfer_out"
    SALE = "sale"
    ACQUISITION = "acquisition"
    ADJUSTMENT = "adjustment"
    BALANCE = "balance"
    GROSS_SALVAGE = "gross_salvage"
    COST_OF_REMOVAL = "cost_of_removal"
    NET_SALVAGE = "net_salvage"
    NET_REMOVAL_COST = "net_removal_cost"
    RESERVE = "reserve"
    CURVE = "curve"
    LIFE = "life"
    NET_SALVAGE_PERCENT = "net_salvage_percent"
    RATE_PERCENT = "rate_percent"
    RETIREMENT_CLASS = "retirement_class"
    OUTLIER_RETIREMENT = "outlier_retirement"
    OUTLIER_GROSS_SALVAGE = "outlier_gross_salvage"
    OUTLIER_COST_OF_REMOVAL = "outlier_cost_of_removal"
    FINAL_RETIREMENT = "final_retirement"
    FINAL_GROSS_SALVAGE = "final_gross_salvage"
    FINAL_COST_OF_REMOVAL = "final_cost_of_removal"
    REIMBURSED_RETIREMENT = "reimbursed_retirement"
    REIMBURSED_GROSS_SALVAGE = "reimbursed_gross_salvage"
    REIMBURSED_COST_OF_REMOVAL = "reimbursed_cost_of_removal"
    SALE_PROCEEDS = "sale_proceeds"
    SALE_COST_OF_REMOVAL = "sale_cost_of_removal"


class Meaning(StrEnum):
    """What a transaction code stands for: an entry type, or something that becomes one."""

    ADDITION = "addition"
    RETIREMENT = "retirement"
    TRANSFER = "transfer"
    TRANSFER_OUT = "transfer_out"
    SALE = "sale"
    ACQUISITION = "acquisition"
    ADJUSTMENT = "adjustment"
    GROSS_SALVAGE = "gross_salvage"
    COST_OF_REMOVAL = "cost_of_removal"
    OPENING_BALANCE = "opening_balance"
    BALANCE = "balance"
    SALVAGE_BASE = "salvage_base"
    OUTLIER_RETIREMENT = "outlier_retirement"
    OUTLIER_GROSS_SALVAGE = "outlier_gross_salvage"
    OUTLIER_COST_OF_REMOVAL = "outlier_cost_of_removal"
    FINAL_RETIREMENT = "final_retirement"
    FINAL_GROSS_SALVAGE = "final_gross_salvage"
    FINAL_COST_OF_REMOVAL = "final_cost_of_removal"
    REIMBURSED_RETIREMENT = "reimbursed_retirement"
    REIMBURSED_GROSS_SALVAGE = "reimbursed_gross_salvage"
    REIMBURSED_COST_OF_REMOVAL = "reimbursed_cost_of_removal"
    SALE_PROCEEDS = "sale_proceeds"
    SALE_COST_OF_REMOVAL = "sale_cost_of_removal"
    REGULAR_GROSS_SALVAGE = "regular_gross_salvage"
    REGULAR_COST_OF_REMOVAL = "regular_cost_of_removal"
    IGNORE = "ignore"


CLASSED_MEANINGS: dict[Meaning, tuple[Meaning, str]] = {
    Meaning(f"{name}_{kind}"): (kind, name)
    for name in CLASSES[1:]
    for kind in (Meaning.RETIREMENT, Meaning.GROSS_SALVAGE, Meaning.COST_OF_REMOVAL)
    if f"{name}_{kind}" in list(Meaning)
} | {Meaning.SALE_PROCEEDS: (Meaning.GROSS_SALVAGE, str(RetirementClass.SALE))}
"""Those that are a plain meaning with a class."""


Encoding = Literal[
    "utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be", "cp1250", "cp1251", "cp1252",
    "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp1258", "cp874", "cp932", "cp936",
    "cp949", "cp950", "cp437", "cp850", "mac-roman",
]  # fmt: skip
Separator = Literal[",", ";", "\t", "|", "~", "^", ":", " ", "fixed"]
Signed = Literal[
    "retirement", "sale", "transfer_out", "gross_salvage", "cost_of_removal", "reserve"
]
Sign = Literal["positive", "negative", "either", "balances", "accounts"]
Text = Annotated[str, StringConstraints(max_length=500, pattern=r"^[^\x00]*$")]
Position = Annotated[int, Field(ge=1, le=limits.MAX_FIXED_WIDTH_LINE)]


class ReadOptions(BaseModel):
    """How to read a file. Whatever is left unset is worked out from the file, or asked."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    sheet: Text | None = Field(default=None, description="The sheet of a workbook.")
    encoding: Encoding | None = None
    separator: Separator | None = None
    column_starts: list[Position] | None = Field(
        default=None,
        max_length=limits.MAX_COLUMNS,
        description="Where fixed-width columns start, from 1.",
    )
    header_row: int | None = Field(
        default=None,
        ge=0,
        le=limits.MAX_ROWS_ABOVE_HEADER,
        description="0 if the file has no header.",
    )
    layout: Layout | None = None
    columns: dict[Text, Role] = Field(
        default={},
        max_length=limits.MAX_COLUMNS,
        description="What each column holds, by its header.",
    )
    codes: dict[Text, Meaning] = Field(
        default={},
        max_length=limits.MAX_CODES,
        description="What each transaction code stands for.",
    )
    signs: dict[Signed, Sign] = Field(
        default={},
        description="The sign of an ordinary amount. With `either`, none is a reversal; with "
        "`balances`, each retirement takes the sign that makes its balance roll forward; with "
        "`accounts`, each account has the sign of its own net amount.",
    )
    classes: dict[Text, RetirementClass] = Field(
        default={},
        max_length=limits.MAX_CODES,
        description="The class that each text in a column of classes or descriptions stands for.",
    )
    special_columns: Literal["apart", "included"] | None = Field(
        default=None,
        description="Whether a column of retirements, salvage or removal cost includes the "
        "outlier, final and reimbursed ones that have columns of their own.",
    )
    decimal_mark: Literal[".", ","] | None = None
    scale: Literal[1, 1000, 1000000] | None = Field(
        default=None, description="Dollars per unit written."
    )
    percents: Literal["percent", "fraction"] | None = Field(
        default=None,
        description="Whether 2.5% is written 2.5 or 0.025, where it has no percent sign.",
    )
    two_digit_years_end: Year | None = Field(
        default=None, description="The latest year that a two-digit year can stand for."
    )
    fiscal_years: Literal["first", "last"] | None = Field(
        default=None, description="Which year 2019/20 stands for."
    )
    date_order: Literal["month_first", "day_first"] | None = Field(
        default=None,
        description="For probable retirement dates, and for several balances in one year.",
    )
    adjustment_years: Literal["restate", "as_booked"] | None = Field(
        default=None, description="Whether a correction moves to the year that it corrects."
    )
    first_age: Literal["installed", "same_year", "next_year"] | None = Field(
        default=None,
        description="What the first column of a matrix by age holds: the amount installed, the "
        "year of installation, or the year after.",
    )
    similar_accounts: Literal["same", "separate"] | None = Field(
        default=None, description="Whether the file's 364.1 is the ledger's 364.10."
    )
    fill_down: bool = Field(
        default=False, description="A blank account or year repeats the one above."
    )
    bridge_gaps: bool = Field(
        default=True,
        description="Enter an adjustment where a year opens with another balance than the "
        "last one closed with.",
    )
    work_back: bool = Field(
        default=False,
        description="Open each vintage that is older than the transactions with its last "
        "survivors, less the activity since.",
    )
    utility: Text | None = Field(default=None, description="Read only this utility of several.")
    account: Text | None = Field(
        default=None,
        max_length=limits.MAX_ACCOUNT_LENGTH,
        description="For a file that names no account.",
    )
    year: Year | None = Field(default=None, description="For a file that has no column of years.")
    first_year: Year | None = Field(default=None, description="Leave out earlier years.")
    last_year: Year | None = Field(default=None, description="Leave out later years.")

    @classmethod
    def parse(cls, values: object) -> "ReadOptions":
        try:
            return cls.model_validate(values)
        except ValidationError as error:
            fault = error.errors()[0]
            where = ".".join(map(str, fault["loc"])) or "options"
            raise InputError(f"Import option “{where}”: {fault['msg']}.") from None

    def as_json(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude_defaults=True)

    def updated(self, changes: Mapping[str, Any]) -> "ReadOptions":
        """With `changes` applied; those to columns, codes and signs add to what is there."""
        values = self.as_json()
        for name, value in changes.items():
            merges = isinstance(value, dict) and isinstance(values.get(name), dict)
            values[name] = values[name] | value if merges else value
        return self.parse(values)


_EXAMPLES = {
    "columns": {"Posted": "year"},
    "year": 2020,
    "header_row": 1,
    "column_starts": [1, 8, 12],
}


@dataclass(frozen=True)
class Choice:
    label: str
    options: dict[str, Any]


class Question(InputError):
    """The file can be read in more than one way. Without choices, the answer is typed in.

    `text` is for a page, which offers the answers. The message adds how to give one as options.
    """

    def __init__(
        self,
        text: str,
        option: str,
        choices: Sequence[Choice] = (),
        *,
        example: object = None,
        allowed: Sequence[str] = (),
    ) -> None:
        answers = [c.options for c in choices[:6]] or [{option: example or _EXAMPLES.get(option)}]
        shown = " or ".join(json.dumps(answer, ensure_ascii=False) for answer in answers)
        values = f" The values are: {', '.join(allowed)}." if allowed else ""
        super().__init__(f"{text} Answer with import options such as {shown}.{values}")
        self.text = text
        self.option = option
        self.choices = tuple(choices)

    @classmethod
    def among(cls, text: str, option: str, labels: Mapping[Any, str]) -> "Question":
        """A question whose choices are values of one option."""
        return cls(text, option, [Choice(label, {option: v}) for v, label in labels.items()])
