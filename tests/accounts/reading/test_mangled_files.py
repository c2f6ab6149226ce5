"""Damaged bytes give a clear error, or a reading. They never crash the reader."""

import io
import os
import random
import zipfile

import pytest

from accounts.reading import SPECS, preview, read
from depmath.problems import InputError
from tests.accounts.reading.writing import Account, Money, When, Writer

TRIES = int(os.environ.get("READER_MANGLINGS", 30))
INTRUDERS = [
    *(bytes([byte]) for byte in b'\x00\xff\x81",;\t\n\r -(.%e'),
    *(text.encode() for text in ("9" * 30, "1e99", "Total", "²", "٣", "\n\n", "1/1/85", "0000")),
]


def mangled(data, rng):
    data = bytearray(data)
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(data) + 1)
        end = rng.choice([at, at + 1, at + 1, at + rng.randrange(20), len(data)])
        data[at:end] = rng.choice([b"", rng.randbytes(1), *INTRUDERS])
    return bytes(data)


def outcome(data):
    """Any exception but the one for bad input fails the test."""
    try:
        preview(data, "damaged")
        reading = read(data, "damaged")
        if not reading.entries.empty:
            assert reading.ledgers()
    except InputError as error:
        assert len(str(error)) < 1000
        assert "\x00" not in str(error)
        return "refused"
    return "read"


def sample(container):
    writer = Writer(Writer.CONTAINERS.index(container))
    rows = [(Account("364.10"), When(y), Money(y * 777), Money(y)) for y in range(2001, 2006)]
    return writer.write(["account", "year", "additions", "retirements"], rows)


@pytest.mark.parametrize("layout", SPECS)
def test_a_damaged_file_of_any_layout_is_read_or_refused(layout):
    rng = random.Random(layout.value)
    outcomes = {outcome(mangled(SPECS[layout].template.encode(), rng)) for _ in range(TRIES)}
    assert "refused" in outcomes


@pytest.mark.parametrize("container", Writer.CONTAINERS)
def test_a_damaged_file_of_any_format_is_read_or_refused(container):
    rng, data = random.Random(container), sample(container)
    assert outcome(data) == "read"
    assert "refused" in {outcome(mangled(data, rng)) for _ in range(TRIES)}


def test_a_sound_archive_with_a_damaged_part_is_read_or_refused():
    rng, source = random.Random(1), zipfile.ZipFile(io.BytesIO(sample("xlsx")))
    outcomes = set()
    for _ in range(2 * TRIES):
        victim = rng.choice([name for name in source.namelist() if name.startswith("xl/")])
        file = io.BytesIO()
        with zipfile.ZipFile(file, "w") as archive:
            for name in source.namelist():
                part = source.read(name)
                archive.writestr(name, mangled(part, rng) if name == victim else part)
        outcomes.add(outcome(file.getvalue()))
    assert outcomes == {"read", "refused"}


def test_random_bytes_are_refused():
    rng = random.Random(2)
    assert {outcome(rng.randbytes(rng.randrange(3000))) for _ in range(TRIES)} == {"refused"}
