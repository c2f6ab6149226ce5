from celery import shared_task
from django.db import close_old_connections

from jobs.queueing import TASK_NAME
from jobs.work import Work, execute


@shared_task(name=TASK_NAME)
def execute_job(job_id: int) -> None:
    close_old_connections()  # As at the start of a request, so that a dead one is replaced.
    execute(job_id)


def close_group(work: Work) -> None:
    """Does nothing. It is the handler for a group whose parts each store their own result."""
