"""Why the expense changed, as a table and a chart."""

from collections.abc import Mapping

from depmath.rounding import round_half_up
from exhibits import Chart, Column, Exhibit, Series, Table
from studies.schedules.layout import (
    ACCOUNT_COLUMNS,
    FOLLOWS,
    Cells,
    Figures,
    Link,
    no_link,
    printed_change,
    remainder,
    schedule_rows,
)
from studies.schedules.totals import CAUSES

Sides = tuple[str, str]
Causes = Mapping[str, str]
"""Titles by key. The last is whatever the others leave."""

_USUAL_SIDES = ("Present", "Proposed")
_NOTE = (
    "Each cause's effect is averaged over every order of taking them. The rest is what changed in "
    "the plant, the reserve and its treatment since the rate was set."
)


def causes_table(
    schedules: Figures,
    link: Link = no_link,
    sides: Sides = _USUAL_SIDES,
    causes: Causes = CAUSES,
    follows: Mapping[str, str] = FOLLOWS,
) -> Table:
    """Of `study_schedules` or `compare_studies`."""
    *named, rest = causes

    def finish(printed: Cells, exact: Figures) -> Cells:
        return {
            rest: remainder(printed, "annual_accrual", "present_accrual", *named),
            "change": remainder(printed, "annual_accrual", "present_accrual"),
        }

    columns = [
        *ACCOUNT_COLUMNS,
        Column("present_accrual", sides[0], "dollars"),
        *(Column(key, title, "dollars") for key, title in causes.items()),
        Column("annual_accrual", sides[1], "dollars"),
        Column("change", "Change", "dollars"),
    ]
    amounts = ["present_accrual", *named, "annual_accrual"]
    rows = schedule_rows(schedules["accounts"], amounts, link, finish, follows=follows)
    return Table("Change in annual accrual by cause", columns, rows, _NOTE)


def waterfall_chart(
    figures: Figures, sides: Sides = _USUAL_SIDES, causes: Causes = CAUSES
) -> list[Exhibit]:
    """Of an account or a total; nothing while its causes are unknown."""
    if figures["due_to_other"] is None:
        return []
    steps = _steps(figures, sides, causes)
    series = Series("Annual accrual", list(steps), list(steps.values()), "waterfall")
    return [Chart("Why the expense changed", "Cause", "Dollars a year", [series])]


def waterfall_table(figures: Figures, sides: Sides = _USUAL_SIDES) -> list[Exhibit]:
    if figures["due_to_other"] is None:
        return []
    rows = [{"step": step, "dollars": dollars} for step, dollars in _steps(figures, sides).items()]
    rows[-1]["_style"] = "total"
    columns = [Column("step", "Cause"), Column("dollars", "Annual accrual", "dollars")]
    return [Table("Change by cause", columns, rows, _NOTE)]


def _steps(figures: Figures, sides: Sides, causes: Causes = CAUSES) -> dict[str, float]:
    after = float(round_half_up(figures["annual_accrual"]))
    before = after - (printed_change(figures["present_accrual"], figures["annual_accrual"]) or 0.0)
    # As in the table's total: each named cause is rounded, and the last takes what is left.
    parts = round_half_up([figures[key] for key in causes][:-1]).tolist()
    parts.append(after - before - sum(parts))
    # Two cases may have the same name, and a chart would draw them as one bar.
    last = sides[1] if sides[1] not in (sides[0], *causes.values()) else f"{sides[1]} (after)"
    return {sides[0]: before, **dict(zip(causes.values(), parts, strict=True)), last: after}
