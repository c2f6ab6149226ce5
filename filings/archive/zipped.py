"""The zip around a frozen study's files. Nothing is ever unpacked to disk."""

import zipfile
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from typing import IO

from depmath.problems import InputError
from filings.archive.frozen import (
    ATTACHMENT_SUMS,
    ATTACHMENTS,
    TRANSACTIONS,
    FrozenStudy,
    digest_of,
)

MAX_FILES = 50_000
MAX_BYTES = 2_000_000_000
MAX_CSV_BYTES = 1_000_000_000
MAX_OTHER_BYTES = 250_000_000

Opener = Callable[[], AbstractContextManager[IO[bytes]]]

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, UnicodeDecodeError)


def read_archive(opener: Opener, *, attachments: bool = True) -> FrozenStudy:
    """Opens an archive. `opener` opens the zip, and is called for each file that is read."""
    return FrozenStudy(_ZippedFiles(opener, attachments))


def write_archive(
    frozen: FrozenStudy,
    target: IO[bytes],
    *,
    detail: bool = True,
    attachments: Mapping[str, bytes] | None = None,
) -> None:
    """Writes the zip to `target`. The same files always give the same bytes."""
    attached = {ATTACHMENTS + name: data for name, data in (attachments or {}).items()}
    if attachments:
        sums = (f"{digest_of(data)}  {name}\n" for name, data in attachments.items())
        attached[ATTACHMENT_SUMS] = "".join(sums).encode()
    names = [name for name in frozen.files if detail or not name.startswith(TRANSACTIONS)]
    with zipfile.ZipFile(target, "w") as archive:
        for name in dict.fromkeys([*names, *attached]):
            entry = zipfile.ZipInfo(name, frozen.contents.filed_at.timetuple()[:6])
            entry.external_attr = 0o644 << 16
            data = attached[name] if name in attached else frozen.files[name]
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED, compresslevel=3)


def require_within_limits(sizes: Mapping[str, int]) -> None:
    if len(sizes) > MAX_FILES:
        raise InputError(f"The archive has {len(sizes):,} files; the limit is {MAX_FILES:,}.")
    measured = [("The archive", sum(sizes.values()), MAX_BYTES)]
    for name, size in sizes.items():
        measured.append((name, size, MAX_CSV_BYTES if name.endswith(".csv") else MAX_OTHER_BYTES))
    for name, size, limit in measured:
        if size > limit:
            raise InputError(
                f"{name} unpacks to {size / 1e6:,.0f} MB; the limit is {limit / 1e6:,.0f} MB."
            )


class _ZippedFiles(Mapping[str, bytes]):
    def __init__(self, opener: Opener, attachments: bool) -> None:
        self._opener = opener
        with self._opened() as archive:
            entries = [entry for entry in archive.infolist() if not entry.is_dir()]
        self._sizes = {entry.filename: entry.file_size for entry in entries}
        if len(self._sizes) < len(entries):
            # Another program might show the copy that was not checked.
            raise InputError("The archive holds two files of the same name.")
        if {entry.compress_type for entry in entries} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
            raise InputError("The archive must be an ordinary zip, compressed by deflate.")
        require_within_limits(self._sizes)
        if not attachments:
            self._sizes = {
                n: size for n, size in self._sizes.items() if not n.startswith(ATTACHMENTS)
            }

    def __getitem__(self, name: str) -> bytes:
        size = self._sizes[name]
        with self._opened() as archive, archive.open(name) as member:
            return member.read(size + 1)

    def __contains__(self, name: object) -> bool:
        return name in self._sizes

    def __iter__(self) -> Iterator[str]:
        return iter(self._sizes)

    def __len__(self) -> int:
        return len(self._sizes)

    @contextmanager
    def _opened(self) -> Iterator[zipfile.ZipFile]:
        try:
            with self._opener() as file, zipfile.ZipFile(file) as archive:
                yield archive
        except _DAMAGE as error:
            raise InputError(f"The archive is not a zip file, or is damaged: {error}.") from error
        except OSError as error:
            raise InputError(f"The archive cannot be read: {error.strerror or error}.") from error
