"""An exclusion outdates only the analysis that it applies to."""

import io

import pytest

from accounts import decisions
from accounts.loading import load_ledger
from analysis.models import Run
from filings.archive import read_archive
from filings.archive.verifying import verify
from filings.versions.readiness import draft_readiness
from studies.selections import select
from tests.filings.filed import bytes_of, file_now, no_documents, run_of
from tests.ledgers import curve_rows

REMOVAL = [(0, year, "cost_of_removal", 300) for year in range(2012, 2021)]


def exclude(cast, account, year, analysis):
    decisions.exclude(None, account, "years", "A storm", first=year, **{f"from_{analysis}": True})
    account.refresh_from_db()


def select_with_evidence(cast, account):
    select(
        None,
        cast.study,
        account,
        None,
        parameters={"curve": "6-R2", "net_salvage_percent": -10},
        life_reason="It fits",
        life_run=run_of(cast, account, "life-table"),
        salvage_reason="As recorded",
        salvage_run=run_of(cast, account, "net-salvage"),
        book_reserve=350_000,
    )


def open_codes(cast):
    return [i.code for i in draft_readiness(cast.study).open_items if i.code != "open_finding"]


@pytest.fixture
def account(cast):
    return cast.account([*curve_rows("6-R2", 2008), *REMOVAL])


@pytest.mark.parametrize("analysis", ["life", "salvage"])
def test_the_other_selection_and_its_run_stay_current(cast, account, analysis):
    exclude(cast, account, 2014, analysis)
    select_with_evidence(cast, account)
    retirement = account.transaction_set.filter(type="retirement", year=2018, vintage=2012)
    decisions.exclude(
        None,
        account,
        "transactions",
        "A fire",
        transactions=retirement,
        **{f"from_{analysis}": True},
    )
    assert open_codes(cast) == [f"{analysis}_out_of_date", "run_left_out"]


def test_a_run_that_stayed_current_is_filed_and_verifies(cast, account):
    select_with_evidence(cast, account)
    exclude(cast, account, 2014, "life")
    with no_documents():
        version = file_now(cast.analyst, cast.study)
    frozen = read_archive(lambda: io.BytesIO(bytes_of(version)))
    assert verify(frozen).differences == []
    assert frozen.accounts[account.pk].salvage_run


def test_what_was_stored_with_the_whole_ledgers_digest_stays_current(cast, account):
    exclude(cast, account, 2014, "life")
    select_with_evidence(cast, account)
    whole = load_ledger(account, 2020).digest
    Run.objects.update(ledger_digest=whole)
    cast.study.selections.update(life_digest=whole, salvage_digest=whole)
    assert open_codes(cast) == []
