"""What a result says about special retirements and sales, beyond listing what was left out."""

from collections.abc import Iterator

import numpy as np

from accounts.records.attribution import OF_SALE, SPECIAL_CODES, USUAL_TIMES, Attribution
from accounts.records.classes import CLASS_CODE, CLASSES, classes_in_words
from accounts.records.effects import RETIREMENT
from accounts.records.entries import NO_VINTAGE, TYPES, YEAR_SPAN, Cells, totals, type_words
from accounts.records.exclusions import LifeOrSalvage, Omissions, amount_in_years
from accounts.records.rebookings import places
from accounts.records.salvage_records import BASE, is_price
from depmath.arrays import Bools, Ints
from depmath.bands import year_list
from depmath.problems import ResultWarning

_MAX_SALES_NAMED = 5
_YEARS_EARLY, _YEARS_LATE = 1, 5
MIN_MATERIAL_SHARE = 0.02
"""Of all counted retirements: an amount of this size moves the overall percent by two points."""


def class_warnings(
    record: Attribution, omitted: Omissions, analysis: LifeOrSalvage
) -> Iterator[ResultWarning]:
    if analysis == "salvage":
        yield from _of_reversals(record, omitted)
    if not record.is_needed:
        return
    cells = seen(record.cells, omitted)
    cells = cells[cells["type"] == RETIREMENT] if analysis == "life" else cells
    brought_in = getattr(record.brought_in, analysis)
    if names := [name for name in brought_in if CLASS_CODE[name] in cells["retirement_class"]]:
        message = f"Brought into {analysis} analysis by decision: {classes_in_words(names)}."
        yield ResultWarning("classes_brought_in", message)
    if analysis == "salvage":
        yield from _of_special_retirements(record, cells, seen(record.beside_special, omitted))
        yield from _of_sales(record, cells, seen(record.beside_sales, omitted))
        yield from (_outsized(*found) for found in _outsized_amounts(record, cells, omitted))


def named_amounts(record: Attribution, omitted: Omissions) -> Cells:
    """The salvage and removal cost that stay in, and that `class_warnings` names."""
    cells = seen(record.cells, omitted)
    outsized = (prices for prices, _ in _outsized_amounts(record, cells, omitted))
    return np.concatenate([_named_by_place(record, omitted), *outsized])


def proceeds_counted(record: Attribution) -> Iterator[ResultWarning]:
    """For an analysis that leaves nothing out."""
    cells = record.cells
    if (proceeds := cells[is_price(cells) & (cells["retirement_class"] == OF_SALE)]).size:
        yield _counted(record, proceeds)


def _named_by_place(record: Attribution, omitted: Omissions) -> Cells:
    return np.concatenate([record.beside_special, record.beside_sales, _stranded(record, omitted)])


def _of_reversals(record: Attribution, omitted: Omissions) -> Iterator[ResultWarning]:
    pairs = record.rebookings
    if (doubtful := seen(pairs.perhaps_reclassed, omitted)).size:
        yield ResultWarning(
            "reclassification_cancels",
            f"{amount_in_years(doubtful, 'retirement')} counts as ordinary, with its salvage and "
            "removal cost. The same amount is both booked and reversed as outlier, final or "
            "reimbursed, which changes nothing. If that was meant to reclassify it, make the "
            "reversal ordinary by a correction.",
        )
    if not (large := _large_pairs(record, omitted)).any():
        return
    undone, stranded = pairs.originals[large], _stranded(record, omitted)
    undone["cents"] *= -1
    message = (
        f"{amount_in_years(undone, 'retirement')} was reversed in "
        f"{year_list(pairs.booked['year'][large].tolist())}. Each entry counts in its own year, "
        "which distorts a band that has only one of them."
    )
    if stranded.size:
        message += (
            f" {_amounts(stranded)} stays in, although the retirement beside it was reversed. "
            "Any that belongs to it distorts the percent: exclude that part."
        )
    yield ResultWarning("salvage_of_reversed_retirements", message)


def _large_pairs(record: Attribution, omitted: Omissions) -> Bools:
    """The reversals of ordinary retirements that matter to the years with salvage records."""
    pairs, cells = record.rebookings, seen(record.cells, omitted)
    if not pairs.booked.size or not (recorded := cells["year"][is_price(cells)]).size:
        return np.zeros(pairs.booked.size, dtype=bool)
    retired = cells[(cells["type"] == RETIREMENT) & ~cells["salvage_excluded"]]
    least = MIN_MATERIAL_SHARE * retired["cents"][retired["year"] >= recorded.min()].sum()
    is_seen = (pairs.booked["year"] >= recorded.min()) & np.isin(
        places(pairs.originals), places(retired)
    )
    return np.asarray(pairs.is_of_ordinary & is_seen & (-pairs.booked["cents"] >= least))


