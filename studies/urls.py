from django.urls import include, path

from studies.views import comparison, draft, home, life, methods, spr, steps, workbench

STUDY = "studies/<int:study_id>/"
ACCOUNT = f"{STUDY}accounts/<int:account_id>/"

urlpatterns = [
    path("", home.home, name="home"),
    path("studies/new/", home.new_study, name="study-new"),
    path(STUDY, include("studies.accrual_urls")),
    path("", include("studies.simulation_urls")),
    path(f"{STUDY}data/", steps.study_data, name="study-data"),
    path(f"{STUDY}draft/", draft.review, name="study-draft"),
    path(f"{STUDY}draft/start/", draft.start, name="study-draft-start"),
    path(f"{STUDY}draft/accept/", draft.accept_proposals, name="study-draft-accept"),
    path(f"{STUDY}life/", life.overview, name="study-life"),
    path(f"{STUDY}life/run/", life.run_all, name="study-life-run"),
    path(f"{STUDY}methods/", methods.methods, name="study-methods"),
    path(f"{STUDY}methods/<slug:kind_name>/", methods.start, name="study-run-start"),
    path(f"{ACCOUNT}data/", steps.account_page, {"route": "account"}, "study-account-data"),
    path(f"{ACCOUNT}life/", life.account_life, name="study-account-life"),
    path(
        f"{ACCOUNT}methods/",
        steps.account_page,
        {"route": "account-methods"},
        "study-account-methods",
    ),
    path(f"{ACCOUNT}workbench/", workbench.workbench, name="study-workbench"),
    path(f"{ACCOUNT}spr/", spr.workbench, name="study-spr"),
    path(f"{ACCOUNT}comparison/", comparison.comparison, name="study-comparison"),
]
