"""The report's cover, and what comes before and after the accounts."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from typing import Literal

from exhibits import Column, Fact, Row, Table
from exhibits.formats import format_value
from filings.archive import FrozenStudy
from filings.documents.captions import (
    NARRATIVE_SECTIONS,
    accrual_scope,
    curve_source,
    exclusions_of,
    life_terms,
)
from filings.documents.report.blocks import (
    Block,
    bullets,
    exhibit,
    heading,
    literal,
    paragraphs,
    section,
    with_currency,
)
from filings.documents.report.ferc import ferc_table
from filings.documents.report.methods import methods_used
from studies.schedules import (
    causes_table,
    comparison_table,
    components_table,
    headline,
    life_span_table,
    reserves_table,
    summary_table,
    waterfall_chart,
)
from studies.schedules.declarations import schedule_column

_TITLE, _COST = schedule_column("title", title="Function"), schedule_column("cost")
_BY_FUNCTION = [
    _TITLE,
    _COST,
    schedule_column("present_rate_percent"),
    schedule_column("present_accrual"),
    schedule_column("rate_percent", title="Proposed rate"),
    schedule_column("annual_accrual", title="Proposed accrual"),
    schedule_column("change"),
]
_BASES = [
    schedule_column("label"),
    schedule_column("curve"),
    Column("analysis", "Analysis"),
    Column("bands", "Bands"),
    Column("t_cut", "T-cut"),
    Column("exclusions", "Exclusions"),
]


def cover(frozen: FrozenStudy) -> Block:
    contents = frozen.contents
    day = f"{contents.filed_at:%B} {contents.filed_at.day}, {contents.filed_at.year}"
    lines = [f"DRAFT of {day}. It has not been filed, and any figure may change."]
    if contents.number:
        by = f" by {contents.filed_by}" if contents.filed_by else ""
        deed = "shared" if contents.shared_as else "filed"
        lines = [f"{contents.edition.capitalize()}, {deed} {day}{by}"]
    if contents.is_simulated:
        lines.append("The records in this study are simulated. They are not a utility's books.")
    return {
        "utility": literal(contents.utility),
        "title": literal(contents.title),
        "subtitle": f"Annual depreciation accruals for plant at December 31, {contents.year}",
        "cover": [literal(line) for line in lines],
    }


def opening_sections(frozen: FrozenStudy) -> list[Block]:
    methods = [heading("Methods"), *methods_used(frozen), *_narrative(frozen, "methods", 2)]
    return [
        section([*_narrative(frozen, "introduction", 1), *_summary(frozen)], "Summary"),
        section(methods, "Methods"),
        *_schedules(frozen),
    ]


def closing_sections(frozen: FrozenStudy) -> list[Block]:
    conclusion = _narrative(frozen, "conclusion", 1)
    return [section([*conclusion, *_record(frozen)], "About this version")]


def _narrative(frozen: FrozenStudy, name: str, level: int) -> list[Block]:
    written = paragraphs(frozen.contents.narrative.get(name, ""))
    return [heading(NARRATIVE_SECTIONS[name], level), *written] if written else []


def _summary(frozen: FrozenStudy) -> Iterator[Block]:
    schedules, scope = frozen.schedules, accrual_scope(frozen)
    rows = list(_by_function(comparison_table(schedules)))
    yield heading("Summary")
    yield from paragraphs(_result_in_words(frozen, rows))
    if frozen.contents.note:
        yield from paragraphs(f"About this version: {frozen.contents.note}")
    yield exhibit(headline(schedules))
    yield from bullets("Warnings", (warning["message"] for warning in schedules["warnings"]))
    yield from _narrative(frozen, "findings", 2)
    yield exhibit(Table("Annual accruals by function", _BY_FUNCTION, rows), scope)
    yield from (exhibit(chart, scope) for chart in waterfall_chart(schedules["totals"]))


def _by_function(schedule: Table) -> Iterator[Row]:
    """Yields the schedule's own subtotals and totals, so that the summary prints the same."""
    for row in schedule.rows:
        if row["_style"] == "subtotal":
            function = row[_TITLE.key].removeprefix("Total ").capitalize()
            yield {**row, _TITLE.key: function, "_style": ""}
        elif row["_style"] == "total":
            yield row


