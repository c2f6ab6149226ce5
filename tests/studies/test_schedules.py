import json
import subprocess
import sys

import numpy as np
import pytest

from analysis.kinds.accruals.reserve_forecast import Horizon
from studies import schedules as s
from studies.schedules import headline, waterfall_table
from studies.schedules.totals import CAUSES
from tests.ledgers import curve_rows, ledger_of
from tests.studies.plain_studies import account, present, study

TABLES = (
    s.summary_table,
    s.comparison_table,
    s.components_table,
    s.reserves_table,
    s.life_span_table,
    s.causes_table,
)


def accruals(inputs):
    return {row["key"]: row["annual_accrual"] for row in s.study_schedules(inputs)["accounts"]}


def test_schedules_need_no_django():
    check = "import sys, studies.schedules; sys.exit('django' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0


def test_accounts_are_subtotalled_by_function_and_rates_leave_out_land():
    land = account("360", 5000, None, treatment="non_depreciable", curve=None)
    data = s.study_schedules(study(account("364"), land, account("353", 2000, 500, "transmission")))
    assert [(g["group"], g["annual_accrual"]) for g in data["groups"]] == [
        ("transmission", 200),
        ("distribution", 100),
        ("non_depreciable", 0),
    ]
    totals = data["totals"]
    assert (totals["cost"], totals["future_accruals"], totals["rate_percent"]) == (8000, 2250, 10)
    assert totals["remaining_life"] == 7.5


@pytest.mark.parametrize(
    ("lacking", "code"),
    [
        ({"curve": None}, "no_curve"),
        ({"net_salvage_percent": None}, "no_net_salvage"),
        ({"reserve": None}, "no_reserve"),
        ({"inputs": {"ledger": None}}, "no_records"),
        ({"curve": "40-Table(Deleted)"}, "refused"),
        ({"treatment": "fixed_rate"}, "no_fixed_rate"),
    ],
)
def test_an_incomplete_account_is_incomplete_in_every_total_never_zero(lacking, code):
    whole = account("353", function="transmission", inputs=present(9))
    data = s.study_schedules(study(account("364", **lacking), account("365"), whole))
    assert [warning["code"] for warning in data["accounts"][1]["missing"]] == [code]
    assert [group["annual_accrual"] for group in data["groups"]] == [100, None]
    for key in (
        "annual_accrual",
        "future_accruals",
        "calculated_accrued",
        "rate_percent",
        "change",
    ):
        assert data["totals"][key] is None
    assert data["complete_totals"]["annual_accrual"] == 200
    for table in (make(data) for make in TABLES if make is not s.life_span_table):
        total = next(row for row in table.rows if row["_style"] == "total")
        assert "Incomplete" in [column.text(total) for column in table.columns], table.title


def test_an_account_overrides_the_studys_technique():
    own = account("365", reserve=100, technique="remaining_life")
    found = accruals(study(account("364", reserve=100), own, technique="whole_life"))
    assert found == {"364": 100, "365": 120}


def test_the_imbalance_is_spread_amortized_or_redistributed():
    short, long = account("364", reserve=100), account("365", 3000, 1300)
    apart = account("353", reserve=100, function="transmission")
    assert accruals(study(short, long))["364"] == 900 / 7.5
    assert accruals(study(short, reserve_treatment="amortize", imbalance_years=3))["364"] == 150
    pooled = study(short, long, apart, reserve_treatment="redistribute")
    assert accruals(pooled) == pytest.approx({"364": 650 / 7.5, "365": 1950 / 7.5, "353": 120})
    assert s.account_schedule(pooled, "364")["allocated_reserve"] == 350


def test_a_pool_of_reserves_waits_for_all_its_accounts():
    pooled = study(account("364"), account("365", reserve=None), reserve_treatment="redistribute")
    assert "account 365 is incomplete" in s.account_schedule(pooled, "364")["missing"][0]["message"]


