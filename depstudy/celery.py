import os

from celery import Celery
from kombu.transport.sqlalchemy import Transport

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "depstudy.settings")

# This transport cannot be given its polling interval as an option.
Transport.polling_interval = 0.1

app = Celery("depstudy", include=["jobs.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()
