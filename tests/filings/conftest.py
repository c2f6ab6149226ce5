import io

import pytest
from django.db import transaction

from accounts.caching import KEPT
from depstudy.demo.loading import load_demo
from filings.archive import read_archive, write_archive
from filings.capture import capture
from tests.filings.filed import no_documents


@pytest.fixture(scope="session")
def demo_archive(django_db_setup, django_db_blocker):
    """The bytes of the demo's archive as version 1, with transactions and no attachments."""
    with django_db_blocker.unblock(), transaction.atomic():
        frozen = capture(load_demo(), number=1, detail=True)
        transaction.set_rollback(True)
    KEPT.clear()
    write_archive(frozen, file := io.BytesIO())
    return file.getvalue()


@pytest.fixture(scope="session")
def demo_frozen(demo_archive):
    return read_archive(lambda: io.BytesIO(demo_archive))


@pytest.fixture
def without_documents():
    with no_documents():
        yield
