"""The ways in which a file says that a retirement is special."""

import pytest

from tests.accounts.reading.cases import AGED, entries, question, reading, warnings

NAMES = "type retirement_class cents"


def classed(content, **options):
    found = entries(content, NAMES, **options)
    return [
        (kind, name, c // 100) for kind, name, c in found if kind not in ("addition", "balance")
    ]


def with_column(header, *rows):
    return AGED.replace("\n", f",{header}\n") + "".join(f"364,1990,2018,{row}\n" for row in rows)


@pytest.mark.parametrize(
    ("code", "kind", "name"),
    [
        ("Retirement - Outlier", "retirement", "outlier"),
        ("OUTLIER_RET", "retirement", "outlier"),
        ("7 - Outlier", "retirement", "outlier"),
        ("Retirements (final)", "retirement", "final"),
        ("terminal retirement", "retirement", "final"),
        ("ReimbursedRetirement", "retirement", "reimbursed"),
        ("Retirement - Regular", "retirement", ""),
        ("Retirement - Sale", "sale", ""),
        ("reimbursement", "gross_salvage", "reimbursed"),
        ("final cost of removal", "cost_of_removal", "final"),
        ("COR - Outlier", "cost_of_removal", "outlier"),
        ("sale proceeds", "gross_salvage", "sale"),
        ("Proceeds from sale of plant", "gross_salvage", "sale"),
    ],
)
def test_the_usual_spellings(code, kind, name):
    assert classed(f"{AGED}364,1990,2018,{code},5\n") == [(kind, name, 5)]


@pytest.mark.parametrize("code", ["final", "sale of salvage", "removal reimbursement", "7"])
def test_a_code_that_could_be_something_else_is_asked_about(code):
    assert question(f"{AGED}364,1990,2018,{code},5\n").option == "codes"


def test_the_trades_numbers_are_offered():
    rows = AGED + "".join(f"364,1990,2018,{code},5\n" for code in "0127")
    assert [row[:2] for row in classed(rows, **question(rows).choices[0].options)] == [
        ("retirement", ""),
        ("retirement", "reimbursed"),
        ("sale", ""),
        ("retirement", "outlier"),
    ]


def test_a_description_gives_the_class_only_if_it_says_nothing_else():
    rows = with_column(
        "description",
        *("7,1,Outlier retirement", "R,2,Regular retirement", "R,3,Final retirement"),
        *("retirement,4,Final invoice for Mill Road", "retirement,5,Final", "salvage,6,Sale"),
    )
    assert [name for _, name, _ in classed(rows)] == ["outlier", "", "final", "", "", ""]
    again = reading(rows).options.as_json()
    assert classed(rows, **again) == classed(rows)


def test_the_options_can_make_a_special_code_ordinary_and_say_so():
    rows, codes = with_column("description", "7,1,Outlier retirement"), {"7": "retirement"}
    assert classed(rows, codes=codes) == [("retirement", "", 1)]
    assert "class_overridden" in warnings(rows, codes=codes)


@pytest.mark.parametrize("header", ["Retirement type", "class", "Category"])
def test_a_column_of_classes_wherever_its_first_special_row_is(header):
    last = ("retirement,2,Final", "cost of removal,3,Final", "retirement,4,Sale", "salvage,5,")
    assert classed(with_column(header, *["retirement,1,Normal"] * 200, *last))[-5:] == [
        ("retirement", "", 1),
        ("retirement", "final", 2),
        ("cost_of_removal", "final", 3),
        ("sale", "", 4),
        ("gross_salvage", "", 5),
    ]


def test_a_column_of_flags():
    rows = with_column("Outlier", "retirement,1,N", "retirement,2,Y")
    assert [name for _, name, _ in classed(rows)] == ["", "outlier"]


def test_an_unknown_class_is_asked_about_and_another_kind_of_class_is_not():
    rows = with_column("retirement class", "addition,9,New", "retirement,1,7")
    assert classed(rows, **question(rows).choices[0].options) == [("retirement", "outlier", 1)]
    assert "columns_unused" in warnings(with_column("class", "retirement,1,Distribution"))
    assert "columns_unused" in warnings(with_column("retirement kind", "retirement,1,Partial"))
    mixed = with_column("class", "retirement,1,Storm", "retirement,1,Outlier")
    assert question(mixed).option == "columns"


def test_a_register_has_classes_too():
    rows = "in service,retirement date,cost,retirement type\n2000,2010,5,Final\n2000,,7,\n"
    assert classed(rows) == [("retirement", "final", 5)]


@pytest.mark.parametrize("sign", ["", "-"])
def test_yearly_columns(sign):
    rows = (
        "year,additions,retirements,final retirements,outlier cost of removal,balance\n"
        f"2017,9000,{sign}10,,,8990\n2018,0,{sign}20,{sign}2000,7,6970\n"
    )
    assert classed(rows)[1:] == [
        ("retirement", "", 20),
        ("cost_of_removal", "outlier", 7),
        ("retirement", "final", 2000),
    ]
    assert not list(reading(rows).contradictions())


def test_a_column_that_may_be_part_of_the_plain_one_is_never_counted_twice():
    rows = "year,additions,retirements,outlier retirements,balance\n2018,900,50,30,{}\n"
    included = [("retirement", "", 20), ("retirement", "outlier", 30)]
    apart = [("retirement", "", 50), ("retirement", "outlier", 30)]
    assert (classed(rows.format(850)), classed(rows.format(820))) == (included, apart)
    unsure = rows.format("")
    assert [classed(unsure, **c.options) for c in question(unsure).choices] == [apart, included]
    assert classed(unsure.replace(",retirements", ",regular retirements")) == apart


def test_a_date_of_final_retirement_is_no_amount():
    rows = "year,additions,retirements,final retirement\n2018,900,50,2040\n"
    assert classed(rows) == [("retirement", "", 50)]


def test_a_salvage_table_with_reimbursements_written_as_credits():
    rows = "year,retirements,reimbursed retirements,salvage,reimbursements\n2018,50,80,5,-70\n"
    assert sorted(classed(rows)) == [
        ("gross_salvage", "", 5),
        ("gross_salvage", "reimbursed", 70),
        ("salvage_base", "", 50),
        ("salvage_base", "reimbursed", 80),
    ]


@pytest.mark.parametrize(("yes", "no"), [("Y", "N"), ("1", "0"), ("TRUE", "FALSE"), ("X", "")])
@pytest.mark.parametrize(
    ("header", "name"),
    [
        ("Outlier flag", "outlier"),
        ("is_outlier", "outlier"),
        ("IsOutlier", "outlier"),
        ("Outlier (Y/N)", "outlier"),
        ("Reimbursed?", "reimbursed"),
        ("Final retirement", "final"),
    ],
)
def test_a_column_of_yes_and_no_gives_the_class_that_its_header_names(header, name, yes, no):
    content = with_column(header, f"retirement,5,{no}", f"retirement,7,{yes}")
    assert classed(content) == [("retirement", "", 5), ("retirement", name, 7)]


@pytest.mark.parametrize("first", ["Outlier flag,N,Y", "Retirement type,Regular,Outlier"])
def test_several_such_columns_are_all_read_and_again_under_the_options_found(first):
    header, no, yes = first.split(",")
    marks = (f"{no},N,", f"{yes},N,", f"{no},Y,", f"{no},N,X")
    content = with_column(
        f"{header},Reimbursed?,Final retirement", *(f"retirement,5,{own}" for own in marks)
    )
    for options in ({}, reading(content).options.model_dump(exclude_none=True)):
        names = [name for _, name, _ in classed(content, **options)]
        assert names == ["", "outlier", "reimbursed", "final"]
    assert "columns_unused" not in warnings(content)


def test_a_flag_that_says_only_final_is_asked_about():
    content = with_column("is_final", "retirement,5,N", "retirement,7,Y")
    assert "may be the class" in str(question(content))
    assert classed(content, columns={"is_final": "retirement_class"})[1][1] == "final"


@pytest.mark.parametrize(
    "text", ["Retirement - Sale", "Sale retirement", "Retired - sold", "Sale of plant"]
)
def test_a_retirement_described_as_sold_is_a_sale(text):
    rows = with_column("description", f"retirement,5,{text}", "retirement,2,")
    assert classed(rows) == [("sale", "", 5), ("retirement", "", 2)]
    assert "retirements_sold" in warnings(rows)


@pytest.mark.parametrize("text", ["Sale", "Final", "Terminal", "Sold to the city", "ICE_STORM"])
def test_a_hint_that_is_passed_over_is_named_with_its_amount(text):
    rows = with_column("description", f"retirement,500,{text}", f"retirement,700,{text}")
    assert f"$1,200.00 of retirement described as “{text}”" in warnings(rows)["class_not_read"]
    assert "class_not_read" not in warnings(rows, classes={text: "regular"})


@pytest.mark.parametrize(
    "row", ["salvage,5,sale of scrap", "retirement,5,Salem solder", "addition,5,Final invoice"]
)
def test_other_descriptions_are_no_hint(row):
    rows = with_column("description", row)
    assert not warnings(rows) and all(name == "" for _, name, _ in classed(rows))


@pytest.mark.parametrize(
    ("plain", "marked", "offered"),
    [
        ("0 - Retirement,1,", "7 - Retirement,2,", ("retirement", "outlier", 2)),
        ("retirement,1,", "2: Retirement,2,", ("sale", "", 2)),
        ("retirement,1,", "FIN - Retirement,2,", ("retirement", "final", 2)),
        ("retirement,1,", "REI: Retirement,2,", ("retirement", "reimbursed", 2)),
        ("retirement,1,", "Retirement (O),2,", ("retirement", "outlier", 2)),
        ("retirement,1,", "OUT - Cost of removal,2,", ("cost_of_removal", "outlier", 2)),
        ("0,1,Retirement", "7,2,Retirement", ("retirement", "outlier", 2)),
    ],
)
def test_a_mark_that_may_be_a_class_is_asked_about(plain, marked, offered):
    rows = with_column("description", plain, marked)
    likely, as_labelled = question(rows).choices
    assert classed(rows, **likely.options) == [("retirement", "", 1), offered]
    assert [name for _, name, _ in classed(rows, **as_labelled.options)] == ["", ""]


def test_marks_that_only_number_or_abbreviate_their_labels_are_not():
    rows = with_column("description", "2 - Retirement,1,", "SAL - Salvage,2,")
    assert classed(rows) == [("retirement", "", 1), ("gross_salvage", "", 2)]


SALVAGE_TABLE = "account,year,retirements,gross salvage,{}\n364,2017,10,1,{}\n364,2018,200,150,{}\n"
ROLL_FORWARD = (
    "account,year,beginning balance,additions,retirements,ending balance,{}\n"
    "364,2017,900,0,10,890,{}\n364,2018,890,0,200,690,{}\n"
)


@pytest.mark.parametrize("table", [SALVAGE_TABLE, ROLL_FORWARD])
@pytest.mark.parametrize("header", ["Description", "Account description", "Notes"])
@pytest.mark.parametrize(
    ("plain", "special", "name"),
    [("", "Outlier retirement", "outlier"), ("Regular", "Final", "final")],
)
def test_a_column_that_varies_within_an_account_is_no_title(table, header, plain, special, name):
    content = table.format(header, plain, special)
    found = reading(content)
    assert (name, 200) in [row[1:] for row in classed(content)]
    assert not any(found.titles.values())
    assert classed(content, **found.options.as_json()) == classed(content)


@pytest.mark.parametrize("table", [SALVAGE_TABLE, ROLL_FORWARD])
def test_a_title_stays_one_and_a_hint_in_its_place_is_named(table):
    for again in ("Storm poles", ""):
        content = table.format("Description", "Storm poles", again)
        assert list(reading(content).titles.values()) == ["Storm poles"]
    for header in ("Description", "Notes"):
        said = warnings(table.format(header, "Poles", "Sold to the city"))
        assert "“Sold to the city”" in said["class_not_read"]


@pytest.mark.parametrize(
    "content",
    [
        SALVAGE_TABLE.format("Transaction Code", 0, 7),
        ROLL_FORWARD.format("Type", "", 7),
        with_column("Retirement Code", "retirement,10,0", "retirement,200,7"),
    ],
)
def test_an_unused_column_of_codes_is_asked_about(content):
    options = question(content).choices[0].options
    found = classed(content, **options, classes={"0": "regular", "7": "outlier"})
    assert ("outlier", 200) in [row[1:] for row in found]


def test_codes_that_only_repeat_the_type_are_not():
    rows = with_column("Retirement Code", "addition,9,9", "retirement,1,4", "retirement,2,4")
    assert "columns_unused" in warnings(rows)
