from django.apps.registry import Apps
from django.db import migrations, models

import analysis.models.rules
from depmath.rules import codes_of, rules_of


def record_rules(apps: Apps, schema_editor: object) -> None:
    """Selections name no release, but 0.1.0 and 0.2.0 gave the same schedules."""
    last = codes_of(rules_of("0.2.0"))
    apps.get_model("studies", "Selection").objects.update(rules=last)
    drafts = apps.get_model("studies", "AccountDraft").objects
    drafts.update(rules=last)
    # Only the first release left the digest out.
    drafts.filter(digest="").update(rules=codes_of(rules_of("0.1.0")))


class Migration(migrations.Migration):
    dependencies = [
        ("studies", "0002_outdated_reasons_and_drafts"),
    ]

    operations = [
        migrations.AddField(
            model_name="accountdraft",
            name="rules",
            field=models.JSONField(
                blank=True,
                default=analysis.models.rules.codes_in_force,
                editable=False,
                help_text="The codes of the corrections that were in force.",
            ),
        ),
        migrations.AddField(
            model_name="accountdraft",
            name="verdict",
            field=models.JSONField(
                blank=True,
                default=dict,
                editable=False,
                help_text="The `effect` of today's rules, and the `basis` on which that was found.",
            ),
        ),
        migrations.AddField(
            model_name="selection",
            name="rules",
            field=models.JSONField(
                blank=True,
                default=analysis.models.rules.codes_in_force,
                editable=False,
                help_text="The codes of the corrections that were in force.",
            ),
        ),
        migrations.AddField(
            model_name="selection",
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
