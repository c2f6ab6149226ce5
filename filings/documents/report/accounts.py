"""One account's part of the report: its estimates, their reasons and the evidence."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from analysis.kinds.actuarial.curve_fit import CurveFitResult
from analysis.kinds.salvage.net_salvage import WIDTHS, NetSalvageResult, bands_of
from depmath.curves import parse_curve_name
from depmath.problems import InputError
from exhibits import Chart, Column, Exhibit, Fact, Facts, Series, Table
from exhibits.declarations import HasWarnings
from filings.archive import FrozenAccount, FrozenRun, FrozenStudy
from filings.archive.wording import decisions_of, labels_of
from filings.documents.captions import (
    SCOPE_WARNINGS,
    accrual_scope,
    curve_source,
    life_scope,
    salvage_scope,
)
from filings.documents.report.blocks import Block, bullets, exhibit, heading, paragraphs
from studies.schedules import account_exhibits
from studies.schedules.declarations import FiledAccountSchedule
from studies.schedules.totals import NON_DEPRECIABLE

_BEST_RANKED = 6
# More curves than this cannot be told apart in black and white.
_CURVES_DRAWN = 2
_SAID_ELSEWHERE = (*SCOPE_WARNINGS, "simulated_ledger")


def account_blocks(frozen: FrozenStudy, account: FrozenAccount) -> Iterator[Block]:
    figures = frozen.schedule_of(account.key)
    life, salvage = (
        frozen.run(key) if key else None for key in (account.life_exhibit, account.salvage_exhibit)
    )
    accrual = account_exhibits(figures) if figures["group"] != NON_DEPRECIABLE else []

    def titled(item: Exhibit, scope: str) -> Block:
        if isinstance(item, Chart) and item.x_title == "Age" and figures["final_retirement"]:
            scope += f" The curve is of interim retirements, until {figures['final_retirement']}."
        return exhibit(item, scope, f"Account {account.label}: {item.title}")

    yield exhibit(_headline(figures, accrual))
    yield from bullets("Incomplete", (warning["message"] for warning in figures["missing"]))
    yield from _reasons(frozen, account, figures["parameters"]["treatment"] == "depreciated")
    warnings = [
        *figures["warnings"],
        *(w for r in (life, salvage) if r for w in r.result_as(HasWarnings)["warnings"]),
    ]
    yield from bullets(
        "Warnings", (w["message"] for w in warnings if w["code"] not in _SAID_ELSEWHERE)
    )

    if life is None or life.kind == "spr":
        scope = f"No observed points, so no band, T-cut or exclusion. {curve_source(frozen)}"
        yield from (titled(chart, scope) for chart in _survivor_chart(frozen, figures))
    if life:
        yield from (titled(item, life_scope(frozen, life)) for item in _life_exhibits(life))
    if salvage:
        yield from (titled(item, salvage_scope(salvage)) for item in _salvage_exhibits(salvage))
    for table in accrual[1:]:
        basis = f"{figures['method']}. Survivor curve: {figures['curve'] or 'none'}."
        yield titled(table, f"{basis} {accrual_scope(frozen)}")


def _headline(figures: FiledAccountSchedule, accrual: Sequence[Any]) -> Facts:
    facts = [
        Fact("Original cost", figures["cost"], "dollars"),
        Fact("Book reserve", figures["book_reserve"], "dollars"),
    ]
    if not accrual:
        note = "Non-depreciable: nothing accrues." if figures["group"] == NON_DEPRECIABLE else ""
        return Facts("", facts, note)
    if figures["parameters"]["reserve_treatment"] == "redistribute":
        facts.append(Fact("Reserve after redistribution", figures["allocated_reserve"], "dollars"))
    present = [
        Fact("Present curve", figures["present_curve"]),
        Fact("Present net salvage", figures["present_net_salvage_percent"], "percent", 1),
        Fact("Present rate", figures["present_rate_percent"], "percent"),
        Fact("Present accrual", figures["present_accrual"], "dollars"),
    ]
    own = accrual[0].facts
    return Facts("", [*own[:6], *facts[:2], *present, *facts[2:], *own[6:]], accrual[0].note)


def _reasons(frozen: FrozenStudy, account: FrozenAccount, are_due: bool) -> Iterator[Block]:
    reasons = {
        "Life": (account.life_reason, account.life_run),
        "Net salvage": (account.salvage_reason, account.salvage_run),
    }
    for title, (reason, cited) in reasons.items():
        if reason or cited or are_due:
            yield heading(title, 3)
            yield from paragraphs(f"{reason or 'No reason is given.'}{_citation(frozen, cited)}")
    if written := paragraphs(frozen.contents.narrative.get(str(account.key), "")):
        yield from (heading("Discussion", 3), *written)
    yield from bullets("Decisions about the records", _decisions(frozen, account.key))


def _citation(frozen: FrozenStudy, key: str | None) -> str:
    if key is None:
        return ""
    run = frozen.run(key)
    return f" (Evidence: {run}, {run.declaration.title.lower()}.)"


def _decisions(frozen: FrozenStudy, key: int) -> Iterator[str]:
    """Yields the decisions about an account's records, with their reasons.

    Corrections and findings are only counted, since they may quote a transaction.
    """
    own = [decided for decided in decisions_of(frozen) if key in decided.accounts]
    counted: Counter[tuple[str, str]] = Counter()
    for decided in own:
        if decided.kind == "Exclusion":
            yield f"Excluded: {decided.what}. Reason: {decided.reason}"
        elif decided.kind == "Inclusion":
            yield f"{decided.what}. Reason: {decided.reason}"
        elif decided.kind == "Combination":
            yield f"{decided.what}: {labels_of(frozen, decided.accounts)}. Reason: {decided.reason}"
        else:
            counted[decided.kind.lower(), decided.reason] += 1
    for (kind, reason), number in counted.items():
        yield f"{number:,} {kind}{'s' * (number > 1)}. Reason: {reason}"


def _survivor_chart(frozen: FrozenStudy, figures: FiledAccountSchedule) -> list[Chart]:
    """The proposed and present curves, for an account with no observed one."""
    curves = {}
    for name, side in {figures["present_curve"]: "Present", figures["curve"]: "Proposed"}.items():
        try:
            if name and figures["curve"] and parse_curve_name(name).life:
                curves[f"{side}, {name}"] = frozen.curves.curve(name)
        except InputError:
            # The account's warnings already say that this curve cannot be calculated.
            continue
    if not curves:
        return []
    ages = np.linspace(0, 1.1 * max(min(c.maximum_age, 3 * c.life) for c in curves.values()), 400)
    series = [
        Series(name, ages.tolist(), (100 * curve.surviving(ages)).tolist())
        for name, curve in reversed(curves.items())
    ]
    return [Chart(f"Survivor curve {figures['curve']}", "Age", "Percent surviving", series)]


def _life_exhibits(run: FrozenRun) -> Iterator[Exhibit]:
    """Picks a life run's exhibits for the report: its chart, fit, ranking and life table."""
    shown = run.declaration.exhibits(run.result)
    by_title: dict[str, Any] = {item.title: item for item in shown}
    ranking = by_title["Ranking"]
    if run.kind == "spr":
        yield by_title["Balances"]
        yield from (item for item in shown if isinstance(item, Facts))
        yield replace(ranking, title="SPR ranking")
        return
    result = run.result_as(CurveFitResult)
    chart = next(item for item in shown if isinstance(item, Chart))
    others = {line["name"] for line in result["fitted"][_CURVES_DRAWN:]}
    chart = replace(chart, series=[one for one in chart.series if one.name not in others])
    note = f"The best {min(_BEST_RANKED, len(ranking.rows))} of {len(ranking.rows)} types."
    if candidate := result["candidate"]:
        names = {candidate["name"]: f"{candidate['name']}, selected"}
        chart = replace(
            chart, series=[replace(s, name=names.get(s.name, s.name)) for s in chart.series]
        )
        note += f" The selected {candidate['name']} has a residual of {candidate['residual']:.2f}."
    yield chart
    yield replace(ranking, rows=ranking.rows[:_BEST_RANKED], note=note)
    yield by_title["Life table"]


def _salvage_exhibits(run: FrozenRun) -> Iterator[Exhibit]:
    """The chart, and the yearly table with each moving band's percent beside its last year."""
    result = run.result_as(NetSalvageResult)
    shown = run.declaration.exhibits(result)
    if result["since_first_recorded"]:
        yield next(item for item in shown if isinstance(item, Chart))
    table = next(item for item in shown if isinstance(item, Table))
    rows = {row[table.columns[0].key]: dict(row) for row in table.rows}
    for width in WIDTHS:
        for band in bands_of(result, width):
            rows[band["last_year"]][f"band_{width}"] = band["net_salvage_percent"]
    bands = [Column(f"band_{width}", f"Net %, {width} years", "percent", 1) for width in WIDTHS]
    yield replace(table, columns=[*table.columns, *bands], rows=list(rows.values()))
