"""How `data_folder.zip` was made, from invented records. Never make it anew with later code.

In a checkout of 0.1.0, and then in one of 0.2.0: `PYTHONPATH=. python make.py DATA_FOLDER`.
The first files version 1. The second upgrades the folder, drafts the study, finds its ranges,
and files version 2 with runs of both releases. With `all`, it files every kind of run for every
account. The copies without transaction detail are left out, as they follow from the whole ones.
"""

import csv
import io
import os
import sys
import zipfile
from contextlib import suppress
from pathlib import Path

from depmath.problems import InputError
from depmath.version import __version__
from depstudy.commands import set_up_django

CASES = Path(__file__).parents[2] / "cases" / "numbers"
# By account number: the file, the book reserve, and what is selected besides 30-R2 and no salvage.
ACCOUNTS = {
    "301": ("acquisition", 200_000, {}),
    "302": ("first_year_listing_exposures", 500_000, {"curve": "60-R2"}),
    "303": ("forecast_floor", 200_000, {"curve": "30-R3", "minimum_remaining_life": 10}),
    "304": ("later_reversal", 300_000, {"rounding": "filing", "procedure": "elg"}),
    "305": ("missing_middle_years", 300_000, {}),
    "306": ("near_final_date", 900_000, {"curve": "60-R2", "final_retirement": "2021-01-31"}),
    "307": ("old_vintage", 400_000, {}),
    "308": ("one_unaged_dollar", 500_000, {"curve": "50-R3"}),
    "309": ("over_reserved", 400_000, {"curve": "5-SQ", "treatment": "amortized"}),
    "310": ("sale_proceeds", 400_000, {"curve": "45-R2", "net_salvage_percent": -10}),
    "311": ("special_retirements", 200_000, {"curve": "45-R2", "net_salvage_percent": -10}),
    "312": ("stragglers", 1_000, {}),
    "313": ("first_year_listing_signs", 300_000, {"curve": "60-R2"}),
}
CLEAN = "320"
EVERY_KIND = "304"
SLOW_KINDS = ("back-test", "five-methods", "life-comparison", "life-trend", "spr-trend")


def csv_of(number, name):
    rows = list(csv.reader((CASES / f"{name}.csv").read_text().splitlines()))
    csv.writer(text := io.StringIO()).writerows([rows[0], *([number, *r[1:]] for r in rows[1:])])
    return text.getvalue().encode()


def run(user, account, kind_name, selection):
    from analysis.kinds import kind_named
    from analysis.runs import new_run, run_now

    kind, terms = kind_named(kind_name), {}
    if kind.topic in ("accrual", "uncertainty"):
        terms = selection.parameters | {"book_reserve": selection.book_reserve}
    values = {name: v for name, v in terms.items() if name in kind.parameters.model_fields}
    with suppress(InputError):
        parameters = kind.parameters.parse(values)
        return run_now(new_run(user, kind, parameters, account=account, year=2020))


def cite(user, study, selection):
    from studies.selections import select

    account = selection.account
    life = run(user, account, "curve-fit", selection) or run(user, account, "spr", selection)
    salvage = run(user, account, "net-salvage", selection)
    select(user, study, account, None, life_run=life, salvage_run=salvage)


def first_release():
    from django.core.files.uploadedfile import SimpleUploadedFile

    from accounts.importing.flow import upload
    from studies.selections import select
    from tests.cast import Cast, run_jobs
    from tests.filings.filed import file_now
    from tests.ledgers import curve_rows

    cast = Cast()
    user, study = cast.analyst, cast.study
    for number, (name, *_) in ACCOUNTS.items():
        file = SimpleUploadedFile(f"{name}.csv", csv_of(number, name))
        upload(user, cast.utility, file, commit=True)
        run_jobs()
    removal = [(0, year, "cost_of_removal", 300) for year in range(2012, 2021)]
    cast.account([*curve_rows("12-R2", 2010), *removal], CLEAN, title="Clean")
    further = []
    for account in study.accounts():
        _, reserve, own = ACCOUNTS.get(account.number, ("", 400_000, {"curve": "12-R2"}))
        selection = select(
            user,
            study,
            account,
            0,
            parameters={"curve": "30-R2", "net_salvage_percent": 0} | own,
            life_reason="Invented",
            salvage_reason="Invented",
            book_reserve=reserve,
            present={"curve": "40-R3", "net_salvage_percent": 0},
        )
        cite(user, study, selection)
        if account.number in ("301", "311", CLEAN):
            kinds = ("uncertainty", "computed-mortality", "life-table")
            further += [run(user, account, kind, selection) for kind in kinds]
    file_now(user, study, "The first", further_runs=[own.pk for own in further if own])


def second_release(everything):
    from filings.evidence import frozen_run
    from studies.drafts import draft_now
    from studies.range_jobs import start_ranges

    from access.models import User
    from analysis.kinds import all_kinds
    from analysis.models import Run
    from filings.archive.verifying import Verification, run_differences
    from studies.loading import load_inputs
    from studies.models import Study
    from studies.ranges import RangeParameters
    from tests.cast import run_jobs
    from tests.filings.filed import file_now

    user, study = User.objects.get(email="analyst@example.com"), Study.objects.get()
    inputs = load_inputs(study)
    agreeing = {
        old.pk
        for old in Run.objects.all()
        if not any(run_differences(frozen_run(old), inputs, Verification()))
    }
    cited, further = set(), []
    for selection in study.selections.all():
        own = {selection.life_run_id, selection.salvage_run_id} - {None}
        cited |= own
        number = selection.account.number
        if own - agreeing or number == EVERY_KIND:
            cite(user, study, selection)
        kinds = ["accrual", "reserve-forecast"] if number in ("303", "307") else []
        if everything or number == EVERY_KIND:
            kinds = [kind.name for kind in all_kinds() if kind.needs != "nothing"]
            kinds = [name for name in kinds if everything or name not in SLOW_KINDS]
        further += [run(user, selection.account, kind, selection) for kind in kinds]
    draft_now(study)
    start_ranges(user, study, RangeParameters())
    run_jobs()
    ids = [*(agreeing - cited), *(own.pk for own in further if own)]
    file_now(user, study, "The second", further_runs=ids)
    User.objects.update(password="!")


if __name__ == "__main__":
    os.environ |= {"DATABASE_URL": "", "REDIS_URL": ""}
    set_up_django(data := Path(sys.argv[1]))

    from django.core.management import call_command
    from django.db import connection

    from tests.filings.filed import no_documents

    call_command("migrate", verbosity=0)
    with no_documents():
        first_release() if __version__ == "0.1.0" else second_release("all" in sys.argv)
    connection.close()
    with zipfile.ZipFile(data / "data_folder.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for path in [data / "depstudy.sqlite3", *(data / "files" / "versions").rglob("*.*")]:
            if not path.stem.endswith("-summed"):
                archive.write(path, path.relative_to(data))