def _stranded(record: Attribution, omitted: Omissions) -> Cells:
    """Amounts that stay in beside a reversed retirement, unless they were reversed too."""
    pairs, cells = record.rebookings, seen(record.cells, omitted)
    if not (undone := pairs.originals[_large_pairs(record, omitted)]).size:
        return undone
    prices = cells[is_price(cells) & ~cells["salvage_excluded"]]
    unaged = (prices["vintage"] == NO_VINTAGE) & np.isin(prices["year"], undone["year"])
    beside = prices[unaged | np.isin(places(prices), places(undone))]
    named = np.concatenate([record.beside_special, record.beside_sales])
    is_stranded = np.ones(beside.size, dtype=bool)
    for at, own in enumerate(beside):
        alike, told = (
            c[(c["vintage"] == own["vintage"]) & (c["type"] == own["type"])]
            for c in (prices, named)
        )
        put_back = -alike["cents"][(alike["year"] > own["year"]) & (alike["cents"] < 0)].sum()
        is_stranded[at] = own["year"] not in told["year"] and put_back < own["cents"]
    return beside[is_stranded]


def _of_special_retirements(
    record: Attribution, cells: Cells, shared: Cells
) -> Iterator[ResultWarning]:
    if shared.size:
        yield ResultWarning(
            "salvage_of_special_retirements",
            f"{_amounts(shared)} stays in, since the records do not show how much of it "
            "belongs to the outlier, final or reimbursed retirements beside it. Any that does "
            "distorts the percent: give that part its class by a correction, or exclude it.",
        )
    retired = cells[cells["type"] == RETIREMENT]
    special = retired[retired["salvage_excluded"] & (retired["retirement_class"] != 0)]
    first_special = np.full(YEAR_SPAN, YEAR_SPAN)
    np.minimum.at(first_special, special["vintage"], special["year"])
    reversals = retired[~retired["salvage_excluded"] & (retired["cents"] < 0)]
    pairs = record.rebookings
    # A reversal that is paired with an ordinary retirement is known not to be a special one's.
    explained = pairs.booked[pairs.originals["retirement_class"] == 0]
    put_back = [explained["cents"][places(explained) == at].sum() for at in places(reversals)]
    reversals = reversals[reversals["cents"] < np.array(put_back, dtype=np.int64)]
    if (later := reversals[reversals["year"] >= first_special[reversals["vintage"]]]).size:
        yield ResultWarning(
            "reversal_of_special_retirement",
            f"Reversals in {year_list(later['year'].tolist())} count against ordinary retirements, "
            "but follow an outlier, final or reimbursed retirement of their vintage. If they "
            "reverse that one, they overstate the percent: give them its class by a correction.",
        )
    prices = cells[is_price(cells) & cells["salvage_excluded"]]
    lacking = np.setdiff1d(SPECIAL_CODES, record.retirements["retirement_class"])
    for code in np.intersect1d(lacking, prices["retirement_class"]):
        yield ResultWarning(
            "class_without_retirements",
            f"{_amounts(prices[prices['retirement_class'] == code])} is left out as "
            f"{CLASSES[code]}, but no retirement has that class. If its retirements are among the "
            "ordinary ones, give them the class by a correction, or bring the class in.",
        )


def _of_sales(record: Attribution, cells: Cells, doubtful: Cells) -> Iterator[ResultWarning]:
    proceeds = cells[is_price(cells) & (cells["retirement_class"] == OF_SALE)]
    if (out := proceeds[proceeds["salvage_excluded"]]).size:
        yield ResultWarning(
            "sale_proceeds",
            f"{_amounts(out)} is taken to belong to {_sales(record, out)}, and is left out with "
            "it. If it is ordinary salvage, bring the proceeds of sales in.",
        )
    if (counted := proceeds[~proceeds["salvage_excluded"]]).size:
        yield _counted(record, counted)
    if doubtful.size and CLASSES[OF_SALE] not in record.brought_in.salvage:
        yield ResultWarning(
            "salvage_beside_sale",
            f"{_amounts(doubtful)} stays in, but may hold the proceeds of "
            f"{_sales(record, doubtful)}. Proceeds overstate the percent: give them the class "
            "“sale” by a correction, or exclude them.",
        )


