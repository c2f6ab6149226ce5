from django.urls import path
from rest_framework.routers import SimpleRouter

from studies.api.estimates import ProposalAcceptance, StudyEstimates
from studies.api.ranges import StudyRanges
from studies.api.selections import SelectionViewSet
from studies.api.simulations import SimulatedAccount, SimulatedLedger
from studies.api.studies import StudyViewSet

SIMULATION = "simulations/<int:simulation_id>/"

router = SimpleRouter()
router.register("selections", SelectionViewSet)
router.register("studies", StudyViewSet)
urlpatterns = router.urls
urlpatterns += [
    path("studies/<int:study_id>/ranges/", StudyRanges.as_view(), name="study-ranges"),
    path(f"{SIMULATION}ledger/", SimulatedLedger.as_view(), name="simulation-ledger"),
    path(f"{SIMULATION}account/", SimulatedAccount.as_view(), name="simulation-account"),
    path("studies/<int:study_id>/draft/", StudyEstimates.as_view(), name="study-draft"),
    path("studies/<int:study_id>/accept/", ProposalAcceptance.as_view(), name="study-accept"),
]
