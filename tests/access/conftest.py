import time
from types import SimpleNamespace

import pytest


@pytest.fixture
def mail(settings, mailoutbox):
    """Turns mail on, and holds what is sent."""
    settings.EMAIL_URL = "memorymail://"
    return mailoutbox


@pytest.fixture
def clock(monkeypatch):
    """The throttles' time, stopped 15 seconds into a minute."""
    stopped = SimpleNamespace(now=time.time() // 3600 * 3600 + 15)
    monkeypatch.setattr("access.throttling.time", SimpleNamespace(time=lambda: stopped.now))
    return stopped
