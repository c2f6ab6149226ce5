"""An account's ledger by year and by vintage, and the roll-forward of all accounts."""

from collections.abc import Sequence
from typing import Any

from django.http import HttpResponse
from django.views.decorators.http import require_safe

from access.models import UserRequest
from access.rules import fetch
from accounts.ledger import Ledger
from accounts.loading import latest_reserves, load_ledgers, present_parameters
from accounts.models import Account, Utility
from accounts.models.entries import BatchRow
from accounts.records.effects import ROUNDING_CENTS
from accounts.records.partly_aged import is_partly_aged
from accounts.statements import FLOWS, record_kind, roll_forward, vintage_statement
from accounts.views.frame import data_page, tab_url
from exhibits import Chart, Column, Exhibit, Fact, Facts, Row, Series, Table

_ALWAYS_SHOWN = {"beginning", "additions", "retirements", "balance", "surviving"}


def _dollars(key: str, title: str, help: str = "") -> Column:
    return Column(key, title, "dollars", 2, help)


_OPENING = _dollars("opening", "Opening balances", "Plant whose earlier history is not on record.")
_ROLL_FORWARD = [
    _dollars("beginning", "Beginning"),
    _OPENING,
    *(_dollars(key, key.capitalize()) for key in FLOWS if key != "opening"),
    _dollars("balance", "Ending"),
    _dollars("book_balance", "Book balance", "As stated in the imported records."),
    _dollars("difference", "Difference", "The book balance less the ending balance."),
]
_SALVAGE = [
    _dollars("gross_salvage", "Gross salvage"),
    _dollars("cost_of_removal", "Removal cost"),
    _dollars(
        "salvage_base",
        "Retired, per salvage records",
        "For salvage analysis alone, where the plant records have no retirements.",
    ),
]
_VINTAGES = [
    _OPENING,
    _dollars("additions", "Additions"),
    _dollars("retirements", "Retirements"),
    _dollars("other", "Other changes", "Transfers, sales, acquisitions and adjustments, net."),
    _dollars("surviving", "Surviving"),
    Column("surviving_units", "Surviving units", "general", 6),
    Column("excluded", "Excluded from"),
]


@require_safe
def account(request: UserRequest, account_id: int) -> HttpResponse:
    account = fetch(request, Account, pk=account_id)
    ledger = load_ledgers([account]).get(account.pk)
    imported = _reserve_and_parameters(account)
    if ledger is None:
        return data_page(request, account, "", "account", is_empty=True, imported=imported)
    warnings = dict.fromkeys([*ledger.warnings("life"), *ledger.warnings("salvage")])
    context = {"exhibits": _ledger_exhibits(account, ledger), "imported": imported}
    return data_page(request, account, "", "account", warnings=warnings, **context)


def _reserve_and_parameters(account: Account) -> Facts | None:
    """The imported book reserve and present parameters, with where they came from."""
    facts, sources = [], []
    if reserve := latest_reserves([account]).get(account.pk):
        label = f"Book reserve at the end of {reserve.year}"
        facts.append(Fact(label, reserve.cents / 100, "dollars", 2))
        sources.append(f"The reserve is from {_source(reserve)}.")
    if present := present_parameters([account]).get(account.pk):
        approved = (
            Fact("Present curve", present.curve or None),
            Fact("Present net salvage", present.net_salvage_percent, "percent"),
            Fact("Present rate", present.rate_percent, "percent"),
            Fact("Probable retirement", present.final_retirement and str(present.final_retirement)),
        )
        facts += [fact for fact in approved if fact.value is not None]
        sources.append(f"The present parameters are from {_source(present)}.")
    return Facts("", facts, " ".join(sources)) if facts else None


def _source(row: BatchRow) -> str:
    return f"row {row.row} of {row.batch}" if row.row else str(row.batch)


def _ledger_exhibits(account: Account, ledger: Ledger) -> list[Exhibit]:
    years = roll_forward(ledger)
    facts = [
        Fact(f"Balance at the end of {ledger.last_year}", ledger.balance_cents / 100, "dollars", 2),
        Fact("Years", f"{ledger.first_year}–{ledger.last_year}"),
        Fact("Records", record_kind(ledger)),
        Fact("Kept in", "Dollars and units" if ledger.books.has_quantities else "Dollars"),
        Fact("Function", account.get_function_display()),
    ]
    # Salvage may reach back before the plant record, when the plant was unknown and not zero.
    first = ledger.movements.moves["year"].min(initial=ledger.last_year)
    with_plant = [row for row in years if row["year"] >= first]
    balances = [Series.of("By the entries", with_plant, "year", "balance")]
    if stated := [row for row in years if row["book_balance"] is not None]:
        balances.append(Series.of("By the books", stated, "year", "book_balance", "points"))
    flows = [
        Series.of(k.capitalize(), with_plant, "year", k, "bars")
        for k in ("additions", "retirements")
    ]
    entries = tab_url(account, "-transactions")
    rows = [
        _flagged(row)
        | {"_links": {"year": f"{entries}?year_from={row['year']}&year_to={row['year']}"}}
        for row in years
    ]
    note = "" if stated else "No book balances were imported, so there is nothing to tie to."
    columns = [Column("year", "Year", "year"), *_used([*_ROLL_FORWARD, *_SALVAGE], rows)]
    return [
        Facts("", facts),
        Chart("Plant in service", "Year", "Dollars", balances),
        Chart("Additions and retirements", "Year", "Dollars", flows),
        Table("Roll-forward", columns, rows[::-1], note),
    ]


