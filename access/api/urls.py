from django.urls import path
from rest_framework.routers import SimpleRouter

from access.api.history import AuditEventViewSet
from access.api.members import InvitationViewSet, MembershipViewSet
from access.api.organizations import OrganizationViewSet
from access.api.personal import Me, TokenViewSet

router = SimpleRouter()
router.register("organizations", OrganizationViewSet)
router.register("members", MembershipViewSet)
router.register("invitations", InvitationViewSet)
router.register("tokens", TokenViewSet)
router.register("audit-events", AuditEventViewSet)
urlpatterns = [path("me/", Me.as_view(), name="me"), *router.urls]
