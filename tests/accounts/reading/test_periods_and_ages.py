"""Files by month, and matrices by age, give the ledger of the same records by year."""

import calendar

import pytest

from tests.accounts.reading.cases import AGED, entries, question, reading, refusal, warnings

HEADER = "beginning balance,additions,retirements,ending balance\n"


def yearly(content, **options):
    found = reading(content, **options)
    assert not list(found.contradictions())
    [ledger] = found.ledgers().values()
    table = ledger.yearly_cents()[["addition", "retirement", "adjustment", "balance"]] // 100
    return {year: row for year, *row in table.itertuples()}


def months(when, count=24):
    """From $1,000, each month adds $10 and retires $3."""
    for i in range(count):
        year, month = 2011 + i // 12, i % 12 + 1
        day, name = calendar.monthrange(year, month)[1], calendar.month_abbr[month]
        date = when.format(y=year, m=month, d=day, name=name, yy=year % 100)
        yield f"364,{date},{1000 + 7 * i},10,-3,{1007 + 7 * i}\n"


TWO_YEARS = {2010: [0, 0, 0, 1000], 2011: [120, 36, 0, 1084], 2012: [120, 36, 0, 1168]}


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("columns", "when"),
    [
        ("period", "{y}{m:02}"),
        ("period", "{y}-{m:02}"),
        ("date", "{m}/{d}/{y}"),
        ("date", "01/{m:02}/{y}"),
        ("month", "{name}-{yy}"),
        ("year,month", "{y},{m}"),
        ("month,year", "{name},{y}"),
    ],
)
def test_a_monthly_roll_forward_is_summed_to_years(columns, when, order):
    content = f"account,{columns},{HEADER}" + "".join(list(months(when))[::order])
    assert yearly(content, two_digit_years_end=2030) == TWO_YEARS
    said = warnings(content, two_digit_years_end=2030)
    assert "periods_summed" in said
    assert "year_incomplete" not in said


def test_months_keep_their_source_rows_and_imply_their_opening():
    rows = "account,period,additions,balance\n364,Q3 2019,5,105\n364,Q4 2019,6,111\n"
    assert entries(rows, "row year type cents") == [
        (2, 2018, "balance", 10000),
        (2, 2019, "addition", 500),
        (3, 2019, "addition", 600),
        (3, 2019, "balance", 11100),
    ]


def test_a_missing_month_and_a_year_still_running_are_pointed_out():
    rows = list(months("{y}{m:02}", 18))
    content = f"account,period,{HEADER}" + "".join(rows[:4] + rows[5:])
    assert yearly(content)[2011] == [110, 33, 7, 1084]
    assert "row 6" in warnings(content)["opening_differs"]
    assert "row 18" in warnings(content)["year_incomplete"]


@pytest.mark.parametrize(
    ("columns", "rows", "cause"),
    [
        ("period", ("201911", "201912", "2019"), "Row 4, column “period”: “2019” has no month"),
        ("period", ("201911", "201912", "201912"), "Rows 3 and 4 both give a balance"),
        ("year,month", ("2019,Nov", "2019,Dec", "2019,Jan"), "“Jan” is out of order"),
    ],
)
def test_months_whose_last_is_in_doubt_are_refused(columns, rows, cause):
    lines = "".join(f"364,{when},1,9\n" for when in rows)
    assert cause in refusal(f"account,{columns},additions,balance\n{lines}")


def test_dates_whose_order_depends_on_the_country_are_asked_about():
    rows = "account,date,reserve\n364,03/04/2019,5\n364,04/03/2019,7\n"
    found = [reading(rows, **c.options).reserves["cents"].tolist() for c in question(rows).choices]
    assert found == [[700], [500]]


def test_survivors_at_two_dates_of_a_year_are_not_added_together():
    rows = "account,vintage,date,balance\n364,1990,2019-06-30,8\n364,2000,2019-06-30,100\n"
    assert entries(rows + "364,2000,2019-12-31,90\n") == [(2019, "balance", 9000)]


def test_monthly_balances_among_transactions_are_not_added_together():
    rows = AGED + "".join(
        f"364,2000,2019-{month},{kind},{amount}\n"
        for month, start in ((11, 100), (12, 90))
        for kind, amount in (
            ("opening balance", start),
            ("retirement", 10),
            ("balance", start - 10),
        )
    )
    assert yearly(rows) == {2018: [0, 0, 0, 100], 2019: [0, 20, 0, 80]}


BY_YEAR = {2017: [100, 1, 0, 99], 2018: [50, 6, 0, 143], 2019: [20, 13, 0, 150]}


@pytest.mark.parametrize("unreached", ["", "0"])
@pytest.mark.parametrize(
    ("header", "rows", "layout", "first_age"),
    [
        ("additions,0,1,2", "100,1,4,7|50,2,6,_|20,0,_,_", "retirement_matrix", "same_year"),
        ("additions,0,0.5,1.5", "100,1,4,7|50,2,6,_|20,0,_,_", "retirement_matrix", "same_year"),
        ("additions,1,2,3", "100,99,95,88|50,48,42,_|20,20,_,_", "survivor_matrix", "same_year"),
        (
            "Age 0,Age 0.5,Age 1.5,Age 2.5",
            "100,99,95,88|50,48,42,_|20,20,_,_",
            "survivor_matrix",
            "installed",
        ),
    ],
)
def test_a_matrix_by_age_is_read_by_year(header, rows, layout, first_age, unreached):
    lines = [f"{2017 + i},{row}\n" for i, row in enumerate(rows.replace("_", unreached).split("|"))]
    content = f"Account 364\nvintage,{header}\n{''.join(lines)}"
    assert question(content).option == "layout"
    assert question(content, layout=layout).option == "first_age"
    assert yearly(content, layout=layout, first_age=first_age) == BY_YEAR


def test_ages_may_start_in_the_year_after_installation_and_the_record_run_on():
    rows = "Vintage \\ Age,additions,1,2,3\n2017,100,4,,\n"
    options = {"layout": "retirement_matrix", "first_age": "next_year"}
    assert yearly(rows, **options) == {2017: [100, 0, 0, 100], 2018: [0, 4, 0, 96]}
    assert max(yearly(rows, year=2022, **options)) == 2022
    assert "row 2" in warnings(rows, year=2022, **options)["no_late_retirements"]
    assert "not reached by the end of 2017" in refusal(rows, year=2017, **options)


def test_survivors_beyond_the_last_age_are_not_taken_to_retire():
    rows = "vintage,0,1,2\n2010,9,8,7\n2019,5,,\n"
    assert "still in service" in refusal(rows, layout="survivor_matrix", first_age="same_year")