def _result_in_words(frozen: FrozenStudy, by_function: list[Row]) -> str:
    totals = frozen.schedules["totals"]
    if not totals["complete"]:
        return (
            f"The study has no total yet: {totals['incomplete_count']} of its "
            f"{totals['account_count']} accounts are incomplete."
        )

    # Quote the cost as the table below prints it, where rows are rounded so as to add up.
    for row in by_function:
        if row[_TITLE.key] == "Total depreciable plant":
            totals = totals | {"depreciable_cost": row[_COST.key]}

    def dollars(key: Literal["annual_accrual", "depreciable_cost", "present_accrual"]) -> str:
        return with_currency(Fact(key, totals[key], "dollars"))

    words = (
        f"This study proposes an annual depreciation accrual of {dollars('annual_accrual')} on "
        f"{dollars('depreciable_cost')} of depreciable plant at December 31, {frozen.contents.year}"
    )
    if totals["rate_percent"] is not None:
        words += f", a composite rate of {format_value(totals['rate_percent'], 'percent')}"
    if totals["present_accrual"] is not None:
        words += f". At present rates the same plant accrues {dollars('present_accrual')}"
    return f"{words}."


def _schedules(frozen: FrozenStudy) -> Iterator[Block]:
    schedules, numbers = frozen.schedules, count(1)
    tables = [summary_table(schedules), comparison_table(schedules)]
    if schedules["totals"]["due_to_other"] is not None:
        tables.append(causes_table(schedules))
    tables += [components_table(schedules), reserves_table(schedules)]
    if (life_spans := life_span_table(schedules)).rows:
        tables.append(life_spans)
    scoped = [(table, accrual_scope(frozen)) for table in (*tables, ferc_table(schedules))]
    scoped.append((_bases_table(frozen), curve_source(frozen)))
    for (table, scope), number in zip(scoped, numbers, strict=False):
        numbered = replace(table, title=f"Schedule {number}. {table.title}")
        blocks = [exhibit(numbered, scope, listed=True)]
        yield section(
            [heading("Schedules"), *blocks] if number == 1 else blocks,
            f"Schedule {number}",
            landscape=True,
        )


def _bases_table(frozen: FrozenStudy) -> Table:
    rows = []
    for figures in frozen.schedules["accounts"]:
        if key := frozen.accounts[figures["key"]].life_exhibit:
            run = frozen.run(key)
            exclusions = exclusions_of(run).replace("Exclusions: none.", "none")
            rows.append({**figures, **life_terms(run), "exclusions": exclusions})
    empty = "No account's life rests on a statistical analysis."
    return Table("Bands, T-cuts and exclusions of the life analyses", _BASES, rows, empty=empty)


def _record(frozen: FrozenStudy) -> Iterator[Block]:
    contents = frozen.contents
    yield heading("About this version")
    if contents.number:
        yield from paragraphs(
            "The digest at the foot of every page is the SHA-256 of the manifest of this version's "
            "archive, which holds the records, runs, selections and schedules behind this report. "
            "The command “depstudy verify”, given the archive, checks the digest and computes "
            f"every figure again. The figures were computed by "
            f"depstudy {contents.code_version}, under {contents.rules_in_words}."
        )
    else:
        yield from paragraphs(
            "This is a preview of a draft. It has no digest, and no archive to check it by."
        )

    def placed(key: int | None, message: str) -> str:
        return f"Account {frozen.accounts[key].label}: {message}" if key else message

    title = "Left open at filing" if contents.number else "Still open"
    yield from bullets(title, (placed(item.account, item.message) for item in contents.open_items))
