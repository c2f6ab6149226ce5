"""Setting the life span of all the accounts of a plant site or generating unit at once."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from django.db import transaction

from access.errors import ConflictError
from access.models import User
from analysis.depreciation import LifeSpan
from depmath.problems import InputError
from depmath.rounding import apportion
from studies.loading import load_inputs
from studies.models import Study
from studies.schedules import AccountInputs, StudyInputs
from studies.selections import lock, select


@dataclass(frozen=True)
class Unit:
    """The depreciable accounts of one site and unit. `revision` rises when any of them changes."""

    site: str
    unit: str
    accounts: tuple[AccountInputs, ...]
    revision: int

    @property
    def label(self) -> str:
        return " / ".join(part for part in (self.site, self.unit) if part)

    @property
    def costs(self) -> list[float]:
        return [a.ledger.balance_cents / 100 if a.ledger else 0.0 for a in self.accounts]

    @property
    def life_span(self) -> dict[str, Any]:
        """The life-span values that its accounts agree on, and their total dismantlement cost."""
        values = {
            name: [getattr(account.proposed, name) for account in self.accounts]
            for name in LifeSpan.model_fields
        }
        agreed = {name: own[0] for name, own in values.items() if len(set(own)) == 1}
        dismantlement = round(sum(filter(None, values["dismantlement_cost"])), 2)
        return agreed | {"dismantlement_cost": dismantlement or None}


def units_of(study: Study, inputs: StudyInputs) -> list[Unit]:
    revisions: dict[Any, int] = dict(study.selections.values_list("account", "revision"))
    members = defaultdict(list)
    for account in inputs.accounts:
        if (account.site or account.unit) and account.proposed.treatment != "non_depreciable":
            members[account.site, account.unit].append(account)
    return [
        Unit(site, unit, tuple(accounts), sum(revisions.get(a.key, 0) for a in accounts))
        for (site, unit), accounts in sorted(members.items())
    ]


def unit_named(study: Study, site: str, unit: str) -> Unit:
    for found in units_of(study, load_inputs(study)):
        if (found.site, found.unit) == (site, unit):
            return found
    raise InputError(f"No depreciable account has the site “{site}” and the unit “{unit}”.")


@transaction.atomic
def set_life_span(
    user: User | None,
    study: Study,
    site: str,
    unit: str,
    revision: int | None,
    changes: Mapping[str, Any],
) -> Unit:
    """Changes the `LifeSpan` values named. Dismantlement is shared among the accounts by cost."""
    values = LifeSpan.parse(changes).model_dump(mode="json", exclude_unset=True)
    lock(study)
    found = unit_named(study, site, unit)
    if revision not in (None, found.revision):
        raise ConflictError(
            f"An account of {found.label} was changed after you opened it, so nothing was saved."
        )
    shares: list[dict[str, float]] = [{} for _ in found.accounts]
    if total := values.get("dismantlement_cost"):
        costs = np.maximum(found.costs, 0)
        if not costs.any():
            raise InputError(f"{found.label} has no plant in service to bear a dismantlement cost.")
        parts = apportion(total * costs / costs.sum(), digits=2).tolist()
        shares = [{"dismantlement_cost": part} for part in parts]
    accounts = study.accounts().in_bulk([account.key for account in found.accounts])
    for account, share in zip(found.accounts, shares, strict=True):
        select(user, study, accounts[account.key], None, parameters=values | share)
    return unit_named(study, site, unit)
