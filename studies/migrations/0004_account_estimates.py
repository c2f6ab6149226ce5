import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("studies", "0003_rules")]

    operations = [
        migrations.RemoveConstraint("accountdraft", "one_draft_per_account"),
        migrations.RenameModel("AccountDraft", "AccountEstimates"),
        migrations.AlterModelOptions(
            "accountestimates", {"ordering": ["id"], "verbose_name_plural": "account estimates"}
        ),
        migrations.AlterField(
            "accountestimates",
            "study",
            models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="estimates",
                to="studies.study",
            ),
        ),
        migrations.AlterField(
            "accountestimates",
            "digest",
            models.CharField(
                blank=True, help_text="Of what they were estimated from.", max_length=64
            ),
        ),
        migrations.AddConstraint(
            "accountestimates",
            models.UniqueConstraint(fields=("study", "account"), name="estimates_once_per_account"),
        ),
    ]
