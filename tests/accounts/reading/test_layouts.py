"""What each layout means for the ledger: codes, signs, openings and gaps."""

import datetime

import pytest

from tests.accounts.reading.cases import AGED, column, entries, question, reading, refusal, warnings

POWERPLAN = """Account,Trans Code,Vintage,Activity Year,Adjustment Year,Amount,Quantity
364,9,2010,2010,0,1000,10
364,0,2010,2015,0,-300,-3
364,0,2010,2016,0,-100,-1
364,0,2010,2017,2015,100,1
364,8,2010,2017,0,700,7
"""
YEARLY = "account,year,additions,retirements,balance\n"


def balances(content, **options):
    [ledger] = reading(content, **options).ledgers().values()
    return (ledger.yearly_cents()["balance"] / 100).to_dict()


def test_a_utilitys_own_codes_are_suggested_but_never_assumed():
    asked = question(POWERPLAN)
    assert asked.codes == {"9": "addition", "0": "retirement", "8": "balance"}
    codes = asked.choices[0].options
    restate, as_booked = (choice.options for choice in question(POWERPLAN, **codes).choices)
    found = entries(POWERPLAN, "year cents quantity code", **codes, **restate)
    assert found[1:4] == [(2015, 30000, 3, "0"), (2016, 10000, 1, "0"), (2015, -10000, -1, "0")]
    assert column(POWERPLAN, "year", **codes, **as_booked)[3] == 2017


def test_codes_are_learnt_from_their_descriptions():
    rows = "account,code,description,year,amount\n364,17,Addition,2019,5\n364,23,Sale,2019,2\n"
    assert column(rows, "type") == ["addition", "sale"]
    assert column(rows, "type", codes={"23": "ignore"}) == ["addition"]


def test_transfers_out_and_opening_balances_become_ledger_entries():
    rows = AGED + "364,2000,2019,Beginning balance,90\n364,2000,2019,Transfer out,10\n"
    assert entries(rows) == [(2018, "balance", 9000), (2019, "transfer", -1000)]


def test_the_roll_forward_shows_a_lone_negative_retirement_to_be_a_reversal():
    opening = AGED + "364,2000,2018,balance,100\n364,2000,2019,retirement,-10\n"
    assert column(opening + "364,2000,2019,balance,110\n", "cents")[1] == -1000
    assert column(opening + "364,2000,2019,balance,90\n", "cents")[1] == 1000


def test_balances_that_tie_both_ways_are_asked_about_and_can_be_followed():
    rows = YEARLY + "364,2017,100,5,95\n364,2018,0,-10,85\n364,2019,0,-4,89\n"
    followed = entries(rows, **question(rows).choices[-1].options)
    assert [c for _, kind, c in followed if kind == "retirement"] == [500, 1000, -400]


def test_signs_that_nothing_settles_are_asked_about():
    rows = "account,year,retirements\n" + "".join(
        f"364,{2010 + i},{amount}\n" for i, amount in enumerate((5, 6, 7, -8, -9, -6))
    )
    positive, negative, either = (
        column(rows, "cents", **c.options) for c in question(rows).choices
    )
    assert (positive[-1], negative[-1], negative[0], min(either)) == (-600, 600, -500, 500)


def test_unsigned_quantities_follow_a_reversal():
    rows = AGED.replace("\n", ",qty\n") + "".join(
        f"364,2000,2019,retirement,{amount},1\n" for amount in (-50, -60, 50)
    )
    assert entries(rows, "cents quantity") == [(5000, 1), (6000, 1), (-5000, -1)]


def test_a_record_that_starts_late_opens_with_the_balance_it_implies():
    rows = YEARLY + "364,2018,100,10,\n364,2019,0,20,5070\n"
    assert balances(rows) == {2017: 5000, 2018: 5090, 2019: 5070}
    assert "5,000.00" in warnings(rows)["opening_balance_implied"]


def test_two_balances_for_one_year_are_not_added_together():
    assert "Rows 2 and 3 both give" in refusal(YEARLY + "364,2019,1,0,1\n364,2019,1,0,2\n")


def test_a_missing_year_is_bridged_aloud():
    rows = "account,year,starting balance,additions,ending balance\n"
    rows += "364,2021,100,10,110\n364,2023,150,5,155\n"
    assert balances(rows) == {2020: 100, 2021: 110, 2022: 150, 2023: 155}
    assert "row 3" in warnings(rows)["opening_differs"]
    assert balances(rows, bridge_gaps=False)[2023] == 115


