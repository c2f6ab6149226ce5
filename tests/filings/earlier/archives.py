"""A study of awkward accounts, as releases 0.1.0 and 0.2.0 filed it. `make.py` says how."""

import io
import json
import shutil
import zipfile
from functools import cache
from pathlib import Path

from filings.archive import read_archive, write_archive
from tests.filings.filed import editing, unzipped, zipped

DATA_FOLDER = Path(__file__).parent / "data_folder.zip"


def opened(archive):
    return read_archive(lambda: io.BytesIO(archive))


@cache
def archive_of(release):
    with zipfile.ZipFile(DATA_FOLDER) as folder:
        archives = [folder.read(name) for name in folder.namelist() if name.endswith(".zip")]
    return next(own for own in archives if opened(own).contents.code_version == release)


def with_runs_of(release, *numbers):
    """Only these accounts' runs, which spares a test most of the recomputing."""
    files = unzipped(archive_of(release))
    with editing(files, "study.json") as study:
        for account in (a for a in study["accounts"] if a["number"] not in numbers):
            account |= {k: None for k in account if k.endswith(("_run", "_exhibit"))}
            account["further_runs"] = []
    assert json.loads(files["study.json"])["code_version"] == release
    return zipped(files, with_new_digests=True)


def unpack(folder):
    shutil.unpack_archive(DATA_FOLDER, folder)
    for path in list(folder.rglob("*.zip")):
        with path.with_stem(f"{path.stem}-summed").open("wb") as summed:
            write_archive(opened(path.read_bytes()), summed, detail=False)
