"""`python -m tests.filings.earlier.visit DATA_FOLDER OUTPUT`: what its analyst is told."""

import json
import sys
from pathlib import Path

from depstudy.commands import set_up_django


def visit():
    from django.conf import settings
    from rest_framework.test import APIClient

    from access.models import User
    from access.tokens import issue_token
    from filings.models import ArchiveImport, Version
    from jobs.models import Job
    from tests.cast import run_jobs

    settings.ALLOWED_HOSTS = ["testserver"]
    _, secret = issue_token(User.objects.get(email="analyst@example.com"), "test", can_write=True)
    api = APIClient(headers={"Authorization": f"Bearer {secret}"})
    first = Version.objects.get(number=1)
    # As 0.2.0 left its import of an honest archive of 0.1.0.
    record = ArchiveImport.objects.create(
        organization_id=first.owner_id,
        job=Job.objects.last(),
        study=first.study,
        digest=first.digest,
        difference_count=3,
    )
    paths = {name: f"studies/{first.study_id}/{name}/" for name in ("draft", "ranges", "filing")}
    paths |= {"version": f"versions/{first.pk}/", "import": f"archive-imports/{record.pk}/"}
    paths |= {name: f"{name}/?page_size=500" for name in ("runs", "selections", "accounts")}

    def read():
        return {name: api.get(f"/api/v1/{path}").json() for name, path in paths.items()}

    before = read()
    run_jobs()
    return {"before": before, "after": read()}


if __name__ == "__main__":
    set_up_django(Path(sys.argv[1]))
    Path(sys.argv[2]).write_text(json.dumps(visit()))
