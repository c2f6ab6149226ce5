"""Amounts, dates and accounts: read exactly, asked about, or refused by row and column."""

import pytest

from tests.accounts.reading.cases import column, question, reading, refusal, warnings


def amounts(*texts, separator="|"):
    rows = [("account", "year", "adjustments"), *(("364", "2019", text) for text in texts)]
    return "".join(separator.join(row) + "\n" for row in rows)


def years(*texts):
    return "account|year|additions\n" + "".join(f"364|{text}|1\n" for text in texts)


@pytest.mark.parametrize(
    ("text", "cents"),
    [
        ("$1,234.50", 123450),
        ("(1,234)", -123400),
        ("1,234-", -123400),
        ("1,234 CR", -123400),
        ("1,234.00 DR", 123400),
        ("$ (1,234.5)", -123450),
        ("-$0.07", -7),
        ("$ -", 0),
        ("—", 0),
        ("1.234,50 €", 123450),
        ("1\u202f234,5", 123450),
        ("1’234.50", 123450),
        ("12,34,567.00", 123456700),
        (".5", 50),
        ("２４．５", 2450),
        ("0,125", 13),
        ("1000.005", 100001),
        ("-1000.005", -100001),
        ("1234.5599999999999454", 123456),
        ("1.5E+06", 150000000),
        ("2.5e-12", 0),
        ("9999999999999.99", 999999999999999),
    ],
)
def test_an_amount_is_read_to_the_cent(text, cents):
    assert column(amounts(text), "cents") == [cents]


@pytest.mark.parametrize(
    "text",
    [
        "1,23,4",
        "12,34.5",
        "1.2.3",
        "(-5)",
        "-5 CR",
        "(5",
        "5%",
        "1.2M",
        "5 6",
        "inf",
        "#REF!",
        "12²",
        "٣",
    ],
)
def test_what_is_not_an_amount_is_refused_by_row_and_column(text):
    assert refusal(amounts("1", text)).startswith(f"Row 3, column “adjustments”: “{text}” is not a")


@pytest.mark.parametrize("text", ["10000000000001", "9" * 40, "1e30"])
def test_an_amount_too_large_to_be_real_is_refused(text):
    assert "above the limit" in refusal(amounts(text))


def test_a_word_for_no_amount_is_read_as_blank_aloud():
    assert column(amounts("5", "NULL"), "cents") == [500, 0]
    assert warnings(amounts("5", "n/a"))["words_for_blank"].startswith("Row 3")


def test_rounding_and_scientific_notation_are_pointed_out():
    assert set(warnings(amounts("0.125", "1.2E+11"))) == {"rounded", "scientific_notation"}
    assert warnings(amounts("0.30000000000000004")) == {}


@pytest.mark.parametrize(
    "content",
    [amounts("1.234"), amounts("1,234", separator=";"), amounts("1,234", "5000")],
)
def test_a_doubtful_decimal_mark_is_asked_about(content):
    asked = question(content)
    assert "Row 2" in asked.text
    answers = {column(content, "cents", **choice.options)[0] for choice in asked.choices}
    assert answers == {123, 123400}


def test_other_rows_settle_the_decimal_mark():
    assert column(amounts("1.234", "2,5"), "cents") == [123400, 250]
    assert "mixes decimal marks" in refusal(amounts("1.5", "2,5"))
    assert "“.” as the decimal mark" in refusal(amounts("2,5"), decimal_mark=".")


@pytest.mark.parametrize(
    "content",
    ["(In thousands)\n" + amounts("1.5"), amounts("1.5").replace("ments", "ments ($000)")],
)
def test_a_heading_that_mentions_thousands_is_asked_about(content):
    assert column(content, "cents", **question(content).choices[0].options) == [150000]


@pytest.mark.parametrize(
    "text",
    [
        *("1985", "1985.0", "1,985", "FY 1985", "198512", "19850203", "02031985", "1985-02-03"),
        *("2/3/1985", "31.12.1985", "3-Feb-1985", "Feb 1985", "1985-12", "1985 Q4", "31081"),
        *("Sunday, February 3rd, 1985", "1985-12-31T23:59:00-05:00", "2/3/1985 12:00:00 AM"),
        "03FEB1985",
    ],
)
def test_a_year_is_read_from_any_usual_spelling(text):
    assert column(years(text), "year") == [1985]


@pytest.mark.parametrize(
    "text",
    ["198", "1985.5", "1985.10", "-1985", "13/13/1985", "2/30/1985", "1980-1985", "19B5", "1066"],
)
def test_what_is_not_a_year_is_refused(text):
    assert refusal(years("1984", text)).startswith(f"Row 3, column “year”: “{text}” is not")


def test_a_slip_among_years_is_not_taken_for_a_count_of_days():
    assert "“19855” is not a year" in refusal(years("1984", "19855"))


def test_two_digit_and_fiscal_years_are_asked_about():
    short = years("12/31/85", "Dec-05")
    assert question(short).option == "two_digit_years_end"
    assert column(short, "year", two_digit_years_end=2025) == [1985, 2005]
    fiscal = years("2011-12", "2019/2020")
    assert question(fiscal).option == "fiscal_years"
    assert column(fiscal, "year", fiscal_years="last") == [2012, 2020]
    assert column(years("2011-11", "2011-12"), "year") == [2011, 2011]


@pytest.mark.parametrize(
    ("text", "account", "title"),
    [
        ("364.10", "364.10", ""),
        ("0364", "0364", ""),
        ('="364.10"', "364.10", ""),
        ("'364.10", "364.10", ""),
        ("364,10", "364.10", ""),
        ("364.10 - Poles", "364.10", "Poles"),
        ("(364) Poles, Towers", "364", "Poles, Towers"),
        ("364-A", "364-A", ""),
    ],
)
def test_an_account_number_is_kept_as_written(text, account, title):
    found = reading(f"account|year|additions\n{text}|2019|1\n")
    assert [(key.account, name) for key, name in found.titles.items()] == [(account, title)]


def test_accounts_that_differ_are_never_merged():
    rows = "account,year,additions\n364.1,2019,1\n364.10,2019,2\n311 East,2019,3\n311 West,2019,4\n"
    assert list(reading(rows).ledgers()) == ["311 East", "311 West", "364.1", "364.10"]
    assert "364.1 and 364.10" in warnings(rows)["lookalike_accounts"]


def test_an_account_that_a_spreadsheet_or_a_slip_has_spoilt_is_noticed():
    assert "scientific notation" in refusal("account,year,additions\n3.64E+02,2019,1\n")
    rows = "account,year,additions\n364,2017,1\n364,2018,1\nabout 364,2019,1\n"
    assert warnings(rows)["odd_account"].startswith("Row 4")
