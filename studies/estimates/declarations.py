"""An account's automatic estimates, as they are stored and served.

OpenAPI publishes these classes under the names in `analysis.api.declared.PUBLISHED_NAMES`.
"""

from typing import Annotated, Any

from pydantic import Field
from typing_extensions import TypedDict

from analysis.depreciation.declarations import AnnualAccrual, StoredParameters, documented_as
from exhibits.declarations import Dollars, DollarsAYear, HasWarnings, StoredWarning
from studies.estimates.results import Doubt, Source
from studies.schedules.declarations import AccountStatus

StoredDoubt = Annotated[str, documented_as(Doubt)]


class StoredEstimate(HasWarnings):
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


class EvidenceRun(TypedDict):
    id: int
    kind: str


class StoredEstimates(TypedDict):
    life: StoredEstimate
    salvage: StoredEstimate | None
    doubt: StoredDoubt
    at_stake: DollarsAYear | None
    runs: list[EvidenceRun]


class EstimatesWithStatus(StoredEstimates):
    out_of_date: Annotated[
        bool,
        Field(
            description="The account's records, reserve, present parameters or conventions have "
            "changed since, or a correction affects them."
        ),
    ]
    out_of_date_reason: StoredWarning | None
    rules: Annotated[
        list[str], Field(description="The codes of the corrections that they were estimated under.")
    ]


class ReviewRow(AccountStatus):
    """An account's selection as it stands, beside its automatic estimates (`draft`)."""

    account: int
    revision: Annotated[int, Field(description="The selection's revision, for `accept/`.")]
    label: str
    title: str
    cost: Dollars | None
    parameters: StoredParameters
    present_parameters: StoredParameters | None
    annual_accrual: AnnualAccrual | None
    change: DollarsAYear | None
    missing: list[StoredWarning]
    draft: EstimatesWithStatus | None
