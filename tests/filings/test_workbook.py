import io
import itertools
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from analysis.depreciation import DepreciationParameters
from analysis.kind import Inputs
from analysis.kinds import kind_named
from analysis.kinds.salvage.net_salvage import bands_of
from filings.documents.workbook import build_workbook
from filings.documents.workbook.evidence import write_salvage
from filings.documents.workbook.sheets import Book, Sheet
from studies.schedules import AccountInputs, study_schedules
from tests.filings.plain_frozen import frozen_of
from tests.filings.spreadsheets import (
    cached,
    column,
    figure,
    formulas,
    recalculated,
    summary_cells,
)
from tests.ledgers import curve_rows, ledger_of
from tests.studies.plain_studies import account, present, study

pytestmark = pytest.mark.django_db

COLUMNS = {
    "Original cost": "cost",
    "Reserve used": "allocated_reserve",
    "Future accruals": "future_accruals",
    "Annual accrual": "annual_accrual",
    "Rate (%)": "rate_percent",
    "Remaining life": "remaining_life",
    "Present accrual": "present_accrual",
    "Change from present": "change",
}
SHEET_INPUTS = {
    "terminal_net_salvage_percent": ("Terminal net salvage (%)", -31),
    "dismantlement_cost": ("Dismantlement cost", 98_765),
    "escalation_percent": ("Escalation (% a year)", 4.5),
    "fixed_rate_percent": ("Fixed rate (%)", 7.31),
    "imbalance_years": ("Years to amortize the imbalance", 7),
}


def close(expected):
    return approx(expected, abs=1e-4)


def varied_study():
    """Every treatment, procedure, technique, reserve treatment and rounding, and awkward plant."""
    aged = ledger_of(*curve_rows("9-R2", 2004)).through(2020)
    span = {"final_retirement": "2026-06-30", "dismantlement_cost": 5e4, "escalation_percent": 3}
    kinds = [{"procedure": name} for name in ("alg", "vg", "elg", "elg_annual")] + [
        {"curve": "5-S3"},
        {"curve": "9-O4"},
        {"curve": "5-S3", "minimum_remaining_life": 1.5},
        {"procedure": "vg", "vintage_lives": {2004: 6, 2020: 12}},
        span,
        span | {"curve": "SQ", "terminal_net_salvage_percent": -3, "dismantlement_year": 2017},
        {"final_retirement": "2019-12-31", "terminal_net_salvage_percent": 4},
        {"treatment": "amortized", "curve": "8-SQ"},
        {"treatment": "fixed_rate", "fixed_rate_percent": 3.17},
        {"treatment": "fixed_rate", "fixed_rate_percent": 3.17, "curve": None},
        {"treatment": "non_depreciable"},
    ]
    ways = [
        {},
        {"technique": "whole_life"},
        {"reserve_treatment": "amortize", "imbalance_years": 5},
    ]
    ways.append({"reserve_treatment": "redistribute"})
    awkward = [
        curve_rows("9-R2", 2004, aged=False),
        [(2015, 2015, "addition", 1000), (2015, 2019, "retirement", 1000)],
        [
            (2010, 2010, "addition", 9000),
            (2011, 2011, "addition", -9500),
            (2020, 2020, "addition", 90),
        ],
        [(vintage, vintage, "addition", 1000) for vintage in range(1980, 1987)],
        [(1980, 1980, "addition", 90_000), (2019, 2019, "addition", 700)],
        [(2005, 2005, "addition", -40_000), (2019, 2019, "addition", 200_000)],
        [*curve_rows("9-R2", 2004), (0, 2012, "retirement", 30_000)],
    ]
    plant = [(aged, kind) for kind in kinds] + [(ledger_of(*r).through(2020), {}) for r in awkward]
    cases = itertools.product(plant, ways, (("exact", "steam"), ("filing", "general")))
    accounts = []
    for key, ((ledger, kind), way, (rounding, function)) in enumerate(cases, start=1):
        chosen = {"curve": "9-R2", "net_salvage_percent": -15, "rounding": rounding} | kind | way
        proposed = DepreciationParameters.parse(chosen)
        own = {"ledger": ledger, "book_reserve": 4321.57 * key, "present_rate_percent": 9.13}
        accounts.append(AccountInputs(key, str(key), function=function, proposed=proposed, **own))
    return study(*accounts)