def test_what_the_present_rate_misses_is_the_rest():
    was = present(6, curve="20-SQ", net_salvage_percent=0)
    row = s.account_schedule(study(account("364", inputs=was)), "364")
    assert (row["present_accrual"], row["change"]) == (60, 40)
    assert row["due_to_life"] == pytest.approx(100 - 750 / 17.5)
    assert row["due_to_other"] == pytest.approx(750 / 17.5 - 60)


def test_a_change_of_the_studys_procedure_shows_as_procedure():
    same = account("364", curve="10-R1", inputs=present(curve="10-R1", net_salvage_percent=0))
    row = s.account_schedule(study(same, procedure="elg"), "364")
    assert row["due_to_procedure"] == pytest.approx(row["change"])
    assert row["change"] > 10


def test_an_unaged_accounts_vintages_are_simulated_and_scaled_to_the_book_balance():
    aged, unaged = (ledger_of(*curve_rows(aged=known)) for known in (True, False))
    both = [
        account(name, reserve=9e5, curve=curve, inputs={"ledger": ledger})
        for name, ledger, curve in (
            ("1", aged, "12-R2"),
            ("2", unaged, "12-R2"),
            ("3", unaged, "15-L1"),
        )
    ]
    known, same, other = s.study_schedules(study(*both))["accounts"]
    assert (known["simulated"], same["simulated"]) == (False, True)
    assert same["annual_accrual"] == pytest.approx(known["annual_accrual"], rel=1e-6)
    assert sum(row["cost"] for row in other["vintages"]) == pytest.approx(
        unaged.balance_cents / 100
    )


@pytest.mark.parametrize("rounding", ["exact", "filing"])
def test_printed_rows_add_up_to_printed_totals(rounding):
    rng = np.random.default_rng(1)
    ledgers = [ledger_of(*curve_rows("9-L1", 2005 + n)) for n in range(3)]
    accounts = [
        account(
            str(300 + n),
            reserve=round(rng.uniform(1e5, 5e5), 2),
            function=("steam", "transmission", "general")[n % 3],
            curve=f"{rng.integers(8, 30)}-R2",
            net_salvage_percent=-rng.uniform(0, 40),
            gross_salvage_percent=3,
            final_retirement="2040-06-30",
            dismantlement_cost=rng.uniform(0, 1e4),
            inputs=present(4.37, curve="12-S1", net_salvage_percent=-5)
            | {"ledger": ledgers[n % 3]},
        )
        for n in range(9)
    ]
    data = json.loads(json.dumps(s.study_schedules(study(*accounts, rounding=rounding))))

    def printed(column, row):
        return int(column.text(row).replace(",", "").replace(".", "").replace("(", "-").strip(")"))

    for table in (make(data) for make in TABLES):
        for column in (column for column in table.columns if column.format == "dollars"):
            rows, subtotals = [], []
            for row in (row for row in table.rows if row["_style"] != "heading"):
                if row["_style"] == "subtotal":
                    assert printed(column, row) == sum(rows), (table.title, column.title)
                    rows, subtotals = [], [*subtotals, sum(rows)]
                elif row["_style"] == "total":
                    assert printed(column, row) == sum(subtotals)
                    assert abs(sum(subtotals) - data["totals"][column.key]) < 4
                else:
                    rows.append(printed(column, row))
    for row in s.causes_table(data).rows[1:4]:
        assert sum(row[cause] for cause in CAUSES) == row["annual_accrual"] - row["present_accrual"]
    for row in s.components_table(data).rows[1:4]:
        parts = row["life_rate"] + row["removal_rate"] + row["salvage_rate"]
        assert parts == pytest.approx(round(row["rate_percent"], 2))
    detail = s.account_exhibits(data["accounts"][0])[1]
    for column in (column for column in detail.columns if column.format == "dollars"):
        *vintages, total = (printed(column, row) for row in detail.rows)
        assert sum(vintages) == total


def test_an_amount_is_printed_the_same_in_a_schedule_that_leaves_accounts_out():
    land = account("360", 100.4, None, treatment="non_depreciable")
    data = s.study_schedules(study(account("364", 1000.45), land))
    tables = (s.summary_table, s.reserves_table, s.components_table)
    assert [make(data).rows[1]["cost"] for make in tables] == [1001] * 3


