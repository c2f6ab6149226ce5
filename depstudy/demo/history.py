"""The demo utility's plant records, book reserves and present rates. No database is needed."""

from dataclasses import dataclass, replace
from datetime import date

import numpy as np
import pandas as pd
from numpy.random import Generator

from accounts.ledger import PLANT_EFFECT, Ledger
from accounts.records.simulated import entry_rows, simulated_entries
from depmath.arrays import Floats, Ints
from depmath.curves import BUILT_IN
from depmath.depreciation import Basis, Plant, accrue
from depmath.records import AgedRecord
from depmath.salvage import SalvageEstimate
from depmath.simulation import Simulation, UnitCosts, chunk_rng, simulate, uneven
from depstudy.demo.recipes import PRESENT_STUDY_YEAR, STUDY_YEAR, Recipe, recipes

SEED = 1936
FIRST_SALVAGE_YEAR = 1991
MINIMUM_REMAINING_LIFE = 1.0

# Invented, in the likeness of US experience: a war, a boom, the 1970s, a lull and a rebuilding.
_CONSTRUCTION = {
    **{1936: 0.3, 1941: 0.45, 1943: 0.12, 1945: 0.18, 1949: 0.8, 1960: 0.95, 1972: 1.45},
    **{1982: 0.85, 1990: 1.1, 1998: 0.85, 2007: 1.25, 2010: 1.0, 2025: 1.6},
}
_INFLATION_PERCENT = {
    **{1936: 1.5, 1947: 8.0, 1953: 3.0, 1963: 1.0, 1974: 11.0, 1980: 9.0, 1985: 2.5},
    **{2002: 2.5, 2007: 6.0, 2012: 2.0, 2019: 2.5, 2022: 8.0, 2025: 3.5},
}
_STATION_OVER_YEARLY_ADDITIONS = 45
_OVERHAUL_YEARS = 6
# Vintages' lives scatter about the true life, so that no standard curve fits exactly.
_LIFE_VARIATION = 0.06
_BACKLOG = (0.4, 2.6)
_NEVER_RETIRED = "1000-SQ"


@dataclass(frozen=True, eq=False)
class DemoAccount:
    """`entries` has the columns of `Ledger.of`. The recipe holds the true curve and salvage."""

    recipe: Recipe
    entries: pd.DataFrame
    book_reserve_cents: int
    present_rate_percent: float

    @property
    def ledger(self) -> Ledger:
        return Ledger.of(self.entries, simulated=True).through(STUDY_YEAR)


def demo_accounts(seed: int = SEED) -> list[DemoAccount]:
    return [_account(recipe, chunk_rng(seed, index)) for index, recipe in enumerate(recipes())]


def final_date(year: int | None) -> date | None:
    return None if year is None else date(year, 6, 30)


def _account(recipe: Recipe, rng: Generator) -> DemoAccount:
    history = _plant_history(recipe, rng)
    entries = simulated_entries(
        history, aged=recipe.record != "unaged", quantities=recipe.record == "counted"
    )
    if recipe.records_from:
        entries = _opened_in(recipe.records_from, entries)
    entries = pd.concat([entries, *_salvage(recipe, history.dollars, rng)], ignore_index=True)
    if recipe.treatment == "land":
        return DemoAccount(recipe, entries, 0, 0.0)
    reserve, _ = _on_present_parameters(recipe, history.dollars)
    _, rate = _on_present_parameters(recipe, history.dollars.through(PRESENT_STUDY_YEAR))
    return DemoAccount(recipe, entries, round(100 * reserve), round(rate, 2))


