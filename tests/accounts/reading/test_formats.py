"""Encodings, separators, workbooks, the furniture of reports, and the limits."""

import datetime
import io
import zipfile

import pytest
import xlsxwriter
import xlwt

from accounts.reading import limits
from tests.accounts.reading.cases import AGED, column, entries, question, reading, refusal, warnings
from tests.accounts.reading.writing import workbook

YEARLY = "account,year,additions,retirements\n364,2018,100,0\n364,2019,50,7\n"
READ = [(2018, "addition", 10000), (2019, "addition", 5000), (2019, "retirement", 700)]
HEADER = ["account", "year", "additions"]


@pytest.mark.parametrize(
    "content",
    [
        "sep=;\n" + YEARLY.replace(",", ";"),
        YEARLY.replace(",", " "),
        YEARLY.replace(",", " , "),
        YEARLY.replace("\n", ",,\n"),
        YEARLY.replace("364,", '"364" ,') + "\x1a",
        YEARLY.encode("utf-32"),
        YEARLY + ",,150,7\n",
        YEARLY + "364 Total,,150,7\n,,====,====\nTotal,,150,7\nSource: plant ledger\n",
        YEARLY + "364,Total,150,7\n",
        "Plant,Activity,Gross,Regular\nAccount,Year,Additions,Retirements\n" + YEARLY[35:],
        "Acme,,,Page 1\n"
        + YEARLY.replace("364,2019", "Acme,,,Page 2\n" + YEARLY[:35] + "364,2019"),
    ],
)
def test_a_dressed_up_file_gives_the_same_ledger(content):
    assert entries(content) == READ
    assert "total_differs" not in warnings(content)


def test_rows_are_numbered_as_in_the_file():
    assert column("Title\n\n" + YEARLY.replace("0\n364", "0\n\n364"), "row") == [4, 6, 6]


def test_a_total_that_the_rows_do_not_reach_is_pointed_out():
    assert "row 4" in warnings(YEARLY + "Total,,950,90\n")["total_differs"]


def test_a_total_station_is_not_a_total():
    rows = "account,description,in service,retired on,cost\n"
    rows += "394,Level,2018,,5\n394,Drill,2018,,6\n394,Total station,2019,,900\n"
    assert column(rows, "cents", columns={"retired on": "retirement_date"}) == [500, 600, 90000]


def test_a_subtotal_beside_complete_keys_is_known_by_its_sum():
    rows = "account,site,year,additions\n311,A,2019,5\n311,B,2019,6\n311,Steam total,2019,11\n"
    assert column(rows, "cents") == [500, 600]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (YEARLY[:35], "no rows of data"),
        (b"%PDF-1.7", "is a PDF"),
        (YEARLY + "364,2020,1,500,3\n", "Row 4 has 5 cells"),
        (YEARLY.replace("\n", ",\n") + "364,2020,1,500,3\n", "Row 4 has 5 cells"),
        (YEARLY + "364,2020,15", "ends in the middle of row 4"),
        (YEARLY + "364;2020;15;0\n", "Row 4, “364;2020;15;0”, is not divided"),
        (YEARLY + '364,2020,"15,0\n364,2021,1,0\n', "Row 4 has a quotation mark"),
        ('account,year,additions,note\n364,2018,1,"\n364,2019,1,"\n', "Row 2 has a quotation mark"),
        (YEARLY + "364,2020,1\x005,0\n", "Row 4 has a control character"),
        (YEARLY + ",,999,9\n", "Row 4 has nothing in column “account”"),
        (YEARLY + "account,year,retirements,additions\n364,2020,1,2\n", "Row 4, column"),
        (YEARLY.encode("utf-16")[:-1], "not valid utf-16-le"),
        (AGED + "364,2019,2019,addition,\n", "Row 2 has nothing in column “amount”"),
        ("account,vintage,type,amount\n364,2019,addition,5\n", "both a type and a year"),
        ("account,vintage,year,type\n364,2019,2019,addition\n", "no “amount” column"),
    ],
)
def test_a_faulty_file_is_refused_with_its_row_and_cause(content, cause):
    assert cause in refusal(content)


def test_a_code_page_is_assumed_aloud_and_can_be_chosen():
    data = "account,title,year,additions\n364,Słupy,2019,1\n".encode("cp1250")
    assert "“S³upy”" in warnings(data)["encoding_assumed"]
    assert list(reading(data, encoding="cp1250").titles.values()) == ["Słupy"]


def test_two_columns_with_one_meaning_are_asked_about():
    rows = "account,year,additions,additions\n364,2019,1,2\n"
    assert [column(rows, "cents", **c.options) for c in question(rows).choices] == [[100], [200]]


def test_blank_cells_repeat_the_one_above_only_when_the_analyst_says_so():
    rows = YEARLY.replace("364,2019", ",2019")
    assert entries(rows, **question(rows).choices[0].options) == READ


