from importlib import import_module

from django.apps import AppConfig


class FilingsConfig(AppConfig):
    name = "filings"

    def ready(self) -> None:
        # Importing the module connects its signal receiver.
        import_module("filings.versions.next_study")
