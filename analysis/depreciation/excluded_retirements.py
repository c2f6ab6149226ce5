"""Retirements that are out of life analysis, where vintages have to be simulated."""

from dataclasses import replace

import numpy as np

from accounts.ledger import Ledger
from depmath.arrays import divide
from depmath.bands import year_list
from depmath.depreciation import PartlyAgedPlant
from depmath.problems import ResultWarning
from depmath.records import UnagedRecord
from exhibits.formats import format_value

_HALF_A_CENT = 0.005


def with_ordinary_years(plant: PartlyAgedPlant, books: Ledger) -> PartlyAgedPlant:
    """In a year that `books` exclude, retirements beyond the ordinary rate leave as sales do."""
    if not books.excluded_years:
        return plant
    unknown, ordinary, booked = plant.unknown, books.unaged(), books.books.unaged()
    excess = np.clip(1 - divide(ordinary.retirements, booked.retirements), 0.0, 1.0)
    sold = unknown.retirements * np.interp(unknown.years, booked.years, excess)
    retirements, other = unknown.retirements - sold, unknown.other - sold
    return replace(plant, unknown=replace(unknown, retirements=retirements, other=other))


def excluded_retirement_warnings(ledger: Ledger) -> list[ResultWarning]:
    """Says which retirements the simulation did not age by the curve."""
    books = ledger.books_to_age
    if books is ledger.books:
        return []
    booked, ordinary = _retired(ledger.books.unaged()), _retired(books.books.unaged())
    moved = {year: amount - ordinary.get(year, 0.0) for year, amount in booked.items()}
    sentences = []
    if years := [year for year, amount in moved.items() if abs(amount) > _HALF_A_CENT]:
        sentences.append(
            f"Retirements of ${format_value(sum(moved.values()), 'dollars')} in "
            f"{year_list(years, most=4)} are out of life analysis, so in simulating vintages they "
            "leave the plant as sales do, and not by the curve."
        )
    if books.excluded_years:
        sentences.append(
            f"The experience of {year_list(books.excluded_years, most=4)} is excluded, so in "
            "simulating vintages what retired then beyond the rate of the years around it leaves "
            "as sales do."
        )
    message = " ".join([*sentences, "The balances are as booked."])
    return [ResultWarning("retirements_as_sales", message)] if sentences else []


def _retired(record: UnagedRecord) -> dict[int, float]:
    return dict(zip(record.years.tolist(), record.retirements.tolist(), strict=True))
