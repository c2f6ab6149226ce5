"""`python -m tests.released.samples` stores a small installation as this release writes it.

The folder it makes is committed and never changed. `test_old_data.py` opens every such folder.
"""

import json
import os
import shutil
import sys
import tempfile
import zipfile
from pathlib import Path

from depmath.rules import rules_of
from depmath.version import __version__
from depstudy.commands import set_up_django

FIRST_ARCHIVE = Path(__file__).parent / "0.1.0" / "archive.zip"


def figures(release=__version__):
    """The draft's schedules, recomputed under the rules of `release`, and the filed version's."""
    from filings.models import Version
    from studies.loading import load_inputs
    from studies.schedules.corrections import schedules_under

    version = Version.objects.get()
    inputs = load_inputs(version.study).under(rules := rules_of(release))
    return {
        "draft": schedules_under(inputs, rules),
        "filed": version.frozen(detail=True).schedules,
        "digest": version.digest,
        "ledgers": [account.ledger.digest for account in inputs.accounts],
    }


def store(target, data):
    from django.core.management import call_command
    from django.db import connection

    from access.models import User
    from depstudy.backups.backup import write_backup
    from tests.cast import Cast
    from tests.filings.filed import bytes_of, eventful_study, file_now, no_documents

    call_command("migrate", verbosity=0)
    eventful_study(cast := Cast())
    with no_documents():
        version = file_now(cast.analyst, cast.study)
    User.objects.update(password="!")

    target.mkdir()
    (target / "figures.json").write_text(json.dumps(figures()) + "\n")
    (target / "archive.zip").write_bytes(bytes_of(version))
    write_backup(target / "backup.zip")
    connection.close()
    with zipfile.ZipFile(target / "data_folder.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for path in [data / "depstudy.sqlite3", *(data / "files").rglob("*.*")]:
            archive.write(path, path.relative_to(data))


if __name__ == "__main__":
    folder = Path(__file__).parent / __version__
    if folder.exists():
        sys.exit(f"{folder} is released data. Raise the version to store another.")
    os.environ |= {"DATABASE_URL": "", "REDIS_URL": ""}
    scratch = Path(tempfile.mkdtemp())
    set_up_django(scratch)
    store(folder, scratch)
    shutil.rmtree(scratch, ignore_errors=True)
