"""What each demo account is generated from, and the truth that an analysis should recover."""

import csv
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Literal

from pydantic import TypeAdapter

UTILITY_NAME = "Cedar Valley Electric (simulated)"
STUDY_YEAR = 2025
PRESENT_STUDY_YEAR = 2020


@dataclass(frozen=True)
class Recipe:
    """One row of plant.csv.

    `millions` is the balance at the study date, `units` the size of a typical vintage, and
    `variation` the spread of their costs. A `counted` record is aged and has quantities. Salvage is
    in percent. `reserve_factor` is the book reserve over the theoretical on present parameters.
    """

    number: str
    title: str
    function: str
    treatment: Literal["group", "life_span", "amortized", "land"]
    record: Literal["aged", "counted", "unaged"]
    first_year: int
    millions: float
    units: float
    variation: float
    true_gross: float
    true_removal: float
    present_net: float
    reserve_factor: float
    site: str = ""
    unit: str = ""
    records_from: int | None = None
    """The year whose closing balances open the ledger, if its earlier history is lost."""
    true_curve: str = ""
    present_curve: str = ""
    present_final_year: int | None = None

    @property
    def true_net_salvage(self) -> float:
        return self.true_gross - self.true_removal


@cache
def recipes() -> tuple[Recipe, ...]:
    lines = files("depstudy.demo").joinpath("plant.csv").read_text(encoding="utf-8").splitlines()
    rows = [{name: cell for name, cell in row.items() if cell} for row in csv.DictReader(lines)]
    return TypeAdapter(tuple[Recipe, ...]).validate_python(rows)
