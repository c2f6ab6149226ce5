from importlib import import_module

from django.apps import AppConfig


class FilingsConfig(AppConfig):
    name = "filings"

    def ready(self) -> None:
        # Connects its receiver.
        import_module("filings.versions.next_study")
