import os
import signal
import socket
from urllib.parse import urlsplit

import psutil
import pytest
import requests

from depstudy.cli import main
from tests.live import Launcher, depstudy


def test_it_listens_on_loopback_alone_and_keeps_its_key_private(live):
    sockets = psutil.Process(live.process.pid).net_connections()
    assert {s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN} == {"127.0.0.1"}
    assert requests.get(f"{live.url}/healthz").json() == {"status": "ok"}
    if os.name != "nt":
        assert (live.folder / "data" / "secret_key").stat().st_mode & 0o077 == 0


def test_a_reply_to_head_has_no_body_to_spoil_the_next_reply(live):
    with socket.create_connection(("127.0.0.1", urlsplit(live.url).port)) as connection:
        connection.sendall(b"HEAD /healthz HTTP/1.0\r\nHost: 127.0.0.1\r\n\r\n")
        reply = connection.makefile("rb").read()
    assert b" 200 OK" in reply and reply.endswith(b"\r\n\r\n")


@pytest.mark.parametrize("command", ["backup", "reset-password a@example.com", "health worker"])
def test_a_mistyped_data_folder_is_named_and_not_made(command, tmp_path, capsys):
    assert main([*command.split(), "--data-dir", str(tmp_path / "typo")]) == 2
    assert "no folder" in capsys.readouterr().err and not any(tmp_path.iterdir())


def test_a_worker_refuses_a_queue_that_nothing_is_sent_to(monkeypatch, capsys):
    monkeypatch.setattr("os.environ", dict(os.environ))
    monkeypatch.setattr("depstudy.commands.worker.set_up_django", lambda data_dir: None)
    assert main(["worker", "--queues", "quick,fast"]) == 2
    assert "no queue “fast”" in capsys.readouterr().err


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
