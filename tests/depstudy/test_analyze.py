import io
import json
from pathlib import Path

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


def test_a_pipe_that_lacks_a_character_does_not_stop_the_output(tmp_path, monkeypatch):
    path = tmp_path / "ledger.csv"
    path.write_text("account,vintage,year,type,amount\n364Ω,2000,2000,addition,5", "utf-8")
    monkeypatch.setattr("sys.stdout", pipe := io.TextIOWrapper(io.BytesIO(), "cp1252"))
    assert main(["analyze", "ledger", str(path), "--format", "table"]) == 0
    pipe.seek(0)
    assert "364?" in pipe.read()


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


@pytest.fixture
def mixed_file(ledger_file):
    with Path(ledger_file).open("a", encoding="utf-8") as file:
        file.write("\n365,,2010,addition,50\n365,,2015,retirement,5\n")
    return ledger_file


def test_an_account_that_cannot_be_analysed_does_not_keep_back_the_others(mixed_file, capsys):
    assert main(["analyze", "curve-fit", mixed_file]) == 0
    printed = capsys.readouterr()
    results = json.loads(printed.out)
    assert results["364.10"]["ranking"][0]["curve"] == "R2"
    assert "unaged" in results["365"]["error"]
    assert "Account 365" in printed.err
    assert main(["analyze", "curve-fit", mixed_file, "--format", "table"]) == 0
    assert main(["analyze", "curve-fit", mixed_file, "--account", "365"]) == 2


def test_an_account_that_ends_early_is_pointed_out_and_can_be_carried_on(mixed_file, capsys):
    def last_year(*options):
        main(["analyze", "ledger", mixed_file, "--account", "365", *options])
        printed = capsys.readouterr()
        return json.loads(printed.out)["365"]["years"][-1]["year"], "--year 2020" in printed.err

    assert last_year() == (2015, True)
    assert last_year("--year", "2020") == (2020, False)
    assert main(["analyze", "ledger", mixed_file, "--year", "99999"]) == 2


@pytest.mark.parametrize(("balance", "said"), [(190, ""), (150, "and the books $150.00")])
def test_a_balance_that_the_entries_do_not_reach_is_reported(tmp_path, capsys, balance, said):
    path = tmp_path / "ledger.csv"
    path.write_text(
        f"account,year,additions,retirements,balance\n364,2000,100,0,100\n364,2001,100,10,{balance}"
    )
    assert main(["analyze", "ledger", str(path)]) == 0
    notes = capsys.readouterr().err
    assert said in notes if said else not notes


def test_a_balance_that_does_not_roll_forward_is_reported_with_its_rows(tmp_path, capsys):
    path = tmp_path / "ledger.csv"
    path.write_text(
        "account,year,additions,retirements,balance\n364,2000,100,0,100\n364,2001,50,10,150\n"
    )
    assert main(["analyze", "ledger", str(path)]) == 0
    printed = capsys.readouterr()
    result = json.loads(printed.out)["364"]
    assert [result["years"][-1][key] for key in ("balance", "book_balance")] == [140, 150]
    assert [warning["code"] for warning in result["warnings"]] == ["roll_forward"]
    assert "Account 364, row 3: The entries give $140.00" in printed.err
