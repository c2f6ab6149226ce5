import pytest

from tests.studies.selected import selected


def test_a_selection_is_created_once_and_patched_only_from_its_current_revision(cast):
    api, account = cast.api(), cast.account([(2018, 2018, "addition", 1000)])
    body = {"study": cast.study.pk, "account": account.pk, "book_reserve": 250.01}
    body["parameters"] = {"curve": "10-SQ", "net_salvage_percent": -5}
    created = api.post("/api/v1/selections/", body, format="json")
    assert (created.status_code, created.data["book_reserve"]) == (201, 250.01)
    assert api.post("/api/v1/selections/", body, format="json").status_code == 409

    url, change = f"/api/v1/selections/{created.data['id']}/", {"parameters": {"curve": "20-SQ"}}
    assert api.patch(url, change, format="json").status_code == 400
    changed = api.patch(url, change | {"revision": 1}, format="json")
    assert changed.data["parameters"] == {"curve": "20-SQ", "net_salvage_percent": -5}
    assert api.patch(url, change | {"revision": 1}, format="json").status_code == 409


def test_an_accounts_figures_forecast_grid_and_candidate(cast):
    api, account = cast.api(), selected(cast)
    url = f"/api/v1/selections/{account.selections.get().pk}/"
    changes = {"revision": 1, "planned_additions": {"2021": 200}, "present_rate_percent": 8}
    api.patch(url, changes, format="json")
    row = api.get(f"{url}schedule/").data
    assert (row["state"], row["annual_accrual"], row["change"]) == ("Complete", 100, 20)
    years = api.get(f"{url}forecast/?years=2").data["years"]
    assert [year["accrual"] for year in years] == pytest.approx([110, 120])
    grid = api.get(f"{url}sensitivity/?lives=10,15&net_salvage_percents=0").data
    assert grid["annual_accruals"] == [[100], [60]]
    assert api.get(f"{url}candidate/?curve=15-SQ").data["change"] == -20
    assert api.get(f"{url}forecast/?years=51").status_code == 400


def test_a_studys_conventions_life_spans_and_successor(cast):
    api, url = cast.api(), f"/api/v1/studies/{cast.study.pk}/"
    selected(cast, reserve=0, site="Clark", unit="1")
    assert api.patch(url, {"conventions": {"procedure": "x"}}, format="json").status_code == 400
    api.patch(url, {"conventions": {"rounding": "filing"}}, format="json")
    (unit,) = api.get(f"{url}life-spans/").json()
    unit["life_span"] = {"final_retirement": "2023-12-31"}
    saved = api.post(f"{url}life-spans/", unit, format="json").json()
    assert saved["life_span"]["final_retirement"] == "2023-12-31"
    assert api.get(f"{url}schedules/").data["totals"]["annual_accrual"] == 333
    assert api.get(f"{url}forecast/?years=3").data["years"][-1]["balance"] == 0

    later = api.post(f"{url}next/", {"title": "Next", "year": 2022}, format="json").data
    totals = api.get(f"/api/v1/studies/{later['id']}/schedules/").data["totals"]
    assert (later["previous"], totals["present_accrual"]) == (cast.study.pk, 333)
    assert totals["annual_accrual"] is None
