"""Simulated ledgers, tests of an account's curves, and the range of a study's accrual."""

from django.urls import path

from studies.views import curve_tests, ranges, simulations

ACCOUNT = "studies/<int:study_id>/accounts/<int:account_id>/"

urlpatterns = [
    path(f"{ACCOUNT}uncertainty/", curve_tests.uncertainty, name="study-account-uncertainty"),
    path(f"{ACCOUNT}back-test/", curve_tests.back_test, name="study-account-back-test"),
    path("studies/<int:study_id>/ranges/", ranges.ranges, name="study-ranges"),
    path("simulations/<int:simulation_id>/save/", simulations.save, name="simulation-save"),
    path(
        "simulations/<int:simulation_id>/ledger/", simulations.download, name="simulation-download"
    ),
]
