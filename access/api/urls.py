from rest_framework.routers import SimpleRouter

from access.api.organizations import OrganizationViewSet

router = SimpleRouter()
router.register("organizations", OrganizationViewSet)
urlpatterns = router.urls
