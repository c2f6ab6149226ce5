"""An account's automatic estimates, as they are stored and served.

The class names are those of OpenAPI's components, so they cannot change.
"""

from typing import Annotated, Any

from pydantic import Field
from typing_extensions import TypedDict

from analysis.depreciation.declarations import AnnualAccrual, StoredParameters, documented_as
from exhibits.declarations import Dollars, DollarsAYear, HasWarnings, StoredWarning
from studies.estimates.results import Doubt, Source
from studies.schedules.declarations import AccountStatus

StoredDoubt = Annotated[str, documented_as(Doubt)]


class Estimate(HasWarnings):
    source: Annotated[str, documented_as(Source)]
    doubt: StoredDoubt
    basis: str
    parameters: Annotated[
        dict[str, Any], Field(description="What it puts in the selection's `parameters`.")
    ]
    range: Annotated[
        Annotated[list[float], documented_as(tuple[float, float])] | None,
        Field(description="At 90%, in years or percent."),
    ]
    run: int | None


class DraftRun(TypedDict):
    id: int
    kind: str


class DraftResult(TypedDict):
    life: Estimate
    salvage: Estimate | None
    doubt: StoredDoubt
    at_stake: DollarsAYear | None
    runs: list[DraftRun]


class AccountDraft(DraftResult):
    out_of_date: Annotated[
        bool,
        Field(
            description="Its records, reserve, present parameters or conventions have changed "
            "since, or a correction affects it."
        ),
    ]
    out_of_date_reason: StoredWarning | None
    rules: Annotated[
        list[str], Field(description="The codes of the corrections that it was drafted under.")
    ]


class DraftedAccount(AccountStatus):
    """An account's selection as it stands, beside what the draft proposed."""

    account: int
    revision: Annotated[int, Field(description="Of its selection: what `accept/` needs.")]
    label: str
    title: str
    cost: Dollars | None
    parameters: StoredParameters
    present_parameters: StoredParameters | None
    annual_accrual: AnnualAccrual | None
    change: DollarsAYear | None
    missing: list[StoredWarning]
    draft: AccountDraft | None
