from django.urls import path

from analysis.views import catalogue, curves, runs

urlpatterns = [
    path("accounts/<int:account_id>/methods/", catalogue.account_analyses, name="account-methods"),
    path("accounts/<int:account_id>/methods/<slug:kind_name>/", runs.start, name="run-start"),
    path("curves/", curves.reference, name="curve-reference"),
    path("organizations/<int:organization_id>/curves/", curves.tables, name="curve-tables"),
    path("curves/<int:uploadedcurve_id>/delete/", curves.delete, name="curve-table-delete"),
    path("lab/", catalogue.lab, name="lab"),
    path("lab/<slug:kind_name>/", runs.start_in_lab, name="lab-start"),
    path("runs/<int:run_id>/", runs.run, name="run"),
    path("runs/<int:run_id>/again/", runs.again, name="run-again"),
]
