from django.apps.registry import Apps
from django.db import migrations, models


def add_the_cause(apps: Apps, schema_editor: object) -> None:
    """Until now both sides of a shared case were priced under the same rules."""
    for case in apps.get_model("filings", "Case").objects.iterator():
        found = case.difference
        for row in (
            *found["accounts"],
            *found["groups"],
            found["totals"],
            found["complete_totals"],
        ):
            row["due_to_corrections"] = None if row["due_to_records"] is None else 0.0
        case.save(update_fields=["difference"])


class Migration(migrations.Migration):
    dependencies = [
        ("filings", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="archiveimport",
            name="corrected_figures",
            field=models.JSONField(
                blank=True,
                default=list,
                editable=False,
                help_text="What the rules in force at the import would change in the archive's figures.",
            ),
        ),
        migrations.AddField(
            model_name="version",
            name="verdict",
            field=models.JSONField(
                blank=True,
                default=dict,
                editable=False,
                help_text="What today's rules would change. It is no part of what was filed.",
            ),
        ),
        migrations.RunPython(add_the_cause, migrations.RunPython.noop),
    ]
