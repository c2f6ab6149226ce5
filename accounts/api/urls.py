from rest_framework.routers import SimpleRouter

from accounts.api.plant import AccountViewSet, UtilityViewSet

router = SimpleRouter()
router.register("utilities", UtilityViewSet)
router.register("accounts", AccountViewSet)
urlpatterns = router.urls
