from django.urls import path

from studies.api.ranges import StudyRanges
from studies.api.simulations import SimulatedAccount, SimulatedLedger

SIMULATION = "simulations/<int:simulation_id>/"

urlpatterns = [
    path("studies/<int:study_id>/ranges/", StudyRanges.as_view(), name="study-ranges"),
    path(f"{SIMULATION}ledger/", SimulatedLedger.as_view(), name="simulation-ledger"),
    path(f"{SIMULATION}account/", SimulatedAccount.as_view(), name="simulation-account"),
]
