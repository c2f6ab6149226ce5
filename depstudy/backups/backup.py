"""Writing a backup: a zip of every table and stored file, which any supported database can load."""

import base64
import datetime
import json
import shutil
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from django.core.files.storage import default_storage
from django.db import models
from django.utils import timezone

from access.second_factors import for_backup
from depmath import __version__
from depmath.problems import InputError
from depstudy.backups.schema import applied_migrations, models_after
from jobs.snapshots import snapshot

FORMAT, FORMAT_VERSION = "depstudy-backup", 1

# A live session's key is as good as a password.
_LEFT_OUT = {"sessions.session"}


def write_backup(path: Path) -> list[str]:
    """Writes a backup, even while the server runs. Returns the names of missing stored files."""
    if path.exists():
        raise InputError(f"{path} exists already. Choose another name.")
    if not applied_migrations():
        raise InputError("There is no database here to back up. Check --data-dir or DATABASE_URL.")
    partial = path.with_name(f"{path.name}.partial")
    try:
        partial.touch(mode=0o600)
        with zipfile.ZipFile(partial, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
            missing = _write(archive)
        partial.replace(path)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from error
    finally:
        partial.unlink(missing_ok=True)
    return missing


def _write(archive: zipfile.ZipFile) -> list[str]:
    tables, file_names = {}, set()
    with snapshot():
        migrations = applied_migrations()
        for model in models_after(migrations, "This database"):
            if model._meta.label_lower not in _LEFT_OUT:
                tables[model._meta.label_lower] = _write_table(archive, model)
                file_names |= _file_names(model)
    missing = sorted(name for name in file_names if not default_storage.exists(name))
    for name in sorted(file_names.difference(missing)):
        with (
            default_storage.open(name) as source,
            archive.open(f"files/{name}", "w", force_zip64=True) as target,
        ):
            shutil.copyfileobj(source, target)
    manifest = {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "depstudy": __version__,
        "created_at": timezone.now().isoformat(),
        "migrations": migrations,
        "tables": tables,
    }
    archive.writestr("manifest.json", json.dumps(manifest, indent=1))
    return missing


def _write_table(archive: zipfile.ZipFile, model: Any) -> dict[str, Any]:
    columns = [field.attname for field in model._meta.local_concrete_fields]
    encode, count = json.JSONEncoder(default=_as_text).encode, 0
    with archive.open(f"tables/{model._meta.label_lower}.jsonl", "w", force_zip64=True) as lines:
        for row in _rows(model, columns):
            lines.write(f"{encode(row)}\n".encode())
            count += 1
    return {"columns": columns, "rows": count}


def _rows(model: Any, columns: list[str]) -> Iterator[Sequence[Any]]:
    rows = model._base_manager.order_by("pk").values_list(*columns).iterator(500)
    if model._meta.label_lower != "mfa.authenticator":
        return rows
    at = columns.index("data")
    return ((*row[:at], for_backup(row[at]), *row[at + 1 :]) for row in rows)


def _as_text(value: Any) -> str:
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    return value.isoformat() if isinstance(value, datetime.date) else str(value)


def _file_names(model: Any) -> set[str]:
    fields = [field.name for field in model._meta.fields if isinstance(field, models.FileField)]
    names = (model._base_manager.values_list(field, flat=True) for field in fields)
    return {name for column in names for name in column if name}
