import io
from unittest.mock import patch

import pytest
from django.db import transaction

from accounts.caching import KEPT
from depstudy.demo.history import demo_accounts
from depstudy.demo.loading import load_demo
from filings.archive import read_archive, write_archive
from filings.versions.capture import capture
from tests.filings.filed import no_documents
from tests.made_once import made_once


@pytest.fixture(scope="session")
def archive_of_demo(django_db_setup, django_db_blocker, tmp_path_factory):
    """Gives the bytes of an archive as version 1, with transactions and no attachments."""

    def archive(name, choose):
        def write(path):
            chosen = patch("depstudy.demo.loading.demo_accounts", choose)
            with chosen, django_db_blocker.unblock(), transaction.atomic():
                frozen = capture(load_demo(), number=1, detail=True)
                transaction.set_rollback(True)
            KEPT.clear()
            with path.open("wb") as file:
                write_archive(frozen, file)

        return made_once(tmp_path_factory, name, write).read_bytes()

    return archive


@pytest.fixture(scope="session")
def demo_archive(archive_of_demo):
    return archive_of_demo("demo.zip", demo_accounts)


@pytest.fixture(scope="session")
def demo_frozen(demo_archive):
    return read_archive(lambda: io.BytesIO(demo_archive))


def one_of_each_sort():
    """Of each treatment, sort of record and generating unit; and the poles, which tests name."""
    sorts = {}
    for account in demo_accounts():
        own = account.recipe
        unit = (own.site, own.unit) if own.treatment == "life_span" else None
        sort = own.treatment, own.record, bool(own.records_from), unit, own.number == "364"
        sorts.setdefault(sort, account)
    return list(sorts.values())


@pytest.fixture(scope="session")
def small_demo(archive_of_demo):
    """For the report and the workbook, whose time grows with the number of accounts."""
    archive = archive_of_demo("small_demo.zip", one_of_each_sort)
    return read_archive(lambda: io.BytesIO(archive))


@pytest.fixture
def without_documents():
    with no_documents():
        yield
