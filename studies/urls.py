from django.urls import URLPattern, URLResolver, include, path

from studies.views import (
    account_methods,
    accrual,
    comparison,
    estimates,
    forecasts,
    home,
    life,
    life_spans,
    methods,
    ranges,
    salvage,
    settings,
    simulations,
    steps,
    summary,
    workbench,
)

of_account = [
    path("data/", steps.account_page, {"route": "account"}, "study-account-data"),
    path("methods/", steps.account_page, {"route": "account-methods"}, "study-account-methods"),
    path("methods/<slug:kind_name>/", account_methods.start, name="study-account-run-start"),
    path("life/", life.account_life, name="study-account-life"),
    path("workbench/", workbench.curve_fitting, name="study-workbench"),
    path("spr/", workbench.spr, name="study-spr"),
    path("comparison/", comparison.comparison, name="study-comparison"),
    path(
        "uncertainty/",
        account_methods.start,
        {"kind_name": "uncertainty"},
        "study-account-uncertainty",
    ),
    path(
        "back-test/", account_methods.start, {"kind_name": "back-test"}, "study-account-back-test"
    ),
    path("salvage/", salvage.of_account, name="study-account-salvage"),
    path("accrual/", accrual.proposed, name="study-account-accrual"),
    path("present/", accrual.present, name="study-account-present"),
    path("forecast/", forecasts.of_account, name="study-account-forecast"),
    path("sensitivity/", forecasts.sensitivity, name="study-account-sensitivity"),
]

of_study: list[URLPattern | URLResolver] = [
    path("", summary.summary, name="study"),
    path("data/", steps.study_data, name="study-data"),
    path("estimates/", estimates.review, name="study-estimates"),
    path("estimates/start/", estimates.start, name="study-estimates-start"),
    path("estimates/accept/", estimates.accept_proposals, name="study-estimates-accept"),
    # The former addresses of those three, which bookmarks and programs still use.
    path("draft/", estimates.review, name="study-draft"),
    path("draft/start/", estimates.start, name="study-draft-start"),
    path("draft/accept/", estimates.accept_proposals, name="study-draft-accept"),
    path("life/", life.overview, name="study-life"),
    path("life/run/", life.run_all, name="study-life-run"),
    path("methods/", methods.methods, name="study-methods"),
    path("methods/<slug:kind_name>/", methods.start, name="study-run-start"),
    path("salvage/", salvage.overview, name="study-salvage"),
    path("present/", summary.comparison, name="study-present"),
    path("change/", summary.change, name="study-change"),
    path("rates/", summary.components, name="study-components"),
    path("reserves/", summary.reserves, name="study-reserves"),
    path("life-spans/", life_spans.overview, name="study-life-spans"),
    path("life-spans/unit/", life_spans.edit, name="study-life-span"),
    path("forecast/", forecasts.of_study, name="study-forecast"),
    path("ranges/", ranges.ranges, name="study-ranges"),
    path("settings/", settings.edit, name="study-settings"),
    path("delete/", settings.delete, name="study-delete"),
    path("next/", settings.next_study, name="study-next"),
    path("accounts/<int:account_id>/", include(of_account)),
]

urlpatterns = [
    path("", home.home, name="home"),
    path("studies/new/", home.new_study, name="study-new"),
    path("studies/<int:study_id>/", include(of_study)),
    path("simulations/<int:simulation_id>/save/", simulations.save, name="simulation-save"),
    path(
        "simulations/<int:simulation_id>/ledger/", simulations.download, name="simulation-download"
    ),
]