@require_safe
def vintages(request: UserRequest, account_id: int) -> HttpResponse:
    account = fetch(request, Account, pk=account_id)
    ledger = load_ledgers([account]).get(account.pk)
    entries = tab_url(account, "-transactions")
    rows = [
        row
        | {
            "excluded": " and ".join(a for a in ("life", "salvage") if row[f"excluded_from_{a}"]),
            "_style": "flagged" if row["surviving"] < 0 else "",
            "_links": {"vintage": f"{entries}?vintage_from={(v := row['vintage'])}&vintage_to={v}"},
        }
        for row in (vintage_statement(ledger) if ledger else [])
    ]
    empty = (
        "The survivors of each vintage are not known. Import aged transactions, or surviving "
        "balances by vintage that agree with the account's balance. Until then, accruals use "
        "vintages simulated from the selected curve."
    )
    if ledger and is_partly_aged(ledger.movements):
        empty = (
            "Some entries have no vintage, so not every vintage's survivors are known. Accruals "
            "keep the known vintages and age only those entries by simulation; a study's Accrual "
            "page lists the result. Correct the entries, or import survivors by vintage."
        )
    columns = [Column("vintage", "Vintage", "year"), *_used(_VINTAGES, rows)]
    total = [_total(rows, columns) | {"vintage": "Total"}] if rows else []
    exhibits: list[Exhibit] = [Table("Vintages", columns, [*rows[::-1], *total], empty=empty)]
    if ledger and rows:
        surviving = Series.of("Surviving", rows, "vintage", "surviving", "bars")
        title = f"Plant surviving at the end of {ledger.last_year}"
        exhibits.insert(0, Chart(title, "Vintage", "Dollars", [surviving]))
    return data_page(request, account, "-vintages", exhibits=exhibits)


@require_safe
def utility_roll_forward(request: UserRequest, utility_id: int) -> HttpResponse:
    utility = fetch(request, Utility, pk=utility_id)
    accounts = list(utility.accounts.all())
    ledgers = load_ledgers(accounts)
    spans = [range(ledger.first_year, ledger.last_year + 1) for ledger in ledgers.values()]
    years = sorted(set().union(*spans), reverse=True)
    year = next((y for y in years if str(y) == request.GET.get("year")), max(years, default=0))
    rows = [
        _flagged(_year_of(ledger, year))
        | {"label": str(a), "_links": {"label": a.get_absolute_url()}}
        for a in accounts
        if (ledger := ledgers.get(a.pk)) and ledger.first_year <= year
    ]
    columns = [Column("label", "Account"), *_used(_ROLL_FORWARD, rows)]
    total = [_total(rows, columns) | {"label": "Total"}] if rows else []
    title = f"Roll-forward of {year}" if years else "Roll-forward"
    table = Table(title, columns, [*rows, *total], empty="Import plant records to see them here.")
    context = {"exhibits": [table], "years": years, "chosen_year": year}
    return data_page(request, utility, "-roll-forward", "roll_forward", **context)


def _year_of(ledger: Ledger, year: int) -> dict[str, Any]:
    whole = ledger if year <= ledger.last_year else ledger.through(year)
    return roll_forward(whole)[year - ledger.first_year]


def _flagged(row: dict[str, Any]) -> dict[str, Any]:
    differs = abs(row["difference"] or 0) * 100 > ROUNDING_CENTS
    return row | {"_style": "flagged" if differs else ""}


def _used(columns: Sequence[Column], rows: Sequence[Row]) -> list[Column]:
    used = _ALWAYS_SHOWN | {c.key for c in columns if any(row[c.key] for row in rows)}
    if any(row.get("book_balance") is not None for row in rows):
        used |= {"book_balance", "difference"}
    return [column for column in columns if column.key in used]


def _total(rows: Sequence[Row], columns: Sequence[Column]) -> dict[str, Any]:
    """Returns the row of totals. A column with a figure missing has no total."""
    cells = {c.key: [row[c.key] for row in rows] for c in columns if c.format == "dollars"}
    sums = {
        k: sum(round(v * 100) for v in own) / 100 for k, own in cells.items() if None not in own
    }
    return sums | {"_style": "total"}
