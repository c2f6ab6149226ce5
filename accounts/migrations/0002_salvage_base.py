from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0001_initial"),
    ]

    operations = [
        migrations.AlterField(
            model_name="correction",
            name="type",
            field=models.CharField(
                blank=True,
                choices=[
                    ("addition", "Addition"),
                    ("retirement", "Retirement"),
                    ("transfer", "Transfer"),
                    ("sale", "Sale"),
                    ("acquisition", "Acquisition"),
                    ("adjustment", "Adjustment"),
                    ("gross_salvage", "Gross salvage"),
                    ("cost_of_removal", "Cost of removal"),
                    ("balance", "Balance"),
                    ("salvage_base", "Retirement per salvage records"),
                ],
                max_length=16,
            ),
        ),
        migrations.AlterField(
            model_name="transaction",
            name="type",
            field=models.CharField(
                choices=[
                    ("addition", "Addition"),
                    ("retirement", "Retirement"),
                    ("transfer", "Transfer"),
                    ("sale", "Sale"),
                    ("acquisition", "Acquisition"),
                    ("adjustment", "Adjustment"),
                    ("gross_salvage", "Gross salvage"),
                    ("cost_of_removal", "Cost of removal"),
                    ("balance", "Balance"),
                    ("salvage_base", "Retirement per salvage records"),
                ],
                max_length=16,
            ),
        ),
    ]
