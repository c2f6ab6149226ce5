"""The real launcher, real workers and a real browser."""

import os
import re
import shutil
import sqlite3
import subprocess
import sys
import time
import uuid
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from urllib.parse import urlsplit

import psutil
import psycopg
import pytest
import requests
from playwright.sync_api import expect, sync_playwright

from tests.made_once import migrated_database
from tests.processes import ROOT, run_module

EMAIL, PASSWORD = "first@example.com", "correct horse battery"
PATIENCE = 120


def depstudy(*arguments, **options):
    """Runs the command to its end."""
    return run_module("depstudy", *arguments, **options)


def depstudy_afresh(*arguments, environment, **options):
    """In a new interpreter, as a user runs it. Slower, so each command needs it only once."""
    return subprocess.run(
        [sys.executable, "-m", "depstudy", *map(str, arguments)],
        env=os.environ | {"PYTHONPATH": str(ROOT)} | environment,
        capture_output=True,
        encoding="utf-8",
        **options,
    )


def manage(*arguments, environment):
    settings = {"DJANGO_SETTINGS_MODULE": "depstudy.settings"}
    done = run_module("manage", *arguments, environment=environment | settings)
    assert done.returncode == 0, done.stdout + done.stderr


def new_folder(tmp_path_factory, name):
    """For a `Launcher` that need not migrate first."""
    folder = tmp_path_factory.mktemp(name)
    if not os.environ.get("DATABASE_URL"):
        (folder / "data").mkdir(mode=0o700)
        shutil.copy(migrated_database(tmp_path_factory), folder / "data" / "depstudy.sqlite3")
    return folder


def wait_until(condition, what, seconds=PATIENCE, pause=0.1):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}"
        time.sleep(pause)
    return value


@contextmanager
def scratch_database(url):
    """The address of a new, empty database on the PostgreSQL server at `url`."""
    name = f"depstudy_{uuid.uuid4().hex}"
    with psycopg.connect(url, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(url)._replace(path=f"/{name}").geturl()
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")


class Launcher(ExitStack):
    """`depstudy serve` on a free port; on a database of its own if `DATABASE_URL` is set."""

    def __init__(self, folder, *options, environment=None):
        super().__init__()
        self.folder, self.options = folder, options
        self.log = folder / "launcher.log"
        self.environment = os.environ | (environment or {})
        self.environment |= {"PYTHONPATH": str(ROOT), "DEPSTUDY_DATA_DIR": str(folder / "data")}

    def __enter__(self):
        if url := self.environment.get("DATABASE_URL"):
            self.environment["DATABASE_URL"] = self.enter_context(scratch_database(url))
        self.callback(self.stop)
        self.start()
        return self

    def start(self):
        command = [sys.executable, "-m", "depstudy", "serve", "--no-browser", "--port=0"]
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [*command, f"--data-dir={self.folder / 'data'}", *self.options],
                env=self.environment,
                cwd=self.folder,
                stdout=log,
                stderr=log,
            )
        self.url = wait_until(self._address, "the launcher")

    def stop(self):
        if self.process.poll() is None:
            children = psutil.Process(self.process.pid).children(recursive=True)
            self.process.terminate()
            self.process.wait()
            psutil.wait_procs(children, timeout=10)

    def workers(self):
        return psutil.Process(self.process.pid).children()

    def query(self, sql):
        """Straight from the database, which answers even when nothing else is running."""
        url = self.environment.get("DATABASE_URL")
        path = self.folder / "data" / "depstudy.sqlite3"
        with closing(psycopg.connect(url) if url else sqlite3.connect(path)) as database:
            return database.execute(sql).fetchall()

    def _address(self):
        assert self.process.poll() is None, self.log.read_text()
        found = re.search(r"running at (\S+)/ ", self.log.read_text())
        return found and found[1]

    def create_first_user(self):
        """Follows the one-time link, then gives `self.api` a token that can write."""
        browser = requests.Session()

        def submit(url, **fields):
            browser.get(url).raise_for_status()
            return browser.post(url, fields | {"csrfmiddlewaretoken": browser.cookies["csrftoken"]})

        link = re.search(r"http\S+/setup/\S+", self.log.read_text())[0]
        submit(link, name="First", email=EMAIL, password=PASSWORD, organization_name="Ours")
        issued = submit(f"{self.url}/tokens/", name="tests", can_write="on").text
        self.token = re.search(r'id="secret">([^<]+)', issued)[1]
        self.cookies = browser.cookies
        self.organization = self.api("GET", "organizations/?name=Ours")["results"][0]["id"]

    def api(self, method, path, body=None, **options):
        headers = {"Authorization": f"Bearer {self.token}"}
        url = f"{self.url}/api/v1/{path}"
        response = requests.request(method, url, json=body, headers=headers, **options)
        assert response.ok, f"{response.status_code} {response.text}\n{self.log.read_text()}"
        return response.json() if response.content else None

    def wait(self, path):
        """Polls a run or a job until it ends."""

        def ended():
            state = self.api("GET", path)
            return state if state["status"] in ("succeeded", "failed", "cancelled") else None

        return wait_until(ended, path)

    def sign_in(self, page, email=EMAIL, password=PASSWORD):
        page.goto(self.url)
        page.get_by_label("Email").fill(email)
        page.get_by_label("Password", exact=True).fill(password)
        page.get_by_role("button", name="Sign in", exact=True).click()
        expect(page.get_by_role("button", name="Sign out")).to_be_attached()


@dataclass
class Workspace:
    utility: int
    study: int


@pytest.fixture
def workspace(live, request):
    """A new utility on the live server, with an empty study of 2019."""
    body = {"organization": live.organization, "name": request.node.name}
    utility = live.api("POST", "utilities/", body)["id"]
    study = live.api("POST", "studies/", {"utility": utility, "title": "Study", "year": 2019})
    return Workspace(utility, study["id"])


@contextmanager
def chromium():
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome", "chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on PATH")
    expect.set_options(timeout=PATIENCE * 500)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture(scope="module")
def browser():
    # Not for the whole session: Django refuses the database while Playwright's loop is running.
    with chromium() as launched:
        yield launched


@pytest.fixture
def open_page(browser):
    """Opens tabs 1280 pixels wide, each with its own cookies. Their consoles must stay clean."""
    contexts, faults = [], []

    def opened():
        contexts.append(browser.new_context(viewport={"width": 1280, "height": 900}))
        contexts[-1].set_default_timeout(PATIENCE * 500)
        tab = contexts[-1].new_page()
        tab.on("pageerror", lambda error: faults.append(str(error)))
        tab.on("console", lambda line: faults.append(line.text) if line.type == "error" else None)
        return tab

    yield opened
    for context in contexts:
        context.close()
    # A test may ask for a page that must be refused.
    assert [fault for fault in faults if not re.search(r"status of 4(00|03|04|09|10)", fault)] == []


@pytest.fixture
def page(open_page):
    return open_page()
