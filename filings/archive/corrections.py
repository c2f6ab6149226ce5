"""What today's rules would change in a filing that was computed under earlier ones."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache

from pydantic import Field

from analysis.corrections import ChangedFigure, Effect, quoted, responsible, run_effect
from analysis.kind import Inputs
from depmath.rules import CURRENT_RULES, Rules
from exhibits import Column, Table
from filings.archive.contents import ledger_read
from filings.archive.frozen import FrozenStudy
from studies.schedules import StudyInputs
from studies.schedules.corrections import schedule_effects, schedules_under

WHOLE_STUDY = "All"


class CorrectedFigures(Effect):
    """Of the study's total, of an account's schedule or of a run. `before` is the filed figure."""

    account: int | None = Field(description="Its key; null for the study's total.")
    label: str
    run: str | None = Field(default=None, description="Its key; null for a schedule.")
    subject: str

    def lines(self) -> Iterator[str]:
        owner = "The study" if self.account is None else f"Account {self.label}"
        yield f"{owner}, {self.subject}"
        for figure in self.figures:
            yield "  {}: filed {}, today {}".format(figure.name, *figure.texts)
        yield from (f"  Correction {code}: {quoted([code])}" for code in self.corrections)


def is_of_earlier_rules(frozen: FrozenStudy) -> bool:
    own = (frozen.run(key).own_rules for key in frozen.run_keys)
    return frozen.contents.own_rules != CURRENT_RULES or any(r != CURRENT_RULES for r in own)


def corrected_figures(
    frozen: FrozenStudy, progress: Callable[[float], None] = Inputs.progress
) -> list[CorrectedFigures]:
    """Lists what today's rules change: the total, then the schedules, then the runs.

    Call it only for an archive that verifies.
    """
    if not is_of_earlier_rules(frozen):
        return []
    inputs = frozen.inputs
    return [*_of_schedules(frozen, inputs), *_of_runs(frozen, inputs, progress)]


def corrections_table(
    found: Sequence[CorrectedFigures], link: Callable[[CorrectedFigures], str | None]
) -> Table:
    rows = [
        {
            "label": one.label,
            "subject": one.subject[:1].upper() + one.subject[1:],
            "figure": figure.name,
            "filed": figure.texts[0],
            "today": figure.texts[1],
            "corrections": quoted(one.corrections),
            "_links": {"subject": address} if (address := link(one)) else {},
        }
        for one in found
        for figure in one.figures
    ]
    columns = [Column("label", "Account"), Column("subject", "In"), Column("figure", "Figure")]
    columns += [Column("filed", "Filed"), Column("today", "Today")]
    columns.append(Column("corrections", "Corrections responsible"))
    note = (
        "The chief figures of each schedule and run that changes, from the same records and "
        "selections. The filed figures stand as filed."
    )
    return Table("What today's rules would change", columns, rows, note)


def _of_schedules(frozen: FrozenStudy, inputs: StudyInputs) -> Iterator[CorrectedFigures]:
    earlier = frozen.contents.own_rules
    effects = schedule_effects(inputs, dict.fromkeys(frozen.accounts, earlier), explain=True)
    if not any(effects.values()):
        return

    @cache
    def total(rules: Rules) -> float | None:
        accrual: float | None
        accrual = schedules_under(inputs, rules, explain=False)["totals"]["annual_accrual"]
        return accrual

    if corrections := responsible(total, earlier):
        filed = frozen.schedules["totals"]["annual_accrual"]
        figure = ChangedFigure(
            name="Annual accrual", before=filed, today=total(CURRENT_RULES), format="dollars"
        )
        yield CorrectedFigures(
            account=None,
            label=WHOLE_STUDY,
            subject="total",
            corrections=corrections,
            figures=[figure.legible()],
        )
    for key, account in frozen.accounts.items():
        if effect := effects[key]:
            yield CorrectedFigures(
                account=key, label=account.label, subject="schedule", **dict(effect)
            )


def _of_runs(
    frozen: FrozenStudy, inputs: StudyInputs, progress: Callable[[float], None]
) -> Iterator[CorrectedFigures]:
    keys, plain_inputs = frozen.run_keys, Inputs(curves=inputs.curves)
    for done, run in enumerate(map(frozen.run, keys)):
        progress(done / len(keys))
        account, kind = inputs.account(run.account), run.declaration
        read = replace(
            plain_inputs, given_ledger=account.ledger and ledger_read(account.ledger, run.year)
        )
        if effect := run_effect(kind, kind.parameters.parse(run.parameters), read, run.own_rules):
            yield CorrectedFigures(
                account=run.account,
                label=account.label,
                run=run.key,
                subject=f"{run} ({run.kind})",
                **dict(effect),
            )
