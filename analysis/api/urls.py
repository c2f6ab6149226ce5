from django.urls import path
from rest_framework.routers import SimpleRouter

from analysis.api.runs import KindList, RunViewSet

router = SimpleRouter()
router.register("runs", RunViewSet)
urlpatterns = [path("kinds/", KindList.as_view(), name="kind-list"), *router.urls]
