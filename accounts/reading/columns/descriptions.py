"""Telling a column that describes each row from one that gives the account's title."""

from dataclasses import replace

import numpy as np
import pandas as pd

from accounts.reading.options import Role
from accounts.reading.rows.class_hints import hints_at_class
from accounts.reading.rows.classes import holds_only_classes
from accounts.reading.rows.identity import KEY_ROLES
from accounts.reading.rows.table import Table
from accounts.reading.wording import quoted
from accounts.records.classes import class_named


def without_false_title(table: Table, *, may_be_reworded: bool) -> Table:
    """A title that varies within an account describes the rows, and may give their classes.

    If it `may_be_reworded` from year to year, it stays a title unless it hints at a class.
    """
    title, label = table.text(Role.TITLE), table.labels[Role.TITLE]
    rows = pd.DataFrame({str(role): table.text(role).categorical().codes for role in KEY_ROLES})
    keys = list(rows.columns)
    rows["text"] = title.categorical().codes
    varies = rows.groupby(keys)["text"].transform("nunique").to_numpy() > 1
    first = rows.groupby(keys)["text"].transform("first")
    # A title may stand on an account's first row alone.
    differs = (rows["text"] != first).to_numpy() & ~title.blank
    hinting = title.where(hints_at_class)
    is_telling = (hinting & differs).any() or title.where(lambda t: bool(class_named(t))).any()
    if not (is_telling or (hinting & varies).any() or (differs.any() and not may_be_reworded)):
        return table
    is_classes = holds_only_classes(set(np.asarray(title.texts)[title.codes]), label)
    roles = (Role.RETIREMENT_CLASS, Role.DESCRIPTION) if is_classes else (Role.DESCRIPTION,)
    if not (is_telling or differs.any() or is_classes):
        # The first row's text may be a title or a hint, so it serves as both.
        return table if Role.DESCRIPTION in table else _with(table, Role.DESCRIPTION)
    if not (role := next((role for role in roles if role not in table), None)):
        table.log.note(
            "title_varies",
            f"Column {quoted(label)} was read as the account's title, but varies within an "
            "account. If it gives classes of retirement, choose it as the description.",
        )
        return table
    table = _with(table, role)
    del table.columns[Role.TITLE], table.labels[Role.TITLE]
    table.log.options = table.options.updated({"columns": {label: role}})
    return table


def _with(table: Table, role: Role) -> Table:
    return replace(
        table,
        columns=table.columns | {role: table.columns[Role.TITLE]},
        labels=table.labels | {role: table.labels[Role.TITLE]},
    )
