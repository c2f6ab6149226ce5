from rest_framework.routers import SimpleRouter

from accounts.api import batches, decisions, imports, transactions
from accounts.api.plant import AccountViewSet, UtilityViewSet

router = SimpleRouter()
router.register("utilities", UtilityViewSet)
router.register("accounts", AccountViewSet)
router.register("transactions", transactions.TransactionViewSet)
router.register("corrections", decisions.CorrectionViewSet)
router.register("exclusions", decisions.ExclusionViewSet)
router.register("inclusions", decisions.InclusionViewSet)
router.register("combinations", decisions.CombinationViewSet)
router.register("explanations", decisions.ExplanationViewSet)
router.register("imports", imports.ImportViewSet)
router.register("import-mappings", imports.SavedMappingViewSet)
router.register("import-layouts", imports.LayoutViewSet, basename="layout")
router.register("batches", batches.BatchViewSet)
router.register("book-reserves", batches.BookReserveViewSet)
router.register("present-parameters", batches.PresentParametersViewSet)
urlpatterns = router.urls
