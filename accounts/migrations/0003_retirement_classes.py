from typing import Any

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

from accounts.reading.options import CLASSED_MEANINGS
from accounts.reading.vocabulary import classed_meaning
from accounts.records.classes import ANY_CLASS_WORD, CLASSED_TYPES, class_of_stored, fitting


def find_classes(apps: Any, schema_editor: Any) -> None:
    """Earlier releases read a code such as “outlier retirement” as a retirement, and kept it."""
    rows = apps.get_model("accounts", "Transaction").objects.filter(type__in=CLASSED_TYPES)
    named = models.Q(code__iregex=ANY_CLASS_WORD) | models.Q(description__iregex=ANY_CLASS_WORD)
    found: dict[str, list[int]] = {}
    for pk, *texts in (
        rows.filter(named).values_list("pk", "type", "code", "description").iterator()
    ):
        if name := class_of_stored(*texts):
            found.setdefault(name, []).append(pk)
    for name, ids in found.items():
        for first in range(0, len(ids), 500):
            rows.filter(pk__in=ids[first : first + 500]).update(retirement_class=name)

    corrections = apps.get_model("accounts", "Correction").objects.exclude(transaction=None)
    for pk, kind, name in list(
        corrections.values_list("pk", "type", "transaction__retirement_class")
    ):
        if fitting(kind, name):
            corrections.filter(pk=pk).update(retirement_class=name)

    # A saved mapping would otherwise take the class off next year's entries.
    for mapping in apps.get_model("accounts", "SavedMapping").objects.all():
        codes = mapping.options.get("codes", {})
        for code, saved in codes.items():
            meaning = classed_meaning(code)
            if meaning in CLASSED_MEANINGS and CLASSED_MEANINGS[meaning][0] == saved:
                codes[code] = meaning.value
        mapping.save(update_fields=["options"])


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0002_salvage_base"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name="correction",
            name="retirement_class",
            field=models.CharField(
                blank=True,
                choices=[
                    ("outlier", "Outlier"),
                    ("final", "Final"),
                    ("reimbursed", "Reimbursed"),
                    ("sale", "Sale"),
                    ("regular", "Regular"),
                ],
                default="",
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="transaction",
            name="retirement_class",
            field=models.CharField(
                blank=True,
                choices=[
                    ("outlier", "Outlier"),
                    ("final", "Final"),
                    ("reimbursed", "Reimbursed"),
                    ("sale", "Sale"),
                    ("regular", "Regular"),
                ],
                default="",
                max_length=10,
            ),
        ),
        migrations.CreateModel(
            name="Inclusion",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("reason", models.CharField(max_length=2000)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("undone_at", models.DateTimeField(blank=True, null=True)),
                (
                    "retirement_class",
                    models.CharField(
                        choices=[
                            ("outlier", "Outlier retirements"),
                            ("final", "Final retirements"),
                            ("reimbursed", "Reimbursed retirements"),
                            ("sale", "Proceeds of sales"),
                        ],
                        max_length=10,
                    ),
                ),
                ("in_life", models.BooleanField(default=False)),
                ("in_salvage", models.BooleanField(default=False)),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="inclusions",
                        to="accounts.account",
                    ),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "abstract": False,
            },
        ),
        migrations.RunPython(find_classes, migrations.RunPython.noop),
    ]
