"""The migrations and models of a database or a backup, which may be older than the code."""

from typing import Any

from django.db import connection
from django.db.migrations.loader import MigrationLoader

from depmath.problems import InputError

Migration = tuple[str, str]


def applied_migrations() -> list[Migration]:
    return sorted(MigrationLoader(connection).applied_migrations or {})


def require_known(migrations: list[Migration], whose: str) -> None:
    graph = MigrationLoader(None).graph
    if unknown := [f"{app}.{name}" for app, name in migrations if (app, name) not in graph]:
        raise InputError(
            f"{whose} was made by a later depstudy than this one (it has {unknown[0]}). "
            "Upgrade depstudy first."
        )


def models_after(migrations: list[Migration], whose: str) -> list[Any]:
    """The models, with their link tables, as these migrations leave them."""
    require_known(migrations, whose)
    state = MigrationLoader(None).graph.make_state(nodes=migrations)
    models = state.apps.get_models(include_auto_created=True)
    return [model for model in models if model._meta.managed and not model._meta.proxy]