def test_schedule_204_as_the_form_prints_it():
    form = """Year/Period of Report End of: 2022/Q4
Line No.,Account (a),Balance Beginning of Year (b),Additions (c),Retirements (d),\
Adjustments (e),Transfers (f),Balance at End of Year (g)
1,1. INTANGIBLE PLANT,,,,,,
2,(301) Organization,,,,,,
3,(303) Miscellaneous Intangible Plant,"1,000.00",200,50,,(10),"1,140"
4,"TOTAL Intangible Plant (Enter Total of lines 2, 3, and 4)","1,000",200,50,,(10),"1,140"
5,(102) Electric Plant Purchased,7,,,,,7
6,(Less) (102) Electric Plant Sold,3,,,,,3
"""
    assert list(reading(form).titles.values()) == ["Miscellaneous Intangible Plant"]
    assert balances(form) == {2021: 1000, 2022: 1140}


def test_form_2_lists_gas_accounts_without_brackets():
    form = "Line No.,Account,Balance at Beginning of Year,Additions,Balance at End of Year\n"
    form += "97,376 Mains,100,20,120\n98,TOTAL Distribution Plant,100,20,120\n"
    assert question(form).option == "year"
    assert entries(form, "account type", year=2022)[1] == ("376", "addition")


def test_pudls_table_leaves_out_computed_rows_and_turns_retirements():
    table = """utility_id_ferc1,utility_name_ferc1,report_year,ferc_account_label,ferc_account,\
row_type_xbrl,starting_balance,additions,retirements,adjustments,transfers,ending_balance
7,North,2020,poles,364,reported_value,100.0,20.0,-5.0,,,115.0
7,North,2020,distribution_plant,,calculated_value,100.0,20.0,-5.0,,,115.0
7,North,2020,electric_plant_in_service,101_and_106,calculated_value,100.0,20.0,-5.0,,,115.0
7,North,2020,distribution_plant_correction,,correction,,,,,,1.0
9,South,2020,poles,364,reported_value,50.0,,2.0,,,52.0
"""
    ledgers = reading(table).ledgers()
    retired = {label: each.yearly_cents()["retirement"].sum() for label, each in ledgers.items()}
    assert retired == {"North: 364": 500, "South: 364": -200}
    assert list(reading(table).ledgers("South: 364")) == ["South: 364"]
    assert list(reading(table, utility="south").ledgers("364")) == ["364"]


def test_a_register_is_counted_in_units_and_runs_to_its_last_year():
    rows = "account,in service,retirement date,cost\n"
    rows += (
        "364,2010-05-01,9999-12-31,5\n364,2011-05-01,1900-01-01,5\n365,2010-05-01,2019-01-01,7\n"
    )
    ledgers = reading(rows).ledgers()
    assert (ledgers["364"].last_year, ledgers["364"].balance_cents) == (2019, 1000)
    assert ledgers["364"].aged("units").additions.sum() == 2
    assert ledgers["365"].aged("units").retirements.sum() == 1


def test_a_planned_retirement_is_not_a_retirement():
    rows = "in service,retirement date,cost\n2010,2190,5\n"
    assert question(rows).option == "last_year"
    assert balances(rows, last_year=2011) == {2010: 5, 2011: 5}


def test_a_list_of_survivors_gives_balances_and_not_additions():
    assert entries("account,in-service date,cost\n364,2001-02-03,5\n", year=2019) == [
        (2019, "balance", 500)
    ]


def test_the_date_a_report_was_printed_is_not_the_date_of_its_balances():
    assert question("Printed 03/15/2021\naccount,vintage,balance\n364,2001,5\n").option == "year"


def test_a_small_matrix_is_asked_about_and_a_turned_one_reads_the_same():
    down = "vintage,2018,2019\n2017,90,80\n2018,50,45\n"
    across = "year,2017,2018\n2018,90,50\n2019,80,45\n"
    assert question(down).option == "layout"
    expected = [
        (2017, 2018, "balance", 9000),
        (2017, 2019, "retirement", 1000),
        (2018, 2018, "addition", 5000),
        (2018, 2019, "retirement", 500),
    ]
    for content in (down, across):
        assert entries(content, "vintage year type cents", layout="survivor_matrix") == expected
    assert column(across, "row", layout="survivor_matrix") == [2, 3, 2, 3]


def test_a_matrix_of_retirements_opens_old_vintages_from_their_closing_balance():
    rows = "Retirements\nvintage,2018,2019,total,surviving balance\n1990,5,6,11,89\n"
    assert balances(rows) == {2017: 100, 2018: 95, 2019: 89}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("vintage,2017,2018,2019\n2017,9,,7\n", "blank between two balances"),
        ("vintage,2017,2018\n2018,9,8\n", "before its vintage"),
        ("vintage,2010,2015\n2000,9,8\n", "no column for 2011"),
    ],
)
def test_a_matrix_of_survivors_that_cannot_be_right_is_refused(content, cause):
    assert cause in refusal(content, layout="survivor_matrix")


