"""Simulated ledgers, and the range of a study's accrual."""

from django.urls import path

from studies.views import ranges, simulations

urlpatterns = [
    path("studies/<int:study_id>/ranges/", ranges.ranges, name="study-ranges"),
    path("simulations/<int:simulation_id>/save/", simulations.save, name="simulation-save"),
    path(
        "simulations/<int:simulation_id>/ledger/", simulations.download, name="simulation-download"
    ),
]
