"""Seeded ledgers, written in every layout, format and spelling, come back to the cent."""

import os
from collections import Counter

import pytest

from accounts.reading import Layout, read
from tests.accounts.reading.writing import (
    LAST_YEAR,
    YEARS,
    Account,
    Money,
    When,
    Writer,
    cells_of,
    random_assets,
)

pytestmark = pytest.mark.parametrize("seed", range(int(os.environ.get("READER_SEEDS", 14))))

ACCOUNT = "account/acct. no/utility_account/plant account"
VINTAGE = "vintage/install year/in-service date/vintage yr"
YEAR = "year/activity year/transaction_year"


@pytest.fixture
def writer(seed):
    return Writer(seed)


@pytest.fixture
def assets(writer):
    return random_assets(writer.rng)


def read_cells(data, layout, *, balances=False):
    reading = read(data, "export")
    assert reading.options.layout == layout
    assert "total_differs" not in [warning.code for warning in reading.warnings]
    sums = reading.entries.groupby(["account", "vintage", "year", "type"], observed=True)["cents"]
    return {k: v for k, v in sums.sum().items() if v and (balances or k[3] != "balance")}


def surviving(assets, account, year, vintage=None):
    return sum(
        a.cents
        for a in assets
        if a.account == account and vintage in (None, a.vintage)
        if a.vintage <= year and not (a.retired and a.retired <= year)
    )


def unaged(cells):
    totals = Counter()
    for (account, _, year, kind), cents in cells.items():
        totals[account, 0, year, kind] += cents
    return totals


def accounts_of(assets):
    return sorted({asset.account for asset in assets})


