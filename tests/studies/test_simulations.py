import pytest
from django.urls import reverse

from accounts.loading import load_ledger
from accounts.models import Account
from tests.cast import run_jobs
from tests.simulated_ledgers import LUMPY, lumpy_ledger


@pytest.fixture
def run_id(cast):
    body = {"kind": "simulate", "organization": cast.organization.pk, "parameters": LUMPY}
    return cast.api().post(reverse("api:run-list"), body, format="json").json()["id"]


def test_a_saved_simulation_is_marked_and_kept_out_of_real_studies(cast, run_id):
    run_jobs()
    url = reverse("api:simulation-account", args=[run_id])
    account = Account.objects.get(pk=cast.api().post(url, {"number": "364"}).json()["id"])
    assert account.is_simulated
    assert account.utility.is_simulated
    assert load_ledger(account).digest == lumpy_ledger().digest
    assert not cast.study.accounts().exists()
    assert account.utility.studies.get().year == 2020

    again = cast.client().post(reverse("simulation-save", args=[run_id]), {"number": "364"})
    assert "already a simulated account 364" in again.text


def test_a_viewer_downloads_the_ledger_once_the_run_has_finished(cast, run_id):
    api, url = cast.api(cast.viewer), reverse("api:simulation-ledger", args=[run_id])
    assert api.get(url).status_code == 400
    run_jobs()
    page = cast.client(cast.viewer).get(reverse("simulation-download", args=[run_id]))
    assert page.content.startswith(
        b"account,vintage,year,type,amount\nSIMULATED,1985,1985,addition"
    )
    assert api.get(url, headers={"Accept": "text/csv"}).content == page.content