def changed(inputs, book):
    """Changes every account's inputs, in the book and in the study that is returned."""
    cells, random, accounts = summary_cells(book), np.random.default_rng(8), []
    for own in inputs.accounts:
        row, values = cells[own.label], {}
        reserve = round((own.book_reserve or 0) * random.choice([-0.1, 0, 0.01, 0.8, 1.3, 4]), 2)
        row["Book reserve"].value = reserve
        if row["Net salvage (%)"].value is not None:
            values["net_salvage_percent"] = int(random.integers(-120, 40))
            row["Net salvage (%)"].value = values["net_salvage_percent"]
            sheet = book[row["Vintages"].value]
            for name, (label, value) in SHEET_INPUTS.items():
                if label in (cell.value for cell in sheet["A"]):
                    figure(sheet, label).value = values[name] = value
        proposed = own.proposed.model_copy(update=values)
        accounts.append(replace(own, book_reserve=reserve, proposed=proposed))
    return replace(inputs, accounts=tuple(accounts))


def assert_agrees(book, schedules):
    cells = summary_cells(book)
    rows = [(own["label"], own) for own in schedules["accounts"]]
    rows += [(f"Total {group['title'].lower()}", group) for group in schedules["groups"]]
    for label, figures in [*rows, ("Total plant", schedules["totals"])]:
        for heading, key in COLUMNS.items():
            shown = cells[label][heading].value
            assert (None if shown == "—" else shown) == close(figures[key]), (label, heading)
        if figures.get("vintages") and figures["group"] != "non_depreciable":
            sheet, vintages = book[cells[label]["Vintages"].value], figures["vintages"]
            for key in ("allocated_reserve", "annual_accrual"):
                shown = column(sheet, key.replace("_", " ").capitalize(), len(vintages))
                assert shown == close([row[key] for row in vintages]), (label, key)


@pytest.fixture(scope="module")
def demo_workbook(small_demo):
    return build_workbook(small_demo)


@pytest.fixture(scope="module")
def books(small_demo, demo_workbook, tmp_path_factory):
    """By name, a workbook as LibreOffice calculated it, and the application's figures for it."""
    # LibreOffice is slow. Every third case still has each kind of plant in both roundings.
    varied = study(*varied_study().accounts[::3])
    unopened = {name: formulas(demo_workbook) for name in ("as_filed", "demo")}
    unopened["varied"] = formulas(build_workbook(frozen_of(varied)))
    expected = {"as_filed": small_demo.schedules}
    for name, inputs in (("demo", small_demo.inputs), ("varied", varied)):
        expected[name] = study_schedules(changed(inputs, unopened[name]), explain=False)
    found = recalculated(tmp_path_factory.mktemp("books"), **unopened)
    return {name: (book, expected[name]) for name, book in found.items()}


def test_cached_values_are_the_applications_figures_in_every_case():
    frozen = frozen_of(varied_study())
    assert_agrees(cached(build_workbook(frozen)), frozen.schedules)


def test_libreoffice_recalculates_the_demo_to_the_filed_figures(books):
    book, schedules = books["as_filed"]
    assert_agrees(book, schedules)
    assert summary_cells(book)["Total plant"]["Difference from the study"].value == 0


@pytest.mark.parametrize("name", ["demo", "varied"])
def test_changed_inputs_change_the_figures_as_the_application_would(books, name):
    book, schedules = books[name]
    assert_agrees(book, schedules)
    assert abs(summary_cells(book)["Total plant"]["Difference from the study"].value) > 1e4


def test_every_cached_value_is_what_its_formula_gives(books, demo_workbook):
    for sheet in cached(demo_workbook):
        calculated = books["as_filed"][0][sheet.title]
        for row in sheet.iter_rows():
            for cell in (cell for cell in row if cell.value is not None):
                found = calculated.cell(cell.row, cell.column).value
                assert found == cell.value or found == close(cell.value), (sheet, cell.coordinate)


