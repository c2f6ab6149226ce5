"""Retirements that are out of life analysis, where vintages have to be simulated."""

from accounts.ledger import Ledger
from depmath.bands import year_list
from depmath.problems import ResultWarning
from depmath.records import UnagedRecord
from exhibits.formats import format_value

_HALF_A_CENT = 0.005


def excluded_retirement_warnings(ledger: Ledger) -> list[ResultWarning]:
    """Says which retirements the simulation did not age by the curve."""
    books = ledger.books_to_age
    if books is ledger.books:
        return []
    booked, ordinary = _retired(ledger.books.unaged()), _retired(books.unaged())
    moved = {year: amount - ordinary.get(year, 0.0) for year, amount in booked.items()}
    years = [year for year, amount in moved.items() if abs(amount) > _HALF_A_CENT]
    message = (
        f"Retirements of ${format_value(sum(moved.values()), 'dollars')} in "
        f"{year_list(years, most=4)} are out of life analysis, so in simulating vintages they "
        "leave the plant as sales do, and not by the curve. The balances are as booked."
    )
    return [ResultWarning("retirements_as_sales", message)] if years else []


def _retired(record: UnagedRecord) -> dict[int, float]:
    return dict(zip(record.years.tolist(), record.retirements.tolist(), strict=True))
