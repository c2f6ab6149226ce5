"""Previews of a draft's report and workpapers, built on a worker."""

import io

from django.db import transaction
from django.db.models import QuerySet
from django.http import FileResponse, Http404
from django.utils.text import slugify

from access.models import User
from depmath.problems import InputError
from filings.documents import TITLES, attachments_of
from filings.models import Preview
from filings.versions.capture import capture
from filings.versions.filing import latest_job
from jobs.models import Job, Queue, Status
from jobs.queueing import cancel, enqueue, new_job
from jobs.work import Work
from studies.models import Study
from studies.selections import lock


@transaction.atomic
def start_preview(user: User | None, study: Study) -> Job:
    """Queues a preview. A job that is still waiting is reused, since it will read the latest."""
    if not study.accounts().exists():
        raise InputError("The study has no accounts yet. Import its plant records first.")
    lock(study)
    if (latest := latest_preview_job(study)) and not latest.is_finished:
        if latest.status == Status.QUEUED:
            return latest
        cancel(latest)
    arguments = {"study_id": study.pk}
    job = new_job(build_preview, "Report preview", study.owner_id, user, arguments, Queue.BULK)
    enqueue(job)
    return job


def latest_preview_job(study: Study) -> Job | None:
    return latest_job(build_preview, study)


def previews_of(study: Study) -> QuerySet[Preview]:
    return study.previews.defer("content")


def build_preview(work: Work, study_id: int) -> None:
    study = Study.objects.filter(pk=study_id).first()
    if study is None:
        raise InputError("The study was deleted meanwhile.")
    frozen = capture(study, progress=lambda fraction: work.progress(0.3 * fraction))
    documents = attachments_of(frozen, lambda fraction: work.progress(0.3 + 0.7 * fraction))
    with work.finishing():
        for name, content in documents.items():
            built = {"content": content, "built_at": frozen.contents.filed_at}
            Preview.objects.update_or_create(built, study=study, name=name)


def preview_download(study: Study, name: str) -> FileResponse:
    preview = study.previews.filter(name=name).first() if name in TITLES else None
    if preview is None:
        raise Http404("There is no such preview. Build one first.")
    filename = f"{slugify(study.title) or 'study'}-DRAFT-{name}"
    return FileResponse(io.BytesIO(preview.content), as_attachment=True, filename=filename)
