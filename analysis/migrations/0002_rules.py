from django.apps.registry import Apps
from django.db import migrations, models

import analysis.models.rules
from depmath.rules import codes_of, rules_of


def record_rules(apps: Apps, schema_editor: object) -> None:
    finished = apps.get_model("analysis", "Run").objects.exclude(code_version="")
    for release in set(finished.values_list("code_version", flat=True)):
        finished.filter(code_version=release).update(rules=codes_of(rules_of(release)))


class Migration(migrations.Migration):
    dependencies = [
        ("analysis", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="run",
            name="rules",
            field=models.JSONField(
                blank=True,
                default=analysis.models.rules.codes_in_force,
                editable=False,
                help_text="The codes of the corrections that were in force.",
            ),
        ),
        migrations.AddField(
            model_name="run",
            name="verdict",
            field=models.JSONField(
                blank=True,
                default=dict,
                editable=False,
                help_text="The `effect` of today's rules, and the `basis` on which that was found.",
            ),
        ),
        migrations.RunPython(record_rules, migrations.RunPython.noop),
    ]
