from rest_framework.routers import SimpleRouter

from accounts.api import batches, imports
from accounts.api.plant import AccountViewSet, UtilityViewSet

router = SimpleRouter()
router.register("utilities", UtilityViewSet)
router.register("accounts", AccountViewSet)
router.register("imports", imports.ImportViewSet)
router.register("import-mappings", imports.SavedMappingViewSet)
router.register("import-layouts", imports.LayoutViewSet, basename="layout")
router.register("batches", batches.BatchViewSet)
router.register("book-reserves", batches.BookReserveViewSet)
router.register("present-parameters", batches.PresentParametersViewSet)
urlpatterns = router.urls
