"""The commands of docker-compose.yml as local processes, on PostgreSQL and a Redis of their own."""

import socket
import subprocess
import sys
from contextlib import suppress

import psutil
import redis
import requests
import yaml

from tests.live import ROOT, Launcher, depstudy_afresh, wait_until

SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
LASTING = ("web", "worker", "quick-worker", "sweep")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Servers(Launcher):
    def __enter__(self):
        port, self.redis_port = free_port(), free_port()
        self.url, self.processes = f"http://127.0.0.1:{port}", {}
        self.redis = redis.Redis("127.0.0.1", self.redis_port)
        self.environment |= {
            "DEPSTUDY_PORT": str(port),
            "DEPSTUDY_URL": self.url,
            "SECRET_KEY": "only for these tests",
            "REDIS_URL": f"redis://127.0.0.1:{self.redis_port}/0",
        }
        return super().__enter__()

    def start(self):
        """Starts whatever is not running, as Docker's restart policy would."""
        if not self.processes:
            migrated = self.run(SERVICES["migrate"]["command"])
            assert migrated.returncode == 0, migrated.stderr
            self.log.write_text(migrated.stdout)
        own_port = ["--bind", "127.0.0.1", "--port", str(self.redis_port), "--loglevel", "warning"]
        self._keep("redis", [*SERVICES["redis"]["command"], *own_port])
        for name in LASTING:
            self._keep(name, [sys.executable, "-m", *SERVICES[name]["command"]])
        wait_until(self._answers, "the web server")

    def run(self, command):
        assert command[0] == "depstudy"
        return depstudy_afresh(*command[1:], environment=self.environment, cwd=self.folder)

    def kill(self, *names):
        for name in names:
            self.processes[name].kill()
            self.processes[name].wait()

    def stop(self):
        self.kill(*self.processes)

    def workers(self):
        return [psutil.Process(self.processes[name].pid) for name in ("worker", "quick-worker")]

    def _keep(self, name, command):
        if name not in self.processes or self.processes[name].poll() is not None:
            with self.log.open("a") as log:
                self.processes[name] = subprocess.Popen(
                    command, env=self.environment, cwd=self.folder, stdout=log, stderr=log
                )

    def _answers(self):
        with suppress(requests.ConnectionError):
            return requests.get(f"{self.url}/healthz").ok
