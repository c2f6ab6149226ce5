"""Sharing a reserve among vintages or accounts: `depmath.depreciation.reserves` as formulas."""

from collections.abc import Sequence
from dataclasses import dataclass

from depmath.depreciation.reserves import CANCELLING
from depmath.rules import Rule, applies
from filings.documents.workbook.formulas import (
    Term,
    absolute,
    largest,
    least,
    most,
    rounded,
    sign,
    total,
    total_of_products,
    when,
)
from filings.documents.workbook.sheets import CENTS, RATIO, WHOLE, Grid, GridColumn, Sheet


@dataclass(frozen=True)
class PoolMember:
    label: str
    cost: Term
    theoretical: Term
    book_reserve: Term
    recoverable: Term | None = None


def allocated(
    sheet: Sheet,
    reserve: Term,
    accrued: GridColumn,
    cost: GridColumn,
    remaining: GridColumn,
    limits: GridColumn | None = None,
) -> Term:
    """Each vintage's part of the reserve. Vintages past their end are filled first."""
    ended, living = remaining.whole.equals(0), remaining.whole > 0
    sheet.heading("Vintages past their end, which take their reserve first")
    needed = sheet.figure("Calculated accrued", total_of_products(ended * accrued.whole), CENTS)
    first = least(needed, most(reserve, 0))
    if limits is not None:
        size = total_of_products(living * absolute(limits.whole))
        note = "A surplus or a negative reserve beyond this is shared with the older vintages."
        size = sheet.figure("The others' cost less net salvage", size, CENTS, note)
        old = total_of_products(ended * absolute(accrued.whole))
        beyond = least(most(first, reserve - 2 * size), reserve + size) - first
        first = first + when(old > 0, beyond * old / (old + size), 0)
    taken = sheet.figure(
        "Their reserve", when(total(remaining.whole).equals(0), reserve, first), CENTS
    )
    of_ended = when(
        taken.equals(needed), accrued, _shares(sheet, taken, needed, accrued, cost, ended)
    )

    sheet.heading("The other vintages")
    theirs = sheet.figure("Calculated accrued", total_of_products(living * accrued.whole), CENTS)
    rest = sheet.figure("Their reserve", reserve - taken, CENTS)
    shares = when(remaining > 0, _shares(sheet, rest, theirs, accrued, cost, living), of_ended)
    if limits is None:
        return shares
    # The vintages past their end are settled, so they get no limit here.
    limits = limits.grid.formulas("Limit on the reserve", when(remaining > 0, limits, 0), CENTS)
    return _capped(sheet, shares, limits)


def _capped(sheet: Sheet, proportional: Term, limit: GridColumn) -> Term:
    """The shares, with what exceeds a limit passed on to the others. A limit of zero is none."""
    grid, limits = limit.grid, limit.whole
    share = grid.formulas("Reserve in proportion", proportional, CENTS)
    weight = grid.formulas(
        "Weight for any excess", when((limit > 0) * (share > 0), share, 0), CENTS
    )
    own = grid.formulas(
        "Reserve without a weight", when(limit < 0, most(share, limit), share - weight), CENTS
    )
    sheet.heading("Nothing takes more than its cost less net salvage while another has less")
    over = total_of_products(1 * (share.whole * sign(limits) > absolute(limits)))
    over = sheet.figure("Rows whose proportion is more", over, WHOLE)
    amount = sheet.figure("Reserve shared by weight", total(share.whole) - total(own.whole), CENTS)
    weights, weighted = total(weight.whole), weight.whole > 0

    full_at = grid.formulas("Multiple that fills it", when(weight > 0, limit / weight, 0), RATIO)
    filled = total_of_products(weighted * (full_at.whole < full_at) * limits)
    unfilled = total_of_products((full_at.whole >= full_at) * weight.whole)
    trial = when(weights > 0, (amount - filled) / unfilled, 0)
    trials = grid.formulas("Multiple, if lower ones are full", trial, RATIO)
    multiple = sheet.figure("Multiple of each weight", largest(trials.whole), RATIO)

    beyond = amount - total_of_products(weighted * limits)
    excess = sheet.figure(
        "Left when all are full", when(weights > 0, most(beyond, 0), beyond), CENTS
    )
    room = total_of_products((limits > 0) * weight.whole.equals(0) * (limits - share.whole))
    room = sheet.figure("Room in rows without a weight", room, CENTS)
    given = sheet.figure("Put there", least(most(excess, 0), room), CENTS)
    in_room = when((limit > 0) * weight.equals(0) * (room > 0), given * ((limit - share) / room), 0)
    part = when(
        weights > 0, weight / weights, absolute(limit) / total_of_products(absolute(limits))
    )
    in_turn = when(weight > 0, least(multiple * weight, limit), 0)
    return when(over > 0, own + in_turn + in_room + (excess - given) * part, share)


