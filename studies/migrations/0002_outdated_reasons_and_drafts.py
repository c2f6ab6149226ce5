from django.apps.registry import Apps
from django.db import migrations, models


def mark_reasons_left_by_a_draft(apps: Apps, schema_editor: object) -> None:
    """Where an analyst changed a proposal and kept the reason that the draft wrote for it."""
    selections = apps.get_model("studies", "Selection").objects
    for draft in apps.get_model("studies", "AccountDraft").objects.all():
        for selection in selections.filter(study=draft.study_id, account=draft.account_id):
            for part, name in (("life", "curve"), ("salvage", "net_salvage_percent")):
                estimate = draft.result.get(part) or {}
                drafted = estimate.get("parameters", {}).get(name)
                is_kept = getattr(selection, f"{part}_reason") == estimate.get("basis")
                if is_kept and drafted not in (None, selection.parameters.get(name, drafted)):
                    words = drafted if part == "life" else f"{drafted:g}%".replace("-", "−")
                    selection.outdated_reasons[part] = words
                    selection.save(update_fields=["outdated_reasons"])


class Migration(migrations.Migration):
    dependencies = [
        ("studies", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="accountdraft",
            name="digest",
            field=models.CharField(
                blank=True, help_text="Of what it was drafted from.", max_length=64
            ),
        ),
        migrations.AddField(
            model_name="selection",
            name="outdated_reasons",
            field=models.JSONField(
                blank=True,
                default=dict,
                editable=False,
                help_text="By part, the estimate that its reason was written for, if not the one selected.",
            ),
        ),
        migrations.RunPython(mark_reasons_left_by_a_draft, migrations.RunPython.noop),
    ]