def test_two_cases_are_compared_by_account_and_cause():
    filed = study(account("364"), account("365"), account("366"))
    counter = study(account("364", curve="15-SQ"), account("365", net_salvage_percent=-15))
    data = s.compare_studies(filed, counter)
    assert [row["change"] for row in data["accounts"]] == pytest.approx([-40, 20, -100])
    totals = data["totals"]
    assert [totals[key] for key in CAUSES] == pytest.approx([-40, 0, 20, 0, 0, -100])
    assert s.causes_table(data, sides=("Filed", "Counter")).rows[-1]["change"] == -120


def test_a_candidate_curve_is_priced_against_the_present_rate_and_says_what_it_assumes():
    whole = s.candidate_accrual(study(account("364", inputs=present(9))), "364", "15-SQ")
    assert (whole.annual_accrual, whole.change, whole.warnings) == (60, -30, ())
    bare = study(account("364", reserve=None, curve=None, net_salvage_percent=None))
    early = s.candidate_accrual(bare, "364", "20-SQ")
    assert (early.annual_accrual, early.change) == (50, None)
    assert [n.code for n in early.warnings] == ["assumed_net_salvage", "assumed_reserve"]


def test_the_studys_forecast_sums_its_accounts_and_waits_for_all_of_them():
    planned = account("365", inputs={"planned_additions": {2022: 500}})
    years = s.study_forecast(study(account("364"), planned), Horizon(years=3))["years"]
    assert [year["accrual"] for year in years] == pytest.approx([200, 225, 250])
    waiting = s.study_forecast(study(account("364", curve=None), planned), Horizon())
    assert waiting["years"] == []
    assert "Account 364 is incomplete" in waiting["warnings"][0]["message"]


def test_computed_mortality_finds_the_true_vintages_even_when_the_selected_life_is_another():
    aged, unaged = (ledger_of(*curve_rows(aged=known)) for known in (True, False))
    accounts = [
        account(name, reserve=9e5, curve="16-R2", simulated_vintages=way, inputs={"ledger": ledger})
        for name, ledger, way in (
            ("known", aged, "curve"),
            ("computed", unaged, "computed_mortality"),
            ("scaled", unaged, "curve"),
        )
    ]
    found = accruals(study(*accounts))
    assert found["computed"] == pytest.approx(found["known"], rel=1e-4)
    assert found["scaled"] != pytest.approx(found["known"], rel=1e-2)


def test_a_generating_unit_has_a_heading_and_a_subtotal():
    accounts = [
        account(number, function="steam", inputs={"site": "Clark", "unit": unit})
        for number, unit in (("311", "1"), ("312", "1"), ("316", "2"))
    ]
    rows = s.summary_table(s.study_schedules(study(*accounts))).rows
    assert [
        (row.get("label") or row["title"], row.get("annual_accrual")) for row in rows[1:-1]
    ] == [
        ("Clark, 1", None),
        ("311", 100),
        ("312", 100),
        ("Total Clark, 1", 200),
        ("Clark, 2", None),
        ("316", 100),
        ("Total steam production", 300),
    ]


def test_the_headline_and_the_waterfall_add_up_as_printed():
    causes = dict.fromkeys(CAUSES, 0.0) | {"due_to_life": 0.4, "due_to_net_salvage": 9.45}
    totals = causes | {"present_accrual": 100.6, "annual_accrual": 110.45, "change": 9.85}
    totals |= {"cost": 1000, "rate_percent": 11, "account_count": 1, "incomplete_count": 0}
    facts = headline({"totals": totals, "year": 2020}).facts
    assert [facts[index].text for index in (1, 3, 4)] == ["110", "101", "9"]
    [table] = waterfall_table(totals)
    assert [row["dollars"] for row in table.rows] == [101, 0, 0, 9, 0, 0, 0, 110]