def _outsized_amounts(
    record: Attribution, cells: Cells, omitted: Omissions
) -> Iterator[tuple[Cells, Cells]]:
    """Each with the plant that it may belong to, which often left in another year or vintage."""

    def by_year(own: Cells) -> Ints:
        return totals(own["year"], own["cents"], YEAR_SPAN)

    is_special = (cells["type"] == RETIREMENT) & np.isin(cells["retirement_class"], SPECIAL_CODES)
    left = np.concatenate([cells[is_special & cells["salvage_excluded"]], record.sales])
    counted = cells[~cells["salvage_excluded"]]
    retired = by_year(counted[np.isin(counted["type"], (RETIREMENT, BASE))])
    pairs, large = record.rebookings, _large_pairs(record, omitted)
    retired += by_year(pairs.originals[large]) - by_year(seen(pairs.booked[large], omitted))
    if not (retired > 0).any():
        return
    is_near = np.isin(
        np.arange(YEAR_SPAN), left["year"][:, None] + np.arange(-_YEARS_EARLY, _YEARS_LATE + 1)
    )
    # Such costs may fill most years near the event, or most of the others. The lower median of
    # all years and of the others is the less likely to hold them.
    samples = [retired > 0] + [far for far in [(retired > 0) & ~is_near] if far.sum() > 2]
    named = _named_by_place(record, omitted)
    for code in np.unique(counted["type"][is_price(counted)]):
        own = counted[(counted["type"] == code) & (counted["retirement_class"] == 0)]
        amounts = by_year(own)
        # What was reversed with its retirement is not in the percent.
        for first, then in set(
            zip(pairs.originals["year"][large], pairs.booked["year"][large], strict=True)
        ):
            amounts[first] += min(amounts[then], 0)
        usual = min(np.median(amounts[years] / retired[years]) for years in samples) * retired
        is_outsized = (amounts > USUAL_TIMES * usual) & (
            amounts - usual > MIN_MATERIAL_SHARE * retired.sum()
        )
        distant = []
        for year in np.setdiff1d(np.flatnonzero(is_outsized), named["year"][named["type"] == code]):
            lag = year - left["year"]
            near = left[(lag >= -_YEARS_EARLY) & (lag <= _YEARS_LATE)]
            least_plant = max(min(amounts[year] - usual[year], retired[year]), 0)
            if near["cents"].sum() > least_plant:
                yield own[own["year"] == year], near
            elif left["cents"].sum() > least_plant:
                distant.append(year)
        if distant:
            yield own[np.isin(own["year"], distant)], left


def _outsized(prices: Cells, left: Cells) -> ResultWarning:
    return ResultWarning(
        "outsized_salvage",
        f"{_amounts(prices)} stays in, but is far above the usual percent. It may belong to the "
        f"{amount_in_years(left, 'plant')} that left by sale or as outlier, final or reimbursed. "
        "If so it distorts the percent: give it that class by a correction, or exclude it.",
    )


def _counted(record: Attribution, proceeds: Cells) -> ResultWarning:
    return ResultWarning(
        "sale_proceeds_counted",
        f"{_amounts(proceeds)} is counted, although it may belong to {_sales(record, proceeds)}. "
        "The plant sold is not among the retirements, so proceeds overstate the percent.",
    )


def seen(cells: Cells, omitted: Omissions) -> Cells:
    """The cells with an amount, outside the omitted years and vintages."""
    out = np.isin(cells["year"], omitted.years) | np.isin(cells["vintage"], omitted.vintages)
    return cells[~out & (cells["cents"] != 0)]


def _amounts(prices: Cells) -> str:
    return " and ".join(
        amount_in_years(prices[prices["type"] == code], type_words(TYPES[code]))
        for code in np.unique(prices["type"])
    )


def _sales(record: Attribution, prices: Cells) -> str:
    """Names the sales in or next to the years of `prices`, or else those of their vintages."""
    sales = record.sales
    sold = np.flatnonzero(totals(sales["year"], sales["cents"], YEAR_SPAN))
    others = np.setdiff1d(prices["year"], sold)
    years = np.intersect1d(sold, np.concatenate([prices["year"], others - 1, others + 1]))
    if not years.size:
        own = np.isin(sales["vintage"], prices["vintage"]) & (sales["vintage"] != NO_VINTAGE)
        years = np.unique(sales["year"][own])
    if not years.size:
        return f"a sale that the plant records do not show in {year_list(others.tolist())}"
    groups = [years] if years.size > _MAX_SALES_NAMED else years[:, None]
    named = (amount_in_years(sales[np.isin(sales["year"], own)], "plant") for own in groups)
    return f"the sale{'s' * (years.size > 1)} of {', '.join(named)}"
