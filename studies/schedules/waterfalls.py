"""Why the expense changed, as a table and a chart."""

from collections.abc import Mapping

from analysis.depreciation.declarations import known
from depmath.rounding import round_half_up
from exhibits import Chart, Column, Exhibit, Series, Table
from studies.schedules.declarations import Change, HasAccounts, Line, schedule_column
from studies.schedules.layout import (
    ACCOUNT_COLUMNS,
    FOLLOWS,
    Cells,
    Link,
    Printed,
    no_link,
    printed_change,
    remainder,
    schedule_rows,
)
from studies.schedules.totals import CAUSES, Amount, amount_of

Sides = tuple[str, str]
Causes = Mapping[Amount, str]
"""Titles by key. The last is whatever the others leave."""

USUAL_CAUSES: Causes = dict(CAUSES.items())

_USUAL_SIDES = ("Present", "Proposed")
_NOTE = (
    "Each cause's effect is averaged over every order of taking them. The rest is what changed in "
    "the plant, the reserve and its treatment since the rate was set."
)


def causes_table(
    schedules: HasAccounts[Line],
    link: Link[Line] = no_link,
    sides: Sides = _USUAL_SIDES,
    causes: Causes = USUAL_CAUSES,
    follows: Mapping[Amount, Amount] = FOLLOWS,
) -> Table:
    """The change in accrual by account and cause, from `study_schedules` or `compare_studies`."""
    *named, rest = causes

    def finish(printed: Printed, exact: Change) -> Cells:
        return {
            rest: remainder(printed, "annual_accrual", "present_accrual", *named),
            "change": remainder(printed, "annual_accrual", "present_accrual"),
        }

    columns = [
        *ACCOUNT_COLUMNS,
        schedule_column("present_accrual", title=sides[0]),
        *(Column(key, title, "dollars") for key, title in causes.items()),
        schedule_column("annual_accrual", title=sides[1]),
        schedule_column("change"),
    ]
    amounts: list[Amount] = ["present_accrual", *named, "annual_accrual"]
    rows = schedule_rows(schedules["accounts"], amounts, link, finish, follows=follows)
    return Table("Change in annual accrual by cause", columns, rows, _NOTE)


def waterfall_chart(
    figures: Change, sides: Sides = _USUAL_SIDES, causes: Causes = USUAL_CAUSES
) -> list[Exhibit]:
    """Charts why an account's or a total's accrual changed. Empty if the causes are unknown."""
    if figures["due_to_other"] is None:
        return []
    steps = _steps(figures, sides, causes)
    series = Series("Annual accrual", list(steps), list(steps.values()), "waterfall")
    return [Chart("Why the expense changed", "Cause", "Dollars a year", [series])]


def waterfall_table(figures: Change, sides: Sides = _USUAL_SIDES) -> list[Exhibit]:
    if figures["due_to_other"] is None:
        return []
    rows = [{"step": step, "dollars": dollars} for step, dollars in _steps(figures, sides).items()]
    rows[-1]["_style"] = "total"
    columns = [Column("step", "Cause"), Column("dollars", "Annual accrual", "dollars")]
    return [Table("Change by cause", columns, rows, _NOTE)]


def _steps(figures: Change, sides: Sides, causes: Causes = USUAL_CAUSES) -> dict[str, float]:
    after = float(round_half_up(known(figures["annual_accrual"])))
    before = after - (printed_change(figures["present_accrual"], figures["annual_accrual"]) or 0.0)
    # As in the table's total: each named cause is rounded, and the last takes what is left.
    parts = round_half_up([known(amount_of(figures, key)) for key in list(causes)[:-1]]).tolist()
    parts.append(after - before - sum(parts))
    # Two cases may have the same name, and a chart would draw them as one bar.
    last = sides[1] if sides[1] not in (sides[0], *causes.values()) else f"{sides[1]} (after)"
    return {sides[0]: before, **dict(zip(causes.values(), parts, strict=True)), last: after}
