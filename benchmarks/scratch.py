"""A new SQLite database, for a benchmark that runs in a process of its own."""

import os
from pathlib import Path


def scratch_environment(folder: Path) -> dict[str, str]:
    return os.environ | {
        "DEPSTUDY_DATA_DIR": str(folder / "data"),
        "DJANGO_SETTINGS_MODULE": "depstudy.settings",
        "DATABASE_URL": "",
        "REDIS_URL": "",
    }


def create_database() -> None:
    """Sets up Django and migrates. Call it in the child process, before importing any model."""
    import django
    from django.core.management import call_command

    django.setup()
    call_command("migrate", verbosity=0)
