"""The SPR workbench's view of an account's yearly totals."""

from dataclasses import replace
from functools import cached_property
from typing import Any, Literal

from pydantic import Field

from analysis.aging import AgingParameters
from analysis.kind import Inputs
from analysis.kinds.unaged import _spr_exhibits as shown
from analysis.kinds.unaged import spr
from analysis.kinds.unaged._common import selectable
from analysis.kinds.unaged.spr_result import SprIndices, SprResult
from depmath.bands import band_label
from depmath.curves import Curve
from depmath.problems import ResultWarning
from depmath.spr import Placements, judge_curve
from exhibits import Column, Exhibit, Table
from exhibits.declarations import (
    column_of,
    columns_of,
)
from studies.benches.bench import Bench, BenchView
from studies.models import Selection
from studies.schedules import StudyInputs
from studies.wording import worth_saying

_AGING = set(AgingParameters.model_fields)
_HEADLINES = {
    "no_retirements": "nothing has retired",
    "life_undetermined": "no life is determined",
    "few_retirements": "few retirements",
    "silent_years": "years short of retirements",
    "uneven_year": "an uneven year",
    "one_year_band": "one test year",
    "stable_account": "a stable account",
    "tie": "curves are tied",
    "falling_balances": "falling balances",
    "immature": "an immature account",
    "origin_modal": "an origin-modal winner",
    "life_drift": "life drifts",
    "poor_fit": "a poor fit",
}


class SprView(BenchView, spr.SprParameters):
    plot: Literal["balances", "retirements"] = Field("balances", title="Plot")


class SprBench(Bench[SprView]):
    kind_name = "spr"
    fit_column = column_of(SprIndices, "ci")
    view_class = SprView

    @classmethod
    def view_of(cls, selection: Selection) -> dict[str, Any]:
        """Adds the selection's own aging to the view, so that selecting again does not undo it."""
        return super().view_of(selection) | selection.proposed.model_dump(include=_AGING)

    @cached_property
    def trial_inputs(self) -> StudyInputs:
        """Selecting a curve also selects this view's aging, so accruals are shown with it."""
        account, aging = self.inputs.account(self.account.pk), self.view.model_dump(include=_AGING)
        return self.inputs.with_account(
            replace(account, proposed=account.proposed.model_copy(update=aging))
        )

    @cached_property
    def placements(self) -> Placements:
        return Placements.of(self.ledger.unaged(self.view.measure), self.view.aging())

    @cached_property
    def result(self) -> SprResult:
        """The search, as a run of this view would store it. Stepping a curve does not need it."""
        return spr.KIND.run(Inputs(self.ledger, self.curves), self.view)

    def fit(self, curve: Curve) -> float:
        return judge_curve(self.placements, curve, self.view.test_band).ci

    def best_name(self) -> str | None:
        return next(iter(spr.candidates(self.result)), None)

    def warnings(self) -> tuple[ResultWarning, ...]:
        return tuple(ResultWarning(**warning) for warning in worth_saying(self.result["warnings"]))

    @property
    def ranking_warning(self) -> str:
        found = [_HEADLINES[w.code] for w in self.warnings() if w.code in _HEADLINES]
        return f"Take care: {'; '.join(found)}. The warnings say what to try." if found else ""

    @cached_property
    def ranking_table(self) -> Table:
        columns = [
            Column("rank", "Rank", "year"),
            Column("name", "Curve"),
            *columns_of(SprIndices, "ci", "rei"),
        ]
        if self.view.method != "balances":
            columns.insert(2, column_of(SprIndices, "error"))
        rows = []
        for rank, row in enumerate(self.result["ranking"], start=1):
            curve = selectable(row) if row["determined"] else None
            cells = {"curve": curve, "name": curve or f"{row['curve']}: no life"}
            rows.append(row | cells | {"rank": "tied" if curve and row["tied"] else rank})
        return Table("Short ranking", columns, rows, "Indices are of the lives before rounding.")

    @property
    def test_years(self) -> str:
        return band_label(self.result["test_band"])

    def indices(self) -> list[Column]:
        """The columns of the indices shown above the chart, whose help is printed under it."""
        return [column for column in shown.ranking_table(self.result).columns if column.help]

    def details(self) -> list[Exhibit]:
        return [*shown.band_exhibits(self.result), shown.ranking_table(self.result)]