def redistributed(sheet: Sheet, reserve: Term, basis: GridColumn, sizes: GridColumn) -> Term:
    """The reserve in proportion to `basis`, over every row."""
    return _shares(sheet, reserve, total(basis.whole), basis, sizes)


def _shares(
    sheet: Sheet,
    reserve: Term,
    whole: Term,
    basis: GridColumn,
    cost: GridColumn,
    among: Term | None = None,
) -> Term:
    def size(column: GridColumn) -> Term:
        sizes = absolute(column.whole)
        return total_of_products(sizes if among is None else among * sizes)

    by_cost = sheet.figure(
        "Shared by size of cost (1 = yes)",
        when(absolute(whole) <= CANCELLING * size(basis), 1, 0),
        WHOLE,
        "Only if the amounts to share by are nil, or cancel out.",
    )
    costs = sheet.figure("Cost, without signs", size(cost), CENTS)
    own = basis + (reserve - whole) * absolute(cost) / costs
    return when(by_cost.equals(1), own, reserve * (basis / whole))


def apportioned(
    sheet: Sheet, grid: Grid, exact: GridColumn, order: GridColumn, digits: int = 0
) -> Term:
    """Returns shares rounded so as to keep their total, as `depmath.rounding.apportion` does."""
    scale = 10**digits
    own, every = (exact * scale, exact.whole * scale) if digits else (exact, exact.whole)
    gap = sheet.figure(
        f"{'Cents' if digits else 'Dollars'} lost by rounding the shares",
        rounded(total_of_products(every), 0) - total_of_products(rounded(every, 0)),
        WHOLE,
        "Given, one each, to the shares that rounding moved furthest.",
    )
    error = grid.formulas("Moved by rounding", sign(gap) * (rounded(own, 0) - own), RATIO)
    ahead = (error.whole < error) + error.whole.equals(error) * (order.whole < order)
    units = rounded(own, 0) + when(total_of_products(ahead) < absolute(gap), sign(gap), 0)
    return units / scale if digits else units


def pool_reserves(sheet: Sheet, members: Sequence[PoolMember], digits: int) -> list[Term]:
    """One function's book reserves, redistributed among its accounts."""
    grid = Grid(sheet, sheet.row, len(members))
    sheet.row = grid.first + grid.size + 2
    labels = grid.values("Account", [member.label for member in members], "")
    order = grid.values("Order", range(1, grid.size + 1), WHOLE)
    cost = grid.linked("Original cost", [member.cost for member in members], CENTS)
    book = grid.linked("Book reserve", [member.book_reserve for member in members], CENTS)
    basis = grid.linked("Theoretical reserve", [member.theoretical for member in members], CENTS)
    # Accounts with no plant at all share alike.
    sizes = cost if cost.value.any() else grid.values("Weight", [1] * grid.size, WHOLE)
    reserve = book.foot(total(book.whole))
    shares = redistributed(sheet, reserve, basis, sizes)
    limits = [member.recoverable for member in members if member.recoverable is not None]
    if limits and applies(Rule.RESERVE_CAP):
        shares = _capped(sheet, shares, grid.linked("Cost less net salvage", limits, CENTS))
    exact = grid.formulas("Share", shares, CENTS)
    shares = apportioned(sheet, grid, exact, order, digits)
    reserves = grid.formulas("Redistributed reserve", shares, CENTS)
    labels.foot("Total")
    for column in (cost, basis, reserves):
        column.foot(total(column.whole))
    return [reserves.at(position) for position in range(grid.size)]
