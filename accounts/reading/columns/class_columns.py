"""Columns of special retirements, salvage and removal cost beside the ordinary ones."""

from collections.abc import Callable

import numpy as np

from accounts.reading.options import CLASSED_MEANINGS, Question, Role, Signed
from accounts.reading.rows.identity import Accounts
from accounts.reading.rows.table import Table
from accounts.reading.values.sign_evidence import Ties
from accounts.reading.values.signs import ledger_signs
from accounts.reading.wording import quoted
from accounts.records.classes import UNCODED, RetirementClass, class_named
from depmath.arrays import Ints

CLASSED_ROLES = {
    Role(meaning): (Role(kind), name)
    for meaning, (kind, name) in CLASSED_MEANINGS.items()
    if name != RetirementClass.REGULAR
}
"""For each column of a special class: the ordinary column of its type, and the class."""


def split_role(role: Role) -> tuple[Role, str]:
    return CLASSED_ROLES.get(role, (role, UNCODED))


def sign_columns(
    table: Table,
    accounts: Accounts,
    kind: Signed,
    amounts: dict[Role, Ints],
    ties_of: Callable[[Ints], Ties] | None = None,
) -> None:
    """Signs the `amounts` of that type as the ledger does, with none counted in two columns."""
    ordinary = Role(kind)
    if not (roles := [role for role in amounts if split_role(role)[0] == ordinary]):
        return
    if special := [role for role in roles if role != ordinary and amounts[role].any()]:
        _face_one_way(table, amounts, [role for role in roles if amounts[role].any()])
        apart = np.sum([amounts[role] for role in special], axis=0)
        if ordinary in amounts and _includes(table, ordinary, special, amounts, ties_of):
            amounts[ordinary] -= apart
    total = np.sum([amounts[role] for role in roles], axis=0)
    signs = ledger_signs(table, accounts, kind, total, ties_of(total) if ties_of else None)
    signs[total == 0] = -1 if signs[total != 0].sum() < 0 else 1
    for role in roles:
        either = table.options.signs.get(kind) == "either"
        amounts[role] = np.abs(amounts[role]) if either else amounts[role] * signs


def _face_one_way(table: Table, amounts: dict[Role, Ints], roles: list[Role]) -> None:
    """Proceeds may be written as credits beside salvage that is not. No column is all reversals."""
    first, *others = roles
    sign = -1 if amounts[first].sum() < 0 else 1
    for role in others:
        if (amounts[role] * sign <= 0).all():
            amounts[role] *= -1
            table.log.note(
                "signs_turned",
                f"Column {quoted(table.labels[role])} is signed the other way from column "
                f"{quoted(table.labels[first])}. None of its amounts was taken for a reversal.",
            )


def _includes(
    table: Table,
    ordinary: Role,
    special: list[Role],
    amounts: dict[Role, Ints],
    ties_of: Callable[[Ints], Ties] | None,
) -> bool:
    """Whether the plain column is a total, of which the special ones are a part."""
    whole, part = amounts[ordinary], np.sum([amounts[role] for role in special], axis=0)
    label = table.labels[ordinary]
    if class_named(label) == RetirementClass.REGULAR or (np.abs(part) > np.abs(whole)).any():
        return False
    if table.options.special_columns is None and ties_of:
        within, beside = (
            (ties_of(cents).signs != 0)[part != 0].all() for cents in (whole, whole + part)
        )
        if within != beside:
            table.log.found(special_columns="included" if within else "apart")
    if table.options.special_columns is None:
        names = " and ".join(quoted(table.labels[role]) for role in special)
        raise Question.among(
            f"Does column {quoted(label)} include the amounts under {names}?",
            "special_columns",
            {"apart": "No: the columns are to be added", "included": "Yes: it is their total"},
        )
    return table.options.special_columns == "included"
