"""What an archive's JSON files hold.

Parameters stay as plain data here, so that a version can be read whatever a later release accepts.
"""

from typing import Annotated, Any, Literal, Self, TypeVar, cast

from pydantic import AwareDatetime, BaseModel, ConfigDict, Field, GetPydanticSchema, model_validator

from accounts.ledger import Ledger
from accounts.records.decisions import Id
from analysis.depreciation import DepreciationParameters
from analysis.depreciation.declarations import StoredConventions, StoredParameters
from analysis.kind import Kind
from analysis.kinds import kind_named
from analysis.parameters import Year
from depmath.problems import InputError
from depmath.rules import RELEASES, Rules, codes_of, rules_in_words, rules_named, rules_of
from studies.schedules import AccountInputs

FORMAT, FORMAT_VERSION = "depstudy-archive", 1

RunKey = Annotated[str, Field(pattern=r"^[a-z0-9-]{1,40}$")]

R = TypeVar("R")

SharedAs = Literal["", "counter-study", "settled case"]

# mypy checks reads against the annotated declaration, while pydantic accepts any JSON object.
_UNVALIDATED = GetPydanticSchema(lambda _, handler: handler.generate_schema(dict[str, Any]))
_Parameters = Annotated[StoredParameters, _UNVALIDATED]
_Conventions = Annotated[StoredConventions, _UNVALIDATED]


class Stored(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False)


class Computed(Stored):
    """Something computed, with the release and the codes of the rules that it was computed under.

    Archives that list no `rules` get those of their release.
    """

    code_version: str
    rules: tuple[str, ...] = ()

    @model_validator(mode="before")
    @classmethod
    def _with_rules(cls, given: Any) -> Any:
        if isinstance(given, dict) and isinstance(release := given.get("code_version"), str):
            return {"rules": codes_of(rules_of(release))} | given
        return given

    @property
    def own_rules(self) -> Rules:
        return rules_named(self.rules)

    @property
    def rules_in_words(self) -> str:
        return rules_in_words(self.own_rules)

    def require_known(self) -> None:
        """Refuses what this release could not compute again under its own rules."""
        rules_named(self.rules)
        if self.code_version not in RELEASES:
            raise InputError(
                f"The archive names depstudy {self.code_version[:40]}, which this release does "
                "not know. Upgrade depstudy."
            )


class Manifest(Stored):
    """The SHA-256 of every other file. The version's digest is the SHA-256 of this one."""

    format: Literal["depstudy-archive"]
    format_version: int
    files: dict[str, str]


class OpenItem(Stored):
    """Something left undone. `account` is a key, or None for the study as a whole."""

    account: int | None = None
    code: str
    message: str


class FrozenAccount(Stored):
    """`life_run` and `salvage_run` are what the analyst cited.

    `life_exhibit` is the `curve-fit` or `spr` run that measures the selected curve, and
    `salvage_exhibit` the `net-salvage` run. Each is the cited run, or one made at filing.
    `selected_under` has the rules at the selection's last saving, if they are not the version's.
    """

    key: Id
    number: str
    title: str
    function: str
    site: str
    unit: str
    ledger_digest: str | None
    proposed: _Parameters
    book_reserve: float | None
    present: _Parameters | None
    present_rate_percent: float | None
    planned_additions: dict[int, float] = {}
    is_proposal: bool = False
    life_reason: str = ""
    salvage_reason: str = ""
    outdated_reasons: dict[Literal["life", "salvage"], str] = {}
    selected_under: tuple[str, ...] | None = None
    life_run: RunKey | None = None
    salvage_run: RunKey | None = None
    life_exhibit: RunKey | None = None
    salvage_exhibit: RunKey | None = None
    further_runs: tuple[RunKey, ...] = ()

    def __str__(self) -> str:
        return f"{self.label} {self.title}".strip()

    @property
    def label(self) -> str:
        return " / ".join(part for part in (self.number, self.site, self.unit) if part)

    @property
    def run_keys(self) -> list[str]:
        cited = (self.life_run, self.life_exhibit, self.salvage_run, self.salvage_exhibit)
        return list(dict.fromkeys(key for key in (*cited, *self.further_runs) if key))

    def inputs(self, ledger: Ledger | None) -> AccountInputs:
        same = {"key", "number", "title", "function", "site", "unit", "book_reserve"}
        return AccountInputs(
            **self.model_dump(include=same | {"present_rate_percent", "planned_additions"}),
            ledger=ledger,
            proposed=DepreciationParameters.parse(self.proposed),
            present=None if self.present is None else DepreciationParameters.parse(self.present),
        )


class FrozenRun(Computed):
    """A run in an archive. `key` is its id in the draft, or a name if it was made at filing."""

    key: RunKey
    account: Id
    kind: str
    year: Year | None
    parameters: dict[str, Any]
    ledger_digest: str
    result: dict[str, Any]

    def __str__(self) -> str:
        return f"run {self.key}"

    @property
    def declaration(self) -> Kind[Any]:
        return kind_named(self.kind)

    def parameters_as(self, declaration: type[R]) -> R:
        """Returns the parameters typed as `declaration`, for callers that know the run's kind."""
        return cast(R, self.parameters)

    def result_as(self, declaration: type[R]) -> R:
        """Returns the result typed as `declaration`, for callers that know the run's kind."""
        return cast(R, self.result)


class Contents(Computed):
    """A frozen study's title, conventions and accounts, as `study.json` holds them.

    `number` is 0 for a draft. `narrative` is by section name, or by account key as text.
    """

    utility: str
    is_simulated: bool
    title: str
    year: Year
    number: Annotated[int, Field(ge=0, le=1_000_000)]
    note: str = ""
    filed_at: AwareDatetime
    filed_by: str = ""
    conventions: _Conventions
    accounts: tuple[FrozenAccount, ...]
    open_items: tuple[OpenItem, ...] = ()
    narrative: dict[str, str] = {}
    shared_as: SharedAs = ""

    @property
    def edition(self) -> str:
        """Names it as "version 2" or "counter-study 1", so that no case passes for a filing."""
        return f"{self.shared_as or 'version'} {self.number}"

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        keys = {account.key for account in self.accounts}
        if len(keys) < len(self.accounts):
            raise ValueError("An account is listed twice")
        if {item.account for item in self.open_items} - keys - {None}:
            raise ValueError("An open item is of an account that is not listed")
        if not 1980 <= self.filed_at.year <= 2107:
            raise ValueError("The date of filing is beyond what a zip can hold")
        return self


def ledger_read(ledger: Ledger, year: int | None) -> Ledger | None:
    """Returns the part of a ledger that a run up to `year` reads, or None if it is empty."""
    try:
        return ledger.through(year or ledger.last_entry_year)
    except InputError:
        return None
