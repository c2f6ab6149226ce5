import json

import pytest

from depstudy.cli import main
from tests.cast import run_jobs
from tests.ledgers import curve_rows

ROWS = curve_rows("8-R2", 2000)


@pytest.fixture
def ledger_file(tmp_path):
    lines = [f"364.10,{v},{y},{kind},{amount:.2f}" for v, y, kind, amount in ROWS]
    path = tmp_path / "ledger.csv"
    path.write_text("\n".join(["account,vintage,year,type,amount", *lines]))
    return str(path)


@pytest.mark.parametrize(
    ("kind", "parameters"),
    [
        ("ledger", {}),
        ("life-table", {"experience": [2010, 2020]}),
        ("curve-fit", {"criterion": "likelihood"}),
        ("spr", {"test_band": [2015, 2020]}),
        ("accrual", {"curve": "8-R2", "net_salvage_percent": -10, "book_reserve": 500000}),
    ],
)
def test_the_command_prints_what_the_api_returns(cast, ledger_file, capsys, kind, parameters):
    api, body = cast.api(), {"kind": kind, "parameters": parameters}
    location = api.post("/api/v1/runs/", body | {"account": cast.account(ROWS).pk})["Location"]
    run_jobs()
    assert main(["analyze", kind, ledger_file, "--params", json.dumps(parameters)]) == 0
    assert json.loads(capsys.readouterr().out) == {"364.10": api.get(location).json()["result"]}


def test_tables_are_for_reading(ledger_file, capsys):
    assert main(["analyze", "ledger", ledger_file, "--format", "table"]) == 0
    assert "100,000.00" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["guess", "FILE"], "no analysis “guess”"),
        (["ledger"], "needs a FILE"),
        (["ledger", "absent.csv"], "absent.csv"),
        (["ledger", "FILE", "--params", "{"], "not valid JSON"),
        (["ledger", "FILE", "--account", "999"], "364.10"),
        (["life-table", "FILE", "--params", '{"experience": [2020, 2010]}'], "after the last"),
    ],
)
def test_bad_input_exits_with_2_and_names_the_cause(ledger_file, capsys, arguments, cause):
    assert main(["analyze", *(ledger_file if a == "FILE" else a for a in arguments)]) == 2
    printed = capsys.readouterr()
    assert cause in printed.err
    assert printed.out == ""


def test_a_bad_row_is_named(tmp_path, capsys):
    path = tmp_path / "bad.csv"
    path.write_text("account,year,additions,retirements\n364,2000,5,0\n364,2001,lots,0\n")
    assert main(["analyze", "ledger", str(path)]) == 2
    assert "Row 3" in capsys.readouterr().err
