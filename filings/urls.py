from django.urls import path

from filings.views import schedules

VERSION = "versions/<int:version_id>/"

urlpatterns = [
    path(VERSION, schedules.summary, name="version"),
]
