import os
from typing import Any

from celery import Celery
from celery.signals import setup_logging
from kombu.transport.sqlalchemy import Transport
from sqlalchemy import Engine, event

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "depstudy.settings")

# This transport cannot be given its polling interval as an option. At 0.1 seconds an idle worker
# used a tenth of a core.
Transport.polling_interval = 0.25


@event.listens_for(Engine, "connect")
def spare_the_disk(connection: Any, _record: Any) -> None:
    """Stops disk syncs for SQLAlchemy, used only for the laptop's broker and its temporary file."""
    connection.execute("PRAGMA synchronous=OFF")


@setup_logging.connect
def keep_django_logging(**_: object) -> None:
    """Having a receiver stops Celery from replacing the handlers in settings."""


app = Celery("depstudy", include=["jobs.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()
