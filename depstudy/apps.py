from importlib import import_module

from django.apps import AppConfig


class DepstudyConfig(AppConfig):
    name = "depstudy"

    def ready(self) -> None:
        # Makes ours the Celery app that `jobs` sends through.
        import_module("depstudy.celery")
