"""Real results, of today and of every release, are as declared and as OpenAPI promises."""

import json
import sqlite3
import zipfile
from contextlib import closing

import jsonschema
import pytest
from django.core.exceptions import ImproperlyConfigured
from pydantic import ValidationError
from typing_extensions import TypedDict

from analysis.api.declared import components_of
from analysis.api.results import nested_schemas, result_schemas
from analysis.kinds import all_kinds, kind_named
from depmath.problems import InputError
from tests.declared import assert_declared
from tests.kinds import THIN, run
from tests.ledgers import curve_rows, ledger_of
from tests.released.test_old_data import each_release

ACCRUAL = {"curve": "8-R2", "net_salvage_percent": -10, "book_reserve": 50}
KINDS = {
    "LedgerResult": ("ledger", {}),
    "LifeTableResult": ("life-table", {}),
    "CurveFitResult": ("curve-fit", {}),
    "HazardFitResult": ("hazard-fit", {}),
    "CohortWeibullResult": ("cohort-weibull", {}),
    "SprResult": ("spr", {}),
    "SprTrendResult": ("spr-trend", {}),
    "UncertaintyResult": ("uncertainty", {}),
    "AccrualResult": ("accrual", ACCRUAL),
    "AnyResult": ("turnover", {}),
}
MAIN_FIELDS = ("years", "rows", "ranking", "fits", "cohorts", "vintages")


@pytest.mark.parametrize("name", KINDS)
def test_full_and_thin_records_give_results_as_described(name):
    kind, parameters = KINDS[name]
    schema = result_schemas()[name] | {"components": {"schemas": nested_schemas()}}
    result = run(kind, ledger_of(*curve_rows("8-R2", 2005)), **parameters)
    jsonschema.validate(result, schema)
    assert [field for field in MAIN_FIELDS if result.get(field) == []] == []
    for rows in THIN.values():
        try:
            result = run(kind, ledger_of(*rows), **parameters)
        except InputError:
            continue
        jsonschema.validate(result, schema)


def test_every_kind_declares_its_result():
    assert [kind.name for kind in all_kinds() if kind.result is None] == []


@each_release
def test_the_runs_that_a_release_stored_fit_the_declarations(release, tmp_path):
    with zipfile.ZipFile(release / "data_folder.zip") as folder:
        file = folder.extract("depstudy.sqlite3", tmp_path)
    with closing(sqlite3.connect(file)) as database:
        query = "SELECT kind, result FROM analysis_run WHERE result IS NOT NULL"
        runs = database.execute(query).fetchall()
    assert runs
    for name, result in runs:
        assert_declared(kind_named(name), json.loads(result))


@pytest.mark.parametrize(
    ("spoil", "fault"),
    [
        (lambda year: year.update(surplus=1.0), "extra_forbidden"),
        (lambda year: year.pop("balance"), "missing"),
        (lambda year: year.update(balance="100"), "float_type"),
        (lambda year: year.update(balance=None), "float_type"),
        (lambda year: year.update(year=2000.0), "int_type"),
    ],
)
def test_a_row_that_departs_from_its_declaration_is_caught(spoil, fault):
    result = run("ledger", ledger_of((2000, 2000, "addition", 100)))
    spoil(result["years"][0])
    with pytest.raises(ValidationError, match=fault):
        assert_declared(kind_named("ledger"), result)


def test_two_declarations_cannot_share_a_name():
    def declaration(name, field_type):
        return TypedDict(name, {"row": TypedDict("Row", {"value": field_type})})

    assert set(components_of([declaration("First", int)])) == {"First", "Row"}
    with pytest.raises(ImproperlyConfigured, match="named Row"):
        components_of([declaration("First", int), declaration("Second", str)])
