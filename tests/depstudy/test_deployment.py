import json
import logging
import secrets
import subprocess
import sys

from depstudy.logs import json_formatter
from tests.live import ROOT, manage
from tests.servers import LASTING, SERVICES


def test_the_compose_file_meets_the_compose_specification():
    validate = [sys.executable, "-m", "check_jsonschema", "--builtin-schema=vendor.compose-spec"]
    assert subprocess.call([*validate, ROOT / "docker-compose.yml"]) == 0


def test_every_lasting_service_has_a_health_check_and_no_secret_has_a_default():
    for name in (*LASTING, "postgres", "redis"):
        assert SERVICES[name]["healthcheck"]["test"]
    environment = SERVICES["web"]["environment"]
    assert environment["SECRET_KEY"].startswith("${SECRET_KEY:?")
    assert "${POSTGRES_PASSWORD:?" in environment["DATABASE_URL"]


def test_djangos_deployment_check_is_clean():
    server = {
        "DEPSTUDY_URL": "https://depstudy.example.com",
        "SECRET_KEY": secrets.token_urlsafe(50),
    }
    manage("check", "--deploy", "--fail-level=WARNING", environment=server)


def test_a_request_is_logged_as_json_without_the_secret_in_its_path(db, client, caplog):
    with caplog.at_level(logging.INFO, "depstudy"):
        client.get("/setup/the-secret/")
    line = json_formatter().format(caplog.records[-1])
    assert json.loads(line).items() >= {"route": "setup", "status": 404, "level": "INFO"}.items()
    assert "the-secret" not in line
