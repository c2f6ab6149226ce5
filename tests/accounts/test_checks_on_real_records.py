from collections import Counter

import pytest

from accounts.checks import find
from accounts.reading import read
from tests.shared_data import shared_file


def entries_in(name):
    return read(shared_file(f"ledgers/{name}.csv"), f"{name}.csv").entries


@pytest.mark.parametrize("form", ["aged", "unaged", "register"])
def test_danish_turbines_raise_only_the_retirements_of_2002_and_the_last_lull(form):
    found = find(entries_in(f"danish_wind_{form}"))
    # The register runs a year longer than the ledgers, and that year retires least of all.
    lull = [("slow_retirements", 2018)] * (form == "register")
    assert [(f.code, f.year) for f in found] == [*lull, ("outsized_retirement", 2002)]


def test_ferc_filings_roll_forward():
    utilities = entries_in("ferc_form1_plant_in_service").groupby("utility", observed=True)
    codes = Counter(finding.code for _, entries in utilities for finding in find(entries))
    assert set(codes) == {"transfers", "below_zero", "missing_year"}
    assert codes["missing_year"] == 1  # One utility's filing for 2022 is not in the file.
    assert codes.total() < utilities.ngroups
