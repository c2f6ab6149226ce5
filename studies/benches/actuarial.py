"""The curve-fitting workbench's view of an aged account."""

from functools import cached_property
from typing import Any, Literal

from pydantic import Field

from analysis.kinds.actuarial.curve_fit import RESIDUAL_HELP, SCORE_COLUMNS, CurveFitParameters
from analysis.kinds.shared.curve_search import candidate_name, search_types
from analysis.kinds.shared.observed import life_table_exhibit, observed_result
from analysis.parameters import Band
from depmath.curves import Curve
from depmath.lifetables import LifeTable, life_table
from depmath.matching import Ranking, match_curves, residual_measure
from depmath.problems import ResultWarning
from depmath.records import AgedRecord
from exhibits import Column, Table
from studies.benches.bench import Bench, BenchView


class ActuarialView(BenchView, CurveFitParameters):
    other_bands: list[Band] = Field([], max_length=3, title="Also show bands")
    plot: Literal["survivors", "ratios"] = Field("survivors", title="Plot")
    uncertainty: bool = Field(False, title="90% band")


class ActuarialBench(Bench[ActuarialView]):
    kind_name = "curve-fit"
    fit_column = Column("residual", "Residual", "number", 2, RESIDUAL_HELP)
    view_class = ActuarialView

    @cached_property
    def record(self) -> AgedRecord:
        return self.ledger.aged(self.view.measure)

    @cached_property
    def whole(self) -> LifeTable:
        return life_table(self.record, self.view.experience, self.view.placement, self.view.method)

    @cached_property
    def fitted(self) -> LifeTable:
        """The life table up to the T-cut."""
        return self.view.cut(self.whole)

    @cached_property
    def others(self) -> list[LifeTable]:
        """Other experience bands, which are shown but not fitted."""
        view = self.view
        return [life_table(self.record, b, view.placement, view.method) for b in view.other_bands]

    @cached_property
    def ranking(self) -> Ranking:
        types = search_types(self.curves, self.view.curve_set, self.view.curves)
        return match_curves(self.fitted, types, self.view.criterion)

    def fit(self, curve: Curve) -> float:
        return residual_measure(self.fitted, curve)

    def best_name(self) -> str | None:
        best = self.ranking.best.curve
        return candidate_name(best.type.name, best.life) if self.ranking.is_determined else None

    def warnings(self) -> tuple[ResultWarning, ...]:
        return (*self.ranking.warnings, *self.ledger.warnings("life"))

    @cached_property
    def ranking_table(self) -> Table:
        columns = [Column("rank", "Rank", "year"), Column("name", "Curve"), self.fit_column]
        if score := SCORE_COLUMNS.get(self.view.criterion):
            columns.append(score)
        rows: list[dict[str, Any]] = []
        for rank, match in enumerate(self.ranking.matches, start=1):
            kind = match.curve.type.name
            name = f"{kind}: no life" if match.at_edge else candidate_name(kind, match.curve.life)
            rows.append(
                {"rank": rank, "name": name, "residual": match.residual, "score": match.score}
                | ({} if match.at_edge else {"curve": name})
            )
        return Table("Ranking", columns, rows, "Residuals here are of the lives before rounding.")

    def life_table(self) -> Table:
        observed = observed_result(self.whole, self.view.measure, self.view.method)
        return life_table_exhibit(observed, self.fitted.ends[-1])