def test_parameters_join_curve_and_life_and_keep_what_is_no_curve():
    rows = "account,group,curve,life,net salvage\n311,A,IOWA R2,50,(5)\n311,B,Forecast,,0\n"
    found = reading(rows).parameters[["site", "curve", "curve_text", "net_salvage_percent"]]
    assert found.to_numpy().tolist() == [["A", "50-R2", "IOWA R2", -5], ["B", "", "Forecast", 0]]
    assert "“Forecast”" in warnings(rows)["curves_unread"]
    assert "is not the life of 45-R2" in refusal(rows.replace("IOWA R2", "45-R2"))


def test_fractions_are_not_taken_for_percents():
    rows = "account,net salvage,rate\n364,-0.4,0.0255\n"
    found = reading(rows, **question(rows).choices[0].options).parameters.iloc[0]
    assert (found["net_salvage_percent"], found["rate_percent"]) == (-40, 2.55)


@pytest.mark.parametrize(
    ("text", "options", "date"),
    [
        ("2040", {}, (2040, 6, 30)),
        ("12-2040", {}, (2040, 12, 31)),
        ("20400201", {}, (2040, 2, 1)),
        ("31/03/2040", {}, (2040, 3, 31)),
        ("01/02/2040", {"date_order": "day_first"}, (2040, 2, 1)),
    ],
)
def test_a_probable_retirement_keeps_its_day(text, options, date):
    rows = f"account,curve,probable retirement\n311,80-R2,{text}\n"
    assert reading(rows, **options).parameters["final_retirement"][0] == datetime.date(*date)
    if options:
        assert question(rows).option == "date_order"


@pytest.mark.parametrize(
    ("content", "role"),
    [
        ("account,year,additions,retirments\n364,2019,9,5\n", "retirement"),
        ("account,placed,year,type,amount\n364,2001,2019,retirement,5\n", "vintage"),
        ("in service,scrapped,cost\n2001-01-01,2019-01-01,5\n2001-01-01,,5\n", "retirement_date"),
    ],
)
def test_an_unknown_column_that_may_be_a_missing_one_is_asked_about(content, role):
    answer = question(content).choices[0].options
    assert list(answer["columns"].values()) == [role]
    assert (2019, "retirement", 500) in entries(content, **answer)


def test_a_list_of_retirements_is_not_taken_for_a_register():
    rows = "installed,retired,cost\n2001,2018,5\n2002,2019,6\n"
    retirements, register = (column(rows, "type", **c.options) for c in question(rows).choices)
    assert (retirements, register) == (["retirement"] * 2, ["addition", "retirement"] * 2)


def test_a_column_of_debits_and_credits_signs_the_amounts():
    rows = "account,year,type,amount,Dr/Cr\n364,2018,transfer,5,D\n364,2019,transfer,3,C\n"
    assert column(rows, "cents") == [500, -300]


def test_a_file_without_years_across_the_top_is_no_matrix():
    assert "needs years" in refusal(YEARLY + "364,2019,1,0,1\n", layout="survivor_matrix")


def test_an_account_signed_the_other_way_is_asked_about_though_it_has_a_reversal():
    rows = AGED + "364,2000,2019,retirement,900\n" * 20
    rows += "365,2000,2019,retirement,-50\n" * 4 + "365,2000,2019,retirement,5\n"
    assert question(rows).option == "signs"


@pytest.mark.parametrize("activity", [",", "0,0"])
def test_a_first_row_with_only_a_balance_adds_no_earlier_year(activity):
    rows = YEARLY + f"364,1999,{activity},1000\n364,2000,100,10,1090\n"
    assert balances(rows) == {1999: 1000, 2000: 1090}


def test_a_mistyped_closing_balance_is_not_bridged():
    rows = "account,year,starting balance,additions,ending balance\n"
    rows += "364,2021,100,10,170\n364,2022,110,5,115\n"
    assert balances(rows) == {2020: 100, 2021: 110, 2022: 115}


@pytest.mark.parametrize("cells", ["2018,100,100,70\n2019,50,,50", "2018,100,,30\n2019,50,,"])
def test_additions_show_what_a_small_matrix_holds(cells):
    assert balances(f"vintage,additions,2018,2019\n{cells}\n") == {2018: 100, 2019: 120}


def test_an_unknown_column_of_years_is_offered_as_the_year():
    rows = "account,type,vintage,Booked,amount\n364,addition,2018,2018,5\n"
    assert entries(rows, **question(rows).choices[0].options) == [(2018, "addition", 500)]


