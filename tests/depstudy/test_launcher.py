import os
import signal
import socket
from urllib.parse import urlsplit

import psutil
import pytest
import requests

from tests.live import Launcher, depstudy


def test_it_listens_on_loopback_alone_and_keeps_its_key_private(live):
    sockets = psutil.Process(live.process.pid).net_connections()
    assert {s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN} == {"127.0.0.1"}
    assert requests.get(f"{live.url}/healthz").json() == {"status": "ok"}
    if os.name != "nt":
        assert (live.folder / "data" / "secret_key").stat().st_mode & 0o077 == 0


def test_a_second_launcher_on_the_same_data_is_refused(live):
    second = depstudy("serve", "--no-browser", "--data-dir", live.folder / "data", timeout=120)
    assert second.returncode == 2
    assert "already running" in second.stderr


def test_a_port_in_use_is_named(live, tmp_path):
    port = urlsplit(live.url).port
    refused = depstudy("serve", "--no-browser", "--data-dir", tmp_path, "--port", port, timeout=120)
    assert refused.returncode == 2
    assert f"Port {port}" in refused.stderr


@pytest.mark.stateful
@pytest.mark.skipif(os.name == "nt", reason="sends a POSIX signal")
def test_ctrl_c_stops_everything_that_it_started(tmp_path):
    with Launcher(tmp_path, "--workers=1") as launcher:
        workers = launcher.workers()
        launcher.process.send_signal(signal.SIGINT)
        assert launcher.process.wait(30) == 0
        assert len(workers) == 2
        assert not any(worker.is_running() for worker in workers)
        assert "Traceback" not in launcher.log.read_text()
        with pytest.raises(ConnectionError):
            socket.create_connection(("127.0.0.1", urlsplit(launcher.url).port))
