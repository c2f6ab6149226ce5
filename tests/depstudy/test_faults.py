"""Faults dealt to real processes: the launcher's, or with `DATABASE_URL` the Compose file's."""

import os
import sqlite3
from contextlib import closing, contextmanager, suppress

import psutil
import pytest

from tests.ledgers import curve_rows
from tests.live import Launcher, manage, new_folder, wait_until
from tests.servers import LASTING, SERVICES, Servers

pytestmark = pytest.mark.stateful

ON_SERVERS = bool(os.environ.get("DATABASE_URL"))
SLOW = {"kind": "spr-trend"}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    set_up, folder = Servers if ON_SERVERS else Launcher, new_folder(tmp_path_factory, "faults")
    with set_up(folder, "--workers=1", environment={"DEPSTUDY_JOB_SILENCE_SECONDS": "3"}) as site:
        site.create_first_user()
        utility = site.api("POST", "utilities/", {"organization": site.organization, "name": "U"})
        site.utility = utility["id"]
        lines = [f"364,{v},{y},{kind},{amount:.2f}" for v, y, kind, amount in curve_rows()]
        assert site.wait(upload(site, lines))["status"] == "succeeded"
        site.account = site.api("GET", "accounts/")["results"][0]["id"]
        site.expected = site.wait(start(site, SLOW))["result"]
        assert site.expected["ranking"][0]["curve"] == "R2"
        yield site


def upload(site, lines):
    text = "\n".join(["account,vintage,year,type,amount", *lines])
    fields = {"utility": site.utility, "commit": True}
    started = site.api("POST", "imports/", data=fields, files={"file": ("ledger.csv", text)})
    return f"jobs/{started['job']}/"


def start(site, asked):
    return f"runs/{site.api('POST', 'runs/', {'account': site.account, **asked})['id']}/"


@contextmanager
def frozen(site):
    workers = site.workers()
    for worker in workers:
        worker.suspend()
    try:
        yield workers
    finally:
        for worker in workers:
            with suppress(psutil.NoSuchProcess):
                worker.resume()


@contextmanager
def frozen_mid_run(site):
    """A run that a worker has claimed and is stopped in the middle of."""
    running = "SELECT id FROM jobs_job WHERE status = 'running'"
    run = start(site, SLOW)
    wait_until(lambda: site.query(running), "a worker to claim the run", pause=0.002)
    with frozen(site):
        assert site.query(running), "The run ended too soon to be interrupted"
        yield run


def kill_workers(site):
    """The launcher restarts its workers itself."""
    if ON_SERVERS:
        site.kill("worker", "quick-worker")
        site.start()
    else:
        for worker in site.workers():
            worker.kill()


def attempts_of(site, run):
    """How often the run was begun, having checked that it ended with the right result."""
    ended = site.wait(run)
    assert (ended["status"], ended["result"]) == ("succeeded", site.expected), ended["error"]
    return site.query(f"SELECT attempt FROM jobs_job WHERE id = {ended['job']}")[0][0]


def broker_file(site):
    return site.folder / "data" / "broker.sqlite3"


def test_a_run_survives_its_worker_being_killed(site):
    with frozen_mid_run(site) as run:
        kill_workers(site)
    assert attempts_of(site, run) == 2


def test_a_run_survives_everything_being_killed(site):
    with frozen_mid_run(site) as run:
        workers = site.workers()
        if ON_SERVERS:
            site.stop()
        else:
            # The workers too, or one could finish the run before it misses its launcher.
            for process in (site.process, *workers):
                process.kill()
    wait_until(lambda: all(map(has_ended, workers)), "the workers to end")
    site.start()
    assert attempts_of(site, run) == 2


@pytest.mark.skipif(ON_SERVERS, reason="on servers no launcher starts the workers")
def test_workers_end_when_their_launcher_is_killed(site):
    assert attempts_of(site, start(site, SLOW)) == 1
    workers = site.workers()
    site.process.kill()
    wait_until(lambda: all(map(has_ended, workers)), "the workers to end with their launcher")
    site.start()
    assert workers and attempts_of(site, start(site, SLOW)) == 1


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


