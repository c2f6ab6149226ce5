from django.urls import path
from rest_framework.routers import SimpleRouter

from analysis.api.curves import CurveReference, UploadedCurveViewSet
from analysis.api.runs import KindList, RunViewSet

router = SimpleRouter()
router.register("curve-tables", UploadedCurveViewSet)
router.register("runs", RunViewSet)
urlpatterns = [
    path("kinds/", KindList.as_view(), name="kind-list"),
    path("curve/", CurveReference.as_view(), name="curve"),
    *router.urls,
]
