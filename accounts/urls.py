from django.urls import path

from accounts.models import Combination, Correction, Exclusion, Explanation, Inclusion
from accounts.views import (
    batches,
    corrections,
    decisions,
    exclusions,
    findings,
    imports,
    inclusions,
    ledger,
    plant,
    transactions,
)

_UTILITY, _ACCOUNT = "utilities/<int:utility_id>/", "accounts/<int:account_id>/"

urlpatterns = [
    path("utilities/new/", plant.new_utility, name="utility-new"),
    path(_UTILITY, plant.utility, name="utility"),
    path(f"{_UTILITY}rename/", plant.rename_utility, name="utility-rename"),
    path(f"{_UTILITY}roll-forward/", ledger.utility_roll_forward, name="utility-roll-forward"),
    path(f"{_UTILITY}transactions/", transactions.listing, name="utility-transactions"),
    path(f"{_UTILITY}findings/", findings.listing, name="utility-findings"),
    path(f"{_UTILITY}findings/explain/", findings.explain, name="finding-explain"),
    path(f"{_UTILITY}decisions/", decisions.listing, name="utility-decisions"),
    path(f"{_UTILITY}exclude/years/", exclusions.exclude_years, name="utility-exclude-years"),
    path(f"{_UTILITY}combine/", exclusions.combine, name="combination-new"),
    path(f"{_UTILITY}accounts/new/", plant.new_account, name="account-new"),
    path(_ACCOUNT, ledger.account, name="account"),
    path(f"{_ACCOUNT}edit/", plant.edit_account, name="account-edit"),
    path(f"{_ACCOUNT}delete/", plant.delete_account, name="account-delete"),
    path(f"{_ACCOUNT}vintages/", ledger.vintages, name="account-vintages"),
    path(f"{_ACCOUNT}transactions/", transactions.listing, name="account-transactions"),
    path(f"{_ACCOUNT}transactions/new/", corrections.add_entry, name="entry-new"),
    path(f"{_ACCOUNT}findings/", findings.listing, name="account-findings"),
    path(f"{_ACCOUNT}decisions/", decisions.listing, name="account-decisions"),
    path(f"{_ACCOUNT}exclude/", exclusions.exclude_transactions, name="exclude-transactions"),
    *(
        path(
            f"{_ACCOUNT}exclude/{scope}/",
            exclusions.exclude_span,
            {"scope": scope},
            f"exclude-{scope}",
        )
        for scope in ("years", "vintages")
    ),
    path(f"{_ACCOUNT}include/", inclusions.include, name="inclusion-new"),
    path("transactions/<int:transaction_id>/", corrections.entry, name="transaction"),
    path(
        "transactions/<int:transaction_id>/remove/",
        corrections.remove_entry,
        name="entry-remove",
    ),
    *(
        path(f"{name}s/<int:{name}_id>/undo/", decisions.undo, {"model": model}, f"{name}-undo")
        for model in (Correction, Exclusion, Inclusion, Combination, Explanation)
        for name in [model._meta.model_name]
    ),
    path(f"{_UTILITY}import/", imports.new, name="import-new"),
    path("imports/<int:import_id>/", imports.detail, name="import"),
    path("imports/<int:import_id>/answer/", imports.answer, name="import-answer"),
    path("imports/<int:import_id>/commit/", imports.commit, name="import-commit"),
    path("imports/<int:import_id>/next-sheet/", imports.next_sheet, name="import-next-sheet"),
    path("imports/<int:import_id>/discard/", imports.discard, name="import-discard"),
    path("import-templates/<slug:layout>.csv", imports.template, name="import-template"),
    path("mappings/<int:savedmapping_id>/forget/", imports.forget_mapping, name="mapping-forget"),
    path("batches/<int:batch_id>/", batches.detail, name="batch"),
    path("batches/<int:batch_id>/source/", batches.source, name="batch-source"),
]
