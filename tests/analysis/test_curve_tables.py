import io

import numpy as np
import pytest
import xlsxwriter
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from analysis.curve_tables import curve_library
from analysis.curves.files import read_curve_tables
from analysis.kinds import kind_named
from analysis.models import UploadedCurve
from analysis.runs import new_run, out_of_date, run_now
from depmath.curves import BUILT_IN
from depmath.problems import InputError
from studies.loading import load_inputs
from studies.schedules import account_schedule
from studies.selections import select
from tests.curve_samples import SAMPLE_NAMES
from tests.ledgers import curve_rows

TWO_CURVES = b"Percent of life,R2,r3\n0,100,100\n100,50,60\n180,,0\n200,0,\n"


def upload(cast, content, **fields):
    body = {"file": SimpleUploadedFile("curves.csv", content), "source": "Printed"} | fields
    return cast.client().post(reverse("curve-tables", args=[cast.organization.pk]), body)


def fit(cast, account, **parameters):
    kind = kind_named("curve-fit")
    return run_now(new_run(cast.analyst, kind, kind.parameters(**parameters), account=account))


def test_a_file_may_hold_several_curves_of_different_lengths():
    r2, r3 = read_curve_tables(TWO_CURVES, "Printed", replaces_iowa=True)
    assert (r2.name, r2.ages, r2.percent_surviving) == ("R2", (0, 100, 200), (100, 50, 0))
    assert (r3.name, r3.ages) == ("R3", (0, 100, 180))


def test_decimal_commas_and_workbooks_are_read():
    workbook = io.BytesIO()
    with xlsxwriter.Workbook(workbook) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([("Age", "Poles"), (0, 100), (2.5, 40.5), (9, 0)]):
            sheet.write_row(number, 0, row)
    for content in (workbook.getvalue(), b"Age;Poles\n0;100\n2,5;40,5%\n9;0\n"):
        (table,) = read_curve_tables(content, "Survey")
        assert (table.ages, table.percent_surviving) == ((0, 2.5, 9), (100, 40.5, 0))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"0,100\n10,0\n", "row of headings"),
        (b"age,a\n0,100\n5,half\n10,0\n", "Row 3, column “a”: “half” is not a number"),
        (b"age,percent_surviving\n0,100\n10,0\n", "Give it a name"),
        (b"age,a,b\n0,100,100\n10,0,5\n", "Table b: it ends at 5 percent"),
        (b"age,a\n0,\n10,\n", "2 to 5,000 rows"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        read_curve_tables(content, "Survey")


def test_nothing_of_a_refused_upload_is_stored(cast):
    assert upload(cast, b"age,Poles\n0,100\n10,0\n").status_code == 302
    response = upload(cast, b"age,Wires,POLES\n0,100,100\n10,0,0\n")
    assert "already a table named" in response.text
    assert [curve.name for curve in UploadedCurve.objects.all()] == ["Poles"]


def test_a_run_uses_and_records_the_tables_that_replace_iowa_curves(cast):
    account = cast.account(curve_rows("12-O1"))
    before = fit(cast, account, curves=["R2"])
    upload(cast, TWO_CURVES, replaces_iowa="on")
    after = fit(cast, account, curves=["R2"])

    assert before.result["ranking"][0]["residual"] > 5
    assert after.result["ranking"][0]["residual"] < 0.001
    assert before.curve_source == "Built-in Iowa curves"
    assert after.curve_source.startswith("Uploaded tables for Iowa R2, R3")
    assert out_of_date([before, after]) == {before.pk}
    assert curve_library(cast.other_organization.pk) is BUILT_IN


def test_a_selected_table_gives_accruals_until_it_is_deleted(cast):
    account = cast.account(curve_rows())
    upload(cast, b"age,percent surviving\n0,100\n7,0\n", name="Line")

    def accrual(curve=None):
        if curve:
            parameters = {"curve": curve, "net_salvage_percent": 0}
            select(None, cast.study, account, None, parameters=parameters, book_reserve=1e6)
        return account_schedule(load_inputs(cast.study), account.pk)["annual_accrual"]

    assert accrual("15-O1") == pytest.approx(accrual("15-Table(Line)"))
    cast.client().post(reverse("curve-table-delete", args=[UploadedCurve.objects.get().pk]))
    assert accrual() is None


def test_the_api_adds_checks_and_serves_a_table(cast):
    api, owner = cast.api(), cast.organization.pk
    body = {"organization": owner, "name": "Line", "source": "Survey", "ages": [0, 8]}
    refused = api.post("/api/v1/curve-tables/", body | {"percent_surviving": [100, 3]}, "json")
    assert (refused.status_code, "ends at 3 percent" in refused.text) == (400, True)
    created = api.post("/api/v1/curve-tables/", body | {"percent_surviving": [100, 0]}, "json")
    assert created.status_code == 201

    query = {"name": "10-Table(Line)", "organization": owner}
    curve = api.get("/api/v1/curve/", query).json()
    assert curve["origin"] == "Uploaded table: Survey"
    assert curve["rows"][5] == pytest.approx(
        {"age": 4.5, "percent_surviving": 77.5, "frequency": 5, "hazard": 500 / 77.5}
        | {"remaining_life": 7.75, "probable_life": 12.25}
    )
    assert cast.api(cast.outsider).get("/api/v1/curve/", query).status_code == 404


def test_the_reference_draws_every_family_and_downloads_its_table(cast):
    client, names = cast.client(), [name for name in SAMPLE_NAMES if "Table" not in name]
    for start in range(0, len(names), 6):
        curves = ", ".join(f"8-{name}" for name in names[start : start + 6])
        charts = client.get(reverse("curve-reference"), {"curves": curves}).context["charts"]
        assert [len(chart.series) for chart in charts] == [len(names[start : start + 6])] * 4
        assert all(np.nanmin(np.array(line.y, float)) <= 0.1 for line in charts[0].series)
    download = client.get(reverse("curve-reference"), {"curves": "10-O1", "csv": "table-1-10-o1"})
    assert [float(cell) for cell in download.text.splitlines()[2].split(",")[:2]] == [0.5, 97.5]


def test_the_reference_names_a_curve_it_does_not_know(cast):
    response = cast.client().get(reverse("curve-reference"), {"curves": "55-R9"})
    assert "no Iowa curve named “R9”" in response.text


def test_a_table_outdates_only_the_runs_that_could_use_it(cast):
    account, ledger = cast.account(curve_rows("12-O1")), kind_named("ledger")
    plain = run_now(new_run(cast.analyst, ledger, ledger.parameters(), account=account))
    iowa, every = fit(cast, account, curves=["R2"]), fit(cast, account, curve_set="all")
    upload(cast, b"age,Poles\n0,100\n10,0\n")
    named = fit(cast, account, curves=["table(POLES)"])
    later = fit(cast, account, curves=["R2"])
    upload(cast, b"age,Wires\n0,100\n10,0\n")
    runs = [plain, iowa, every, named, later]
    assert out_of_date(runs) == {every.pk}
    UploadedCurve.objects.update(percent_surviving=[100, 90, 0], ages=[0, 5, 10])
    assert out_of_date(runs) == {every.pk, named.pk}
    upload(cast, TWO_CURVES, replaces_iowa="on")
    assert out_of_date(runs) == {iowa.pk, every.pk, named.pk, later.pk}