def _plant_history(recipe: Recipe, rng: Generator) -> Simulation:
    years = np.arange(recipe.first_year, STUDY_YEAR + 1)
    curve = BUILT_IN.curve(recipe.true_curve or _NEVER_RETIRED)
    prices = np.cumprod(1 + _by_year(_INFLATION_PERCENT, years) / 100)
    square = recipe.treatment in ("amortized", "land")
    made = simulate(
        curve.type,
        uneven(np.full(years.size, curve.life), 0.0 if square else _LIFE_VARIATION, rng),
        _units_added(recipe, years, rng),
        first_year=recipe.first_year,
        rng=rng,
        costs=UnitCosts(prices, recipe.variation),
    )
    if not square:
        made = _booked_late(made, rng)
    dollars = made.dollars
    scale = 1e6 * recipe.millions * rng.uniform(0.98, 1.02) / dollars.balances[:, -1].sum()
    scaled = replace(
        dollars, additions=dollars.additions * scale, retirements=dollars.retirements * scale
    )
    return Simulation(made.units, scaled)


def _booked_late(made: Simulation, rng: Generator) -> Simulation:
    """In some years the accountants fall behind, and retirements reach the books a year late."""
    shape = made.units.retirements.shape
    late = rng.random(shape) < rng.beta(*_BACKLOG, shape[1])

    def delayed(record: AgedRecord) -> AgedRecord:
        carried = np.pad(record.retirements * late, ((0, 0), (1, 0)))[:, :-1]
        return replace(record, retirements=record.retirements * ~late + carried)

    return Simulation(delayed(made.units), delayed(made.dollars))


def _opened_in(year: int, entries: pd.DataFrame) -> pd.DataFrame:
    early = entries[entries["year"] <= year]
    signed = early[["cents", "quantity"]].mul(early["type"].map(PLANT_EFFECT), axis=0)
    held = signed.groupby(early["vintage"]).sum(min_count=1)
    opening = entry_rows("balance", year, held["cents"], held.index, held["quantity"])
    return pd.concat([opening, entries[entries["year"] > year]])


def _units_added(recipe: Recipe, years: Ints, rng: Generator) -> Floats:
    if not recipe.site:
        units = recipe.units * uneven(_by_year(_CONSTRUCTION, years), 0.3, rng)
        return np.maximum(units, 1.0)
    # A station is built at once, then added to at each overhaul. Its land is seldom added to.
    if recipe.treatment == "land":
        return np.append(20.0, rng.random(years.size - 1) < 0.05)
    overhaul = (years - years[0]) % _OVERHAUL_YEARS == 0
    units = recipe.units * uneven(np.where(overhaul, 1.5, 0.35), 0.5, rng)
    units[0] = recipe.units * _STATION_OVER_YEARLY_ADDITIONS
    return units


def _by_year(points: dict[int, float], years: Ints) -> Floats:
    return np.interp(years, list(points), list(points.values()))


def _salvage(recipe: Recipe, dollars: AgedRecord, rng: Generator) -> list[pd.DataFrame]:
    """A quarter of each year's salvage and removal cost is booked in the year after."""
    retired = dollars.retirements.sum(axis=0)
    basis = np.convolve(retired, [0.75, 0.25])[:-1] * (dollars.years >= FIRST_SALVAGE_YEAR)
    parts = (
        ("gross_salvage", recipe.true_gross, 0.6),
        ("cost_of_removal", recipe.true_removal, 0.3),
    )
    return [
        entry_rows(kind, dollars.years, np.rint(uneven(basis * percent, variation, rng)))
        for kind, percent, variation in parts
    ]


def _on_present_parameters(recipe: Recipe, dollars: AgedRecord) -> tuple[float, float]:
    """The book reserve, and the rate that it leads to, at the end of the record."""
    plant = Plant.of(int(dollars.years[-1]), dollars.vintages, dollars.balances[:, -1])
    basis = Basis(
        BUILT_IN.curve(recipe.present_curve),
        SalvageEstimate(recipe.present_net),
        final_retirement=final_date(recipe.present_final_year),
        minimum_remaining_life=MINIMUM_REMAINING_LIFE,
    )
    reserve = recipe.reserve_factor * accrue(plant, basis).book_reserve
    return reserve, accrue(plant, basis, reserve).totals.rate_percent or 0.0