def test_transactions_with_reversals_and_every_type(writer, assets):
    rng, cells = writer.rng, cells_of(assets)
    names = {"addition": "Add", "retirement": "Regular Retirement", "cost_of_removal": "COR"}
    signs = {"retirement": writer.retirement_sign, "sale": rng.choice([1, -1])}
    signs["cost_of_removal"] = rng.choice([1, -1])
    entries = list(cells.items())
    retired = [(key, cents) for key, cents in entries if key[3] == "retirement"]
    entries += [(key, -(cents // 2)) for key, cents in rng.sample(retired, 2)]
    for kind in (
        "transfer",
        "adjustment",
        "sale",
        "acquisition",
        "gross_salvage",
        "cost_of_removal",
    ):
        either = rng.choice([1, -1]) if kind in ("transfer", "adjustment") else 1
        entries.append(((*rng.choice(retired)[0][:3], kind), either * rng.randrange(1, 99999)))
    rng.shuffle(entries)
    rows = [
        (Account(a), names.get(kind, kind), When(v), When(y), Money(c * signs.get(kind, 1)))
        for (a, v, y, kind), c in entries
    ]
    data = writer.write([ACCOUNT, "type/trans code", VINTAGE, YEAR, "amount/amt ($)"], rows)
    expected = Counter()
    for key, cents in entries:
        expected[key] += cents
    assert read_cells(data, Layout.TRANSACTIONS) == expected


def yearly_rows(writer, assets, *, opening):
    totals = unaged(cells_of(assets))
    return [
        (
            Account(account),
            When(year),
            *([Money(surviving(assets, account, year - 1))] if opening else []),
            Money(totals[account, 0, year, "addition"]),
            Money(totals[account, 0, year, "retirement"] * writer.retirement_sign),
            Money(surviving(assets, account, year)),
        )
        for account in accounts_of(assets)
        for year in YEARS
    ]


def test_yearly_totals(writer, assets):
    rows = yearly_rows(writer, assets, opening=False)
    headers = [ACCOUNT, YEAR, "additions/adds", "retirements", "balance/end of year balance"]
    data = writer.write(headers, rows[:: writer.rng.choice([1, -1])])
    assert read_cells(data, Layout.YEARLY) == unaged(cells_of(assets))


def test_ferc_schedule_with_two_utilities_that_sign_differently(writer, assets):
    assets = [asset for asset in assets if asset.account != "0391"]
    rows = [(*row, "North Power") for row in yearly_rows(writer, assets, opening=True)]
    writer.retirement_sign *= -1
    rows += [(*row, "South Gas Co.") for row in yearly_rows(writer, assets, opening=True)]
    headers = [ACCOUNT, "report_year", "starting_balance/balance beginning of year", "additions"]
    headers += ["retirements", "ending_balance/balance at end of year", "utility/respondent"]
    twice = {key: 2 * cents for key, cents in unaged(cells_of(assets)).items()}
    assert read_cells(writer.write(headers, rows), Layout.FERC) == twice


def test_asset_register(writer, assets):
    rows = [
        (Account(a.account), When(a.vintage), a.retired and When(a.retired), Money(a.cents))
        for a in assets
    ]
    headers = [ACCOUNT, VINTAGE, "retirement date/date retired", "cost/original cost"]
    assert read_cells(writer.write(headers, rows), Layout.REGISTER) == cells_of(assets)


@pytest.mark.parametrize("layout", [Layout.RETIREMENT_MATRIX, Layout.SURVIVOR_MATRIX])
def test_matrix(writer, assets, layout):
    cells = cells_of(assets)

    def cell(account, vintage, year):
        if year < vintage:
            return None
        if layout == Layout.SURVIVOR_MATRIX:
            return Money(surviving(assets, account, year, vintage))
        return Money(cells[account, vintage, year, "retirement"] * writer.retirement_sign)

    rows = [
        (Account(a), When(v), Money(cells[a, v, v, "addition"]), *(cell(a, v, y) for y in YEARS))
        for a in accounts_of(assets)
        for v in YEARS
    ]
    data = writer.write([ACCOUNT, VINTAGE, "additions/original cost", *map(str, YEARS)], rows)
    assert read_cells(data, layout) == cells


def test_surviving_balances(writer, assets):
    expected = {
        (account, vintage, LAST_YEAR, "balance"): surviving(assets, account, LAST_YEAR, vintage)
        for account in accounts_of(assets)
        for vintage in YEARS
    }
    rows = [(Account(a), When(v), Money(cents)) for (a, v, _, _), cents in expected.items()]
    headers = [ACCOUNT, VINTAGE, "surviving balance/amount/survivors"]
    data = writer.write(headers, rows, title=f"Plant in service at December 31, {LAST_YEAR}")
    assert read_cells(data, Layout.BALANCES, balances=True) == expected


def test_salvage_and_removal_cost(writer, assets):
    kinds = ("salvage_base", "gross_salvage", "cost_of_removal")
    signs = {kind: writer.rng.choice([1, -1]) for kind in kinds}
    years = [(account, year) for account in accounts_of(assets) for year in YEARS]
    expected = {(a, 0, y, kind): writer.rng.randrange(1, 10**8) for a, y in years for kind in kinds}
    rows = [
        (Account(a), When(y), *(Money(expected[a, 0, y, kind] * signs[kind]) for kind in kinds))
        for a, y in years
    ]
    headers = [
        ACCOUNT,
        YEAR,
        "retirements",
        "gross salvage/salvage",
        "cost of removal/removal cost",
    ]
    assert read_cells(writer.write(headers, rows), Layout.SALVAGE) == expected


def test_book_reserves(writer, assets):
    expected = {(a, y): writer.rng.randrange(1, 10**11) for a in accounts_of(assets) for y in YEARS}
    expected[min(expected)] = -12345
    rows = [
        (Account(a), When(y), Money(cents * writer.retirement_sign))
        for (a, y), cents in expected.items()
    ]
    data = writer.write([ACCOUNT, YEAR, "book reserve/accumulated depreciation"], rows)
    reserves = read(data, "export").reserves
    assert reserves.set_index(["account", "year"])["cents"].to_dict() == expected


def test_present_parameters(writer, assets):
    rng = writer.rng
    expected = [
        (a, rng.randrange(5, 99), rng.choice(["R2.5", "S0", "L1"]), -rng.randrange(5, 99), rate)
        for a, rate in zip(accounts_of(assets), (rng.randrange(100, 999), 75), strict=True)
    ]
    spelling = rng.choice(["{0}-{1}", "{1}-{0}", "{0} - {1} (a)"])
    rows = [
        (Account(a), spelling.format(life, curve), writer.negative.format(f"{-salvage}%"), rate)
        for a, life, curve, salvage, hundredths in expected
        for rate in [f"{hundredths / 100:.2f}".replace(".", writer.mark)]
    ]
    headers = [ACCOUNT, "curve/survivor curve", "net salvage/net salvage %", "rate/accrual rate %"]
    found = read(writer.write(headers, rows, dressed=False), "export").parameters
    assert found[
        ["account", "curve", "net_salvage_percent", "rate_percent"]
    ].to_numpy().tolist() == [
        [a, f"{life}-{curve}", salvage, rate / 100] for a, life, curve, salvage, rate in expected
    ]
