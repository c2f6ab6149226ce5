"""The analyst's decisions about the records, as plain values that an archive can hold."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from accounts.records.classes import LeftOutClass, RetirementClass
from accounts.records.entries import FIRST_YEAR, LAST_YEAR, MAX_CENTS, NO_VINTAGE, EntryType
from depmath.problems import InputError

Scope = Literal["transactions", "years", "vintages"]

Year = Annotated[int, Field(ge=FIRST_YEAR, le=LAST_YEAR)]
Id = Annotated[int, Field(gt=0, lt=2**62)]


class _Plain(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, use_enum_values=True)


class PlainAccount(_Plain):
    id: Id
    number: str
    title: str = ""
    function: str = "unclassified"
    site: str = ""
    unit: str = ""
    is_simulated: bool = False


class PlainBatch(_Plain):
    id: Id
    name: str


class PlainEntry(_Plain):
    vintage: Annotated[int, Field(ge=NO_VINTAGE, le=LAST_YEAR)]
    year: Year
    type: EntryType
    cents: Annotated[int, Field(ge=-MAX_CENTS, le=MAX_CENTS)]
    quantity: float | None = None
    retirement_class: RetirementClass | Literal[""] | None = None
    """None in archives from before entries had classes: it has that of the entry corrected."""


class PlainCorrection(_Plain):
    """Without an `entry` it adds one, and without a `replacement` it removes one."""

    account: Id
    entry: Id | None = None
    replacement: PlainEntry | None = None
    reason: str


class PlainExclusion(_Plain):
    """Of the `entries` named, or of the years or vintages from `first` to `last`."""

    account: Id
    scope: Scope
    first: Year | None = None
    last: Year | None = None
    entries: tuple[Id, ...] = ()
    from_life: bool = False
    from_salvage: bool = False
    reason: str

    def span(self, scope: Scope) -> tuple[int, ...]:
        if scope != self.scope or self.first is None:
            return ()
        return tuple(range(self.first, (self.last or self.first) + 1))


class PlainInclusion(_Plain):
    """Brings a class of an account's retirements into analysis."""

    account: Id
    retirement_class: LeftOutClass
    in_life: bool = False
    in_salvage: bool = False
    reason: str


class PlainCombination(_Plain):
    accounts: tuple[Id, ...]
    reason: str


class PlainExplanation(_Plain):
    account: Id | None
    key: str
    message: str
    reason: str


class Decisions(_Plain):
    """Those in force, with the accounts and batches that they and the entries refer to."""

    accounts: tuple[PlainAccount, ...] = ()
    batches: tuple[PlainBatch, ...] = ()
    corrections: tuple[PlainCorrection, ...] = ()
    exclusions: tuple[PlainExclusion, ...] = ()
    inclusions: tuple[PlainInclusion, ...] = ()
    combinations: tuple[PlainCombination, ...] = ()
    explanations: tuple[PlainExplanation, ...] = ()

    @model_validator(mode="after")
    def _nothing_counts_twice(self) -> Self:
        for fault, ids in (
            ("An account is listed twice", [a.id for a in self.accounts]),
            ("A batch is listed twice", [b.id for b in self.batches]),
            ("An account is combined twice", [a for c in self.combinations for a in c.accounts]),
            ("An entry is corrected twice", [c.entry for c in self.corrections if c.entry]),
        ):
            if len(set(ids)) < len(ids):
                raise ValueError(fault)
        return self

    def require_listed(self, accounts: Iterable[int], batches: Iterable[int]) -> None:
        """These, and every account that a decision names."""
        named = {*accounts, *(pk for c in self.combinations for pk in c.accounts)}
        for group in (self.corrections, self.exclusions, self.inclusions, self.explanations):
            named |= {decision.account for decision in group if decision.account}
        for what, unknown in (
            ("account", named - {account.id for account in self.accounts}),
            ("batch", set(batches) - {batch.id for batch in self.batches}),
        ):
            if unknown:
                raise InputError(
                    f"The records refer to {what} {min(unknown)}, which is not listed."
                )
