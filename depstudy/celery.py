import os

from celery import Celery
from celery.signals import setup_logging
from kombu.transport.sqlalchemy import Transport

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "depstudy.settings")

# This transport cannot be given its polling interval as an option.
Transport.polling_interval = 0.1


@setup_logging.connect
def keep_django_logging(**_: object) -> None:
    """Having a receiver stops Celery from replacing the handlers in settings."""


app = Celery("depstudy", include=["jobs.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()