def test_life_tables_and_salvage_recalculate_to_their_runs(books, small_demo):
    book, kinds = books["as_filed"][0], set()
    cells = summary_cells(book)
    for own in (own for own in small_demo.accounts.values() if own.life_exhibit):
        life, sheet = small_demo.run(own.life_exhibit), book[cells[own.label]["Life"].value]
        kinds.add(life.kind)
        if life.kind == "spr":
            assert figure(sheet, "Conformance index").value == approx(
                life.result["candidate"]["ci"]
            )
        else:
            surviving = [row["percent_surviving"] for row in life.result["rows"]]
            assert column(sheet, "Percent surviving at start", len(surviving)) == close(surviving)
            residual = figure(sheet, "Residual of the selected curve").value
            assert residual == close(life.result["candidate"]["residual"])
        salvage = small_demo.run(own.salvage_exhibit).result
        sheet = book[cells[own.label]["Salvage"].value]
        overall = figure(sheet, "Net salvage, all years (%)").value
        assert overall == close(salvage["overall"]["net_salvage_percent"])
        bands = [band["net_salvage_percent"] for band in bands_of(salvage, 5)]
        shown = column(sheet, "Net %, 5-year band", len(salvage["years"]))[4:]
        assert [None if percent == "—" else percent for percent in shown] == close(bands)
    assert kinds == {"spr", "curve-fit"}


def test_users_text_stays_text():
    texts = ["=1+1", "+SUM(A1)", "<r><t>x</r>", "http://example.com", "a'b[1]:{0}&P", "a/b", "A/B"]
    accounts = [replace(account(text), key=key, title=text) for key, text in enumerate(texts, 1)]
    book = formulas(build_workbook(frozen_of(study(*accounts), utility="=2+2")))
    rows = {str(label).strip(): row for label, row in summary_cells(book).items()}
    for text in texts:
        cell = rows[text]["Title"]
        assert (cell.value.strip(), cell.data_type, cell.hyperlink) == (text, "s", None)
    assert book["Summary"]["A2"].data_type == "s"
    assert len({rows[text]["Vintages"].value for text in texts}) == len(texts)


def test_a_draft_is_marked_and_has_no_total_while_an_account_is_incomplete():
    accounts = [
        account("1", inputs=present(curve="20-SQ", net_salvage_percent=0)),
        account("2", curve=None),
    ]
    draft = study(*(replace(own, key=int(own.key)) for own in accounts))
    book = cached(build_workbook(frozen_of(draft, number=0)))
    cells = summary_cells(book)
    assert all("DRAFT" in sheet["A3"].value for sheet in book)
    assert cells["1"]["Annual accrual"].value == approx(100)
    assert "is a value" in cells["1"]["Note"].value
    assert cells["Total plant"]["Annual accrual"].value == "Incomplete"
    assert cells["Total plant"]["Original cost"].value == 2000


@pytest.mark.parametrize(
    ("removals", "percents", "overall"),
    [([], ["—"] * 3, "—"), ([(0, 2019, "cost_of_removal", 30)], ["—", -30, "—"], -10)],
)
def test_years_outside_the_salvage_records_have_no_percent(removals, percents, overall):
    rows = [(2010, 2010, "addition", 1000)]
    rows += [(2010, year, "retirement", 100) for year in (2018, 2019, 2020)]
    kind = kind_named("net-salvage")
    result = kind.run(Inputs(ledger_of(*rows, *removals)), kind.parameters.parse({}))
    book = Book(file := io.BytesIO(), frozen_of(study(replace(account("1"), key=1))))
    write_salvage(Sheet(book, "Salvage", "Salvage", []), result, None)
    book.file.close()
    sheet = cached(file.getvalue())["Salvage"]
    assert column(sheet, "Net %", len(result["years"]))[-3:] == percents
    assert figure(sheet, "Net salvage, all years (%)").value == overall