def test_queued_runs_survive_the_broker_being_flushed(site):
    site.wait(start(site, {"kind": "ledger"}))
    with frozen(site):
        runs = [start(site, SLOW) for _ in range(3)]
        if ON_SERVERS:
            assert any(site.redis.type(key) == b"list" for key in site.redis.scan_iter())
            site.redis.flushall()
        else:
            with closing(sqlite3.connect(broker_file(site), timeout=30)) as broker, broker:
                assert broker.execute("DELETE FROM kombu_message WHERE visible").rowcount >= 3
    assert [attempts_of(site, run) for run in runs] == [1, 1, 1]


@pytest.mark.skipif(not ON_SERVERS, reason="a laptop's broker is a file, with no process to stop")
def test_runs_queued_before_and_while_redis_is_down_are_done_when_it_is_back(site):
    with frozen(site):
        runs = [start(site, SLOW) for _ in range(3)]
        site.kill("redis")
    runs.append(start(site, SLOW))
    site.start()
    assert [attempts_of(site, run) for run in runs] == [1, 1, 1, 1]


def test_a_run_survives_losing_the_database(site):
    if ON_SERVERS:
        with frozen_mid_run(site) as run:
            assert site.query(
                "SELECT pg_terminate_backend(pid) FROM pg_stat_activity "
                "WHERE datname = current_database() AND pid <> pg_backend_pid()"
            )
    else:
        # A file has no connection to drop. Its fault is a lock held past the workers' silence.
        run = start(site, SLOW)
        with closing(sqlite3.connect(site.folder / "data" / "depstudy.sqlite3", 30)) as database:
            database.execute("BEGIN IMMEDIATE")
            with pytest.raises(AssertionError, match="Gave up"):
                wait_until(lambda: site.api("GET", run)["result"], "a locked-out run", seconds=4)
    assert attempts_of(site, run) in (1, 2)


def test_a_run_delivered_again_and_again_is_done_once(site):
    run = start(site, SLOW)
    job = site.api("GET", run)["job"]
    resend = f"from jobs.queueing import send; send(list(Job.objects.filter(pk={job})) * 3)"
    manage("shell", "--command", resend, environment=site.environment)
    site.wait(start(site, SLOW))
    assert attempts_of(site, run) == 1


def test_an_import_killed_halfway_leaves_nothing_and_is_then_done_whole(site):
    count = "SELECT count(*) FROM accounts_transaction"
    before, rows = site.query(count)[0][0], 150_000
    job = upload(
        site, [f"365,{1950 + n % 70},{1950 + n % 70},addition,{n}" for n in range(1, rows + 1)]
    )
    wait_until(writing_rows(site), "the import to start writing", pause=0.002)
    with frozen(site):
        assert site.query(count)[0][0] == before, "The import ended too soon to be interrupted"
        kill_workers(site)
        assert site.query(count)[0][0] == before
    assert site.wait(job)["status"] == "succeeded"
    assert site.query(count)[0][0] == before + rows
    assert site.query("SELECT count(*) FROM accounts_batch") == [(2,)]


def writing_rows(site):
    """A test of whether uncommitted rows have reached the disk."""

    def size():
        if ON_SERVERS:
            return site.query("SELECT pg_relation_size('accounts_transaction')")[0][0]
        return (site.folder / "data" / "depstudy.sqlite3-wal").stat().st_size

    before = size()
    return lambda: size() > before + 1_000_000


@pytest.mark.skipif(not ON_SERVERS, reason="needs DATABASE_URL")
def test_the_compose_files_health_checks_tell_the_living_from_the_dead(site):
    def passes(name):
        return site.run(SERVICES[name]["healthcheck"]["test"][1:]).returncode == 0

    for name in LASTING:
        wait_until(lambda name=name: passes(name), f"{name} to be healthy")
    site.kill(*LASTING)
    for name in LASTING:
        wait_until(lambda name=name: not passes(name), f"{name} to be unhealthy")
    site.start()
