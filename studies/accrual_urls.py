"""The Salvage and Accrual steps, under a study's address."""

from django.urls import path

from studies.views import accrual, forecasts, life_spans, salvage, settings, summary

ACCOUNT = "accounts/<int:account_id>/"

urlpatterns = [
    path("", summary.summary, name="study"),
    path("present/", summary.comparison, name="study-comparison"),
    path("change/", summary.change, name="study-change"),
    path("rates/", summary.components, name="study-components"),
    path("reserves/", summary.reserves, name="study-reserves"),
    path("life-spans/", life_spans.overview, name="study-life-spans"),
    path("life-spans/unit/", life_spans.edit, name="study-life-span"),
    path("forecast/", forecasts.of_study, name="study-forecast"),
    path("settings/", settings.edit, name="study-settings"),
    path("next/", settings.next_study, name="study-next"),
    path("salvage/", salvage.overview, name="study-salvage"),
    path(f"{ACCOUNT}salvage/", salvage.of_account, name="study-account-salvage"),
    path(f"{ACCOUNT}accrual/", accrual.proposed, name="study-account-accrual"),
    path(f"{ACCOUNT}present/", accrual.present, name="study-account-present"),
    path(f"{ACCOUNT}forecast/", forecasts.of_account, name="study-account-forecast"),
    path(f"{ACCOUNT}sensitivity/", forecasts.sensitivity, name="study-account-sensitivity"),
]
