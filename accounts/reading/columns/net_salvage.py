"""A column of net salvage in dollars, in place of gross salvage, cost of removal or both."""

from collections.abc import Collection

import numpy as np

from accounts.reading.columns.vocabulary import role_of
from accounts.reading.options import Choice, Question, Role
from accounts.reading.rows.table import Table
from accounts.reading.wording import quoted
from depmath.arrays import Ints
from depmath.problems import InputError

PARTS = (Role.GROSS_SALVAGE, Role.COST_OF_REMOVAL)
NETS = (Role.NET_SALVAGE, Role.NET_REMOVAL_COST)
_BARE = (Role.NET_SALVAGE_PERCENT, 1)


def bare_header(roles: Collection[Role], labels: list[str]) -> str | None:
    """“Net salvage”, which among parameters is a percent, where it may stand in for a part."""
    parts = sum(part in roles for part in PARTS)
    taken = any(role in roles for role in (*NETS, Role.CURVE, Role.LIFE, Role.RATE_PERCENT))
    if taken or parts == len(PARTS) or not (parts or Role.RETIREMENT in roles):
        return None
    return next((label for label in labels if role_of(label) == _BARE), None)


def require_clear(table: Table, chosen: Collection[str]) -> None:
    """`chosen` has the headers of the columns whose meaning the analyst gave."""
    if Role.NET_SALVAGE not in table or (label := table.labels[Role.NET_SALVAGE]) in chosen:
        return
    if role_of(label) == _BARE:
        doubt = "may hold dollars or percents"
    elif table.cents(Role.NET_SALVAGE).sum() > 0:
        doubt = "adds up to more than zero, which some books write for a net cost"
    else:
        return
    answers = {
        Role.NET_SALVAGE: "Dollars of salvage less removal cost",
        Role.NET_REMOVAL_COST: "Dollars of removal cost less salvage",
        Role.IGNORE: "Percents, or nothing that is needed",
    }
    raise Question(
        f"Column {quoted(label)} {doubt}. What does it hold?",
        "columns",
        [Choice(words, {"columns": {label: role}}) for role, words in answers.items()],
    )


def missing_parts(table: Table, amounts: dict[Role, Ints]) -> dict[Role, Ints]:
    """What the net column says of the parts that `amounts`, signed as the ledger is, lacks."""
    if not (nets := [role for role in NETS if role in table]):
        return {}
    gross, removal = (amounts.get(part) for part in PARTS)
    label = quoted(table.labels[nets[0]])
    if nets[1:] or (gross is not None and removal is not None):
        raise InputError(f"Column {label} repeats what other columns give. Mark it as not used.")
    net = table.cents(nets[0]) * (1 if nets[0] == Role.NET_SALVAGE else -1)
    stated = table.filled(nets[0])
    if gross is not None:
        parts = {Role.COST_OF_REMOVAL: (gross - net) * stated}
        message = f"Cost of removal was worked out from gross salvage and column {label}."
    elif removal is not None:
        parts = {Role.GROSS_SALVAGE: (net + removal) * stated}
        message = f"Gross salvage was worked out from cost of removal and column {label}."
    else:
        parts = {Role.GROSS_SALVAGE: np.maximum(net, 0), Role.COST_OF_REMOVAL: np.maximum(-net, 0)}
        message = (
            f"Column {label} gives only the net. A gain was entered as gross salvage and a loss as "
            "cost of removal, so the net percent is right and its two parts are understated."
        )
    if any(cents.sum() < 0 for cents in parts.values()):
        message += " It adds up to less than zero: check that column's sign."
    table.log.note("net_salvage_split", message)
    return parts