def test_a_file_without_a_header_is_read_by_column():
    rows = YEARLY[35:]
    assert "no header row" in question(rows).text
    roles = ("account", "year", "addition", "retirement")
    columns = {f"(column {letter})": role for letter, role in zip("ABCD", roles, strict=True)}
    assert entries(rows, columns=columns) == READ


def test_a_printed_report_with_a_section_for_each_account():
    report = """\
ACME POWER                      PAGE 1
ACCOUNT 364.10 POLES

ACTIVITY          GROSS       REGULAR
YEAR          ADDITIONS   RETIREMENTS
--------   ------------   -----------
2018       $   1,000.00             -
2019       $      50.00       7.00 CR
TOTAL      $   1,050.00       7.00 CR
\fACME POWER                      PAGE 2
ACCOUNT 365 WIRES
2019       $       3.00             -
"""
    assert entries(report, "account type cents") == [
        ("364.10", "addition", 100000),
        ("364.10", "addition", 5000),
        ("364.10", "retirement", 700),
        ("365", "addition", 300),
    ]


def test_packed_records_are_cut_where_the_analyst_says():
    columns = {"(column A)": "account", "(column B)": "year", "(column C)": "addition"}
    found = entries("3642019000150\n", column_starts=[1, 4, 8], header_row=0, columns=columns)
    assert found == [(2019, "addition", 15000)]


def test_a_table_anywhere_on_a_sheet_keeps_its_row_numbers():
    book = workbook({"Data": [[], [], [None, *HEADER], [None, 364.1, 2019, 1.234]]}, {"B4": "0.00"})
    assert entries(book, "account row cents") == [("364.10", 4, 123)]


def test_a_number_that_may_have_lost_its_zero_is_pointed_out():
    assert "364.1" in warnings(workbook({"Data": [HEADER, [364.1, 2019, 1]]}))["numeric_accounts"]


@pytest.mark.parametrize(("cell", "shown"), [("#REF!", "#REF!"), ("=1+1", "never calculated")])
def test_a_cell_in_error_is_not_taken_for_zero(cell, shown):
    message = refusal(workbook({"Data": [HEADER, [364, 2018, 1], [364, 2019, cell]]}))
    assert message.startswith("Row 3") and shown in message


def test_a_cell_in_error_in_an_old_workbook_is_not_taken_for_zero():
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Data")
    for i, name in enumerate(HEADER):
        sheet.write(0, i, name)
    sheet.write(1, 0, 364)
    sheet.write(1, 1, 2019)
    sheet.row(1).set_cell_error(2, "#DIV/0!")
    book.save(file)
    assert "“#DIV/0!” is not a number" in refusal(file.getvalue())


def test_percents_and_dates_in_a_workbook_are_read_as_shown():
    rows = [
        ["account", "net salvage", "probable retirement"],
        [311, -0.07, datetime.date(2040, 2, 1)],
    ]
    found = reading(workbook({"Rates": rows}, {"B2": "0%"})).parameters.iloc[0]
    assert (found["net_salvage_percent"], found["final_retirement"]) == (-7, rows[1][2])


@pytest.mark.parametrize(
    ("limit", "value", "content", "cause"),
    [
        ("MAX_ROWS", 2, YEARLY, "more than 2 rows"),
        ("MAX_COLUMNS", 3, YEARLY, "more than 3 columns"),
        ("MAX_ACCOUNTS", 1, YEARLY + "365,2019,1,0\n", "more than 1 accounts"),
        ("MAX_FILE_BYTES", 10**6, YEARLY + " " * 10**6, "more than 1 MB"),
    ],
    ids=["rows", "columns", "accounts", "size"],
)
def test_a_file_past_a_limit_is_refused(monkeypatch, limit, value, content, cause):
    monkeypatch.setattr(limits, limit, value)
    assert cause in refusal(content)


def test_a_workbook_is_measured_before_it_is_unpacked(monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_WORKBOOK_BYTES", 10**6)
    file = io.BytesIO(workbook({"Data": [HEADER]}))
    with zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", " " * 2 * 10**6)
    assert "when unpacked" in refusal(file.getvalue())


def test_one_far_cell_does_not_make_a_sheet_of_billions():
    source, file = zipfile.ZipFile(io.BytesIO(workbook({"Data": [HEADER, [364]]}))), io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name in source.namelist():
            archive.writestr(name, source.read(name).replace(b'r="A2"', b'r="SA1048576"'))
    assert "cells in a sheet" in refusal(file.getvalue())


def test_formulas_stored_as_zero_for_excel_to_calculate_are_not_taken_for_zero():
    def written(*values):
        file = io.BytesIO()
        with xlsxwriter.Workbook(file) as book:
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, HEADER)
            for row, value in enumerate(values, start=1):
                sheet.write_row(row, 0, [364, 2017 + row])
                sheet.write_formula(row, 2, "=Other!A1", None, value)
        return file.getvalue()

    assert "never calculated" in refusal(written(0, 0))
    assert column(written(0, 5), "cents") == [0, 500]


def test_angle_brackets_mark_a_negative_amount():
    assert column('account,year,additions\n364,2019,"<1,234.50>"\n', "cents") == [-123450]
