"""The folder that holds a laptop's database, uploads and secret key."""

import os
import secrets
from pathlib import Path

from filelock import FileLock
from platformdirs import user_data_path

from depmath.problems import InputError


def data_dir() -> Path:
    folder = Path(os.environ.get("DEPSTUDY_DATA_DIR") or user_data_path("depstudy", False))
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder} cannot be the data folder: {error.strerror}.") from error
    return folder.resolve()


def stored_secret_key(folder: Path) -> str:
    """Returns the folder's secret key, made on first use and readable only by its owner."""
    path = folder / "secret_key"
    with FileLock(folder / "secret_key.lock"):
        if not path.exists() or not path.stat().st_size:  # A crash can leave it empty.
            path.touch(mode=0o600)
            path.write_text(secrets.token_urlsafe(50), encoding="ascii")
    return path.read_text(encoding="ascii")
