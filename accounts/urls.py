from django.urls import path

from accounts.views import batches, imports, plant

urlpatterns = [
    path("utilities/<int:utility_id>/", plant.utility, name="utility"),
    path("accounts/<int:account_id>/", plant.account, name="account"),
    path("utilities/<int:utility_id>/import/", imports.new, name="import-new"),
    path("imports/<int:import_id>/", imports.detail, name="import"),
    path("imports/<int:import_id>/answer/", imports.answer, name="import-answer"),
    path("imports/<int:import_id>/commit/", imports.commit, name="import-commit"),
    path("imports/<int:import_id>/discard/", imports.discard, name="import-discard"),
    path("import-templates/<slug:layout>.csv", imports.template, name="import-template"),
    path("mappings/<int:savedmapping_id>/forget/", imports.forget_mapping, name="mapping-forget"),
    path("batches/<int:batch_id>/", batches.detail, name="batch"),
    path("batches/<int:batch_id>/source/", batches.source, name="batch-source"),
]