def test_a_register_may_mark_surviving_plant_with_a_date():
    rows = "in-service date,retirement date,cost\n3/1/2018,5/5/2019,10\n3/1/2018,{},90\n"
    assert balances(rows.format("1/0/1900")) == {2018: 100, 2019: 90}
    assert question(rows.format("12/31/2099")).option == "last_year"


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("364,2000,2001,balance,90", "rows 2, 3: The entries give $100.00 at the end of 2001"),
        ("364,2000,2001,retirement,120", "rows 2, 3: Vintage 2000 falls below zero"),
        ("364,2005,2001,retirement,5", "row 3: Vintage 2005 has $5.00 of retirement in 2001"),
    ],
)
def test_contradictions_name_their_rows(row, said):
    found = reading(f"{AGED}364,2000,2000,addition,100\n{row}\n365,2000,2000,addition,1\n")
    (message,) = found.contradictions()
    assert message.startswith(f"Account 364, {said}")
    assert not list(found.contradictions("365"))


def test_one_negative_amount_does_not_cancel_the_marks_of_credit():
    header = "account,year,type,amount,Dr/Cr\n"
    rows = header + "364,2018,addition,-5,D\n364,2019,transfer,3,C\n"
    assert column(rows, "cents") == [-500, -300]
    signed = header + "364,2019,transfer,-3,C\n" * 2
    assert column(signed, "cents") == [-300, -300]
    assert "Row 4" in refusal(signed + "364,2019,transfer,3,C\n")


def test_a_blank_column_for_next_year_retires_nothing():
    rows = "Survivors\nvintage,2018,2019,2020\n2017,90,80,\n2018,50,45,\n"
    assert balances(rows) == {2018: 140, 2019: 125}


def test_undated_reserves_beside_parameters_are_asked_about():
    rows = "account,description,curve,book reserve\n364,Poles,40-R2,77\n"
    assert question(rows).option == "year"
    found = reading(rows, year=2019)
    assert found.reserves[["year", "cents"]].to_numpy().tolist() == [[2019, 7700]]
    assert list(found.titles.values()) == ["Poles"]


def test_a_reserves_roll_forward_is_not_taken_for_plant():
    rows = "Accumulated depreciation\naccount,year,beginning,additions,retirements,ending\n"
    rows += "364,2019,50,9,4,55\n"
    reserves, plant = (reading(rows, **choice.options) for choice in question(rows).choices)
    assert (reserves.reserves["cents"].tolist(), len(reserves.entries)) == ([5500], 0)
    assert (len(plant.reserves), len(plant.entries)) == (0, 4)


def test_a_footnote_may_give_the_scale():
    rows = YEARLY + "364,2019,7,0,7\n"
    assert question(rows + "Note: all amounts are in thousands.\n").option == "scale"
    assert balances(rows + "Note: a storm cost $2 million.\n") == {2019: 7}


def test_a_total_is_checked_in_each_column():
    rows = YEARLY + "364,2018,100,10,90\n364,2019,100,10,180\n"
    assert "total_differs" not in warnings(rows + "Total,,200,20,180\n")
    assert "total_differs" in warnings(rows + "Total,,200,70,180\n")


def test_headings_name_accounts_and_notes_that_mention_one_do_not():
    rows = "Account 364 - Poles\nyear,additions\n2018,1\nIncludes plant moved from account 365\n"
    rows += "2019,2\n370 Meters\n2018,3\nPlant in service account 373\n2018,4\n"
    assert column(rows, "account") == ["364", "364", "370", "373"]
    assert list(reading(rows).titles.values()) == ["Poles", "Meters", ""]


def test_an_accountants_abbreviations_are_understood():
    rows = "Plant Acct,Yr Installed,Acctg Yr,Trans Cd,Activity $\n364,2001,2019,XFR,5\n"
    assert entries(rows) == [(2019, "transfer", 500)]
    assert column("Acct #,Year,Salvage Rec'd\n364,2019,5\n", "type") == ["gross_salvage"]


def test_openings_are_worked_back_from_the_last_survivors():
    header = AGED.replace("\n", ",quantity\n")
    activity = "364,1980,2018,retirement,10,1\n364,1970,2019,retirement,30,3\n"
    activity += "364,2018,2018,addition,50,5\n364,1980,2019,transfer,20,2\n"
    activity += (
        "364,1980,2019,balance,110,11\n364,1990,2019,balance,70,7\n364,2018,2019,balance,50,5\n"
    )
    openings = (
        "364,1970,2017,balance,30,3\n364,1980,2017,balance,100,10\n364,1990,2017,balance,70,7\n"
    )
    assert "work opening balances back" in warnings(header + activity)["work_back"]
    assert "work_back" not in warnings(header + openings + activity)
    worked, stated = (
        reading(header + activity, work_back=True),
        reading(header + openings + activity),
    )
    assert worked.ledgers()["364"].digest == stated.ledgers()["364"].digest


def test_survivors_dated_january_1_are_asked_about():
    rows = "account,vintage,date,balance\n364,2000,1/1/2020,100\n"
    assert [column(rows, "year", **c.options) for c in question(rows).choices] == [[2019], [2020]]
