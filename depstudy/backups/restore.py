"""Loading a backup: rebuild the tables as they were, fill them, then migrate to the present."""

import json
import zipfile
import zlib
from itertools import islice
from pathlib import Path
from typing import Any

from django.core.exceptions import SuspiciousFileOperation, ValidationError
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor

from access.second_factors import encrypt_second_factors
from depmath.problems import InputError
from depstudy.backups.backup import FORMAT, FORMAT_VERSION
from depstudy.backups.schema import Migration, applied_migrations, models_after

_DAMAGE = (zipfile.BadZipFile, zlib.error, KeyError, TypeError, ValueError, ValidationError)


def restore_backup(path: Path) -> None:
    """Loads a backup. Refuses an installation that has users or organizations of its own."""
    try:
        with zipfile.ZipFile(path) as archive:
            _restore(archive)
    except InputError:
        raise
    except OSError as error:
        raise InputError(f"Cannot restore {path}: {error.strerror}.") from error
    except (*_DAMAGE, SuspiciousFileOperation) as error:
        raise InputError(f"{path} is not a whole depstudy backup: {error}") from error
    except DatabaseError as error:
        raise InputError(
            f"The database refused the backup, and holds none of it: {error}"
        ) from error
    call_command("migrate", verbosity=0, interactive=False)
    encrypt_second_factors()


def _restore(archive: zipfile.ZipFile) -> None:
    manifest = json.loads(archive.read("manifest.json"))
    if manifest["format"] != FORMAT:
        raise ValueError(f"it says that it is a {manifest['format']}")
    if manifest["format_version"] > FORMAT_VERSION:
        raise InputError("This backup was made by a later depstudy. Upgrade depstudy first.")
    if damaged := archive.testzip():
        raise ValueError(f"{damaged} is damaged")
    migrations = [(app, name) for app, name in manifest["migrations"]]
    models = {model._meta.label_lower: model for model in models_after(migrations, "This backup")}
    _require_empty()

    _rebuild_tables(migrations)
    with transaction.atomic(), connection.cursor() as cursor:
        for label, table in manifest["tables"].items():
            _load_table(archive, models[label], table, cursor)
        for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
            cursor.execute(statement)
        _load_files(archive)


def _require_empty() -> None:
    for model in models_after(applied_migrations(), "This database"):
        is_ours = model._meta.label_lower in ("access.user", "access.organization")
        if is_ours and model._base_manager.exists():
            raise InputError(
                "This installation has data of its own, which a restore would destroy. "
                "Restore into a new --data-dir or an empty database."
            )


def _rebuild_tables(migrations: list[Migration]) -> None:
    if present := applied_migrations():
        MigrationExecutor(connection).migrate([(app, None) for app in dict(present)])
    executor = MigrationExecutor(connection)
    executor.migrate(migrations, plan=_forwards(executor, migrations))


def _forwards(executor: MigrationExecutor, migrations: list[Migration]) -> list[Any]:
    graph = executor.loader.graph
    order = dict.fromkeys(step for target in migrations for step in graph.forwards_plan(target))
    return [(graph.nodes[step], False) for step in order]


def _load_table(archive: zipfile.ZipFile, model: Any, table: dict[str, Any], cursor: Any) -> None:
    # Plain SQL, since saving through the model would stamp every creation time anew.
    quote = connection.ops.quote_name
    fields = [model._meta.get_field(name) for name in table["columns"]]
    columns, marks = ", ".join(quote(f.column) for f in fields), ", ".join(["%s"] * len(fields))
    insert = f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({marks})"
    count = 0
    with archive.open(f"tables/{model._meta.label_lower}.jsonl") as lines:
        while rows := [
            _prepared(fields, json.loads(line), cursor.db) for line in islice(lines, 500)
        ]:
            cursor.executemany(insert, rows)
            count += len(rows)
    if count != table["rows"]:
        raise ValueError(f"{model._meta.label_lower} has {count} rows, not {table['rows']}")


def _prepared(fields: list[Any], values: list[Any], database: Any) -> list[Any]:
    return [
        None if value is None else field.get_db_prep_save(field.to_python(value), database)
        for field, value in zip(fields, values, strict=True)
    ]


def _load_files(archive: zipfile.ZipFile) -> None:
    for entry in archive.namelist():
        if entry.startswith("files/"):
            name = entry.removeprefix("files/")
            if default_storage.exists(name):
                # Moving to PostgreSQL from the same data folder finds its files in place.
                with default_storage.open(name) as present:
                    if present.read() != archive.read(entry):
                        raise InputError(f"Another file named {name} is in the way.")
            else:
                with archive.open(entry) as content:
                    default_storage.save(name, File(content))
