"""Filing a study in this process."""

from filings.filing import start_filing
from filings.models import Version
from jobs.work import execute


def file_now(user, study, note="Amended", **options):
    job = start_filing(user, study, note, accept_open_items=True, **options)
    execute(job.pk)
    job.refresh_from_db()
    assert job.succeeded, job.error
    return Version.objects.get(pk=job.output["version"])
