"""Everything that a study's figures depend on, as plain values."""

from dataclasses import dataclass, field, replace

from accounts.ledger import Ledger
from analysis.depreciation import USUAL_CONVENTIONS, Conventions, DepreciationParameters
from depmath.curves import BUILT_IN, CurveLibrary
from depmath.rules import Rules


@dataclass(frozen=True)
class AccountInputs:
    """One account's inputs. `key` is the caller's name for it, and is passed to the results.

    `present_rate_percent` is the rate now booked. Without it, the present accrual is what the
    `present` parameters give. Amounts are in dollars.
    """

    key: int | str
    number: str
    title: str = ""
    function: str = "unclassified"
    site: str = ""
    unit: str = ""
    ledger: Ledger | None = None
    proposed: DepreciationParameters = field(default_factory=DepreciationParameters)
    book_reserve: float | None = None
    present: DepreciationParameters | None = None
    present_rate_percent: float | None = None
    planned_additions: dict[int, float] = field(default_factory=dict)

    @property
    def label(self) -> str:
        return " / ".join(part for part in (self.number, self.site, self.unit) if part)


@dataclass(frozen=True)
class StudyInputs:
    """A study's accounts and settings. Each ledger must end in `year`: see `Ledger.through`."""

    year: int
    accounts: tuple[AccountInputs, ...]
    conventions: Conventions = USUAL_CONVENTIONS
    curves: CurveLibrary = BUILT_IN

    def account(self, key: int | str) -> AccountInputs:
        return next(account for account in self.accounts if account.key == key)

    def under(self, rules: Rules) -> "StudyInputs":
        """A copy whose ledgers are read by `rules`. Use it inside `under_rules(rules)`."""
        accounts = (replace(a, ledger=a.ledger and a.ledger.under(rules)) for a in self.accounts)
        return replace(self, accounts=tuple(accounts))

    def with_account(self, changed: AccountInputs) -> "StudyInputs":
        accounts = tuple(changed if own.key == changed.key else own for own in self.accounts)
        return replace(self, accounts=accounts)
