"""schemathesis, seeded and short, against a real server of our own: nothing may answer 500."""

import subprocess
import sys

import pytest

from tests.live import Launcher, manage

pytestmark = pytest.mark.stateful

BUILD_WORLD = """
from access.tokens import issue_token
from tests.cast import Cast
from tests.world import World
cast = World(Cast()).cast
open({path!r}, "w").write(issue_token(cast.admin, "fuzzing", can_write=True)[1])
"""

# Most ids that it invents name nothing, so it is also told of the records that exist.
CONFIGURATION = """
[dictionaries.ids]
values = [1]

[parameters]
"path.id" = { dictionary = "ids", probability = 0.9 }
"""


def test_no_request_that_the_schema_suggests_gives_a_server_error(tmp_path):
    with Launcher(tmp_path, "--workers=1") as site:
        token = tmp_path / "token"
        manage("shell", "-c", BUILD_WORLD.format(path=str(token)), environment=site.environment)
        (tmp_path / "schemathesis.toml").write_text(CONFIGURATION)
        command = [
            *(sys.executable, "-m", "schemathesis.cli", "run", f"{site.url}/api/v1/schema/"),
            f"--header=Authorization: Bearer {token.read_text()}",
            *("--checks=not_a_server_error", "--phases=fuzzing", "--max-examples=8", "--seed=1"),
            "--generation-database=none",
            # These would take away the records, or the token, that the rest are tried with.
            *("--exclude-method=DELETE", "--exclude-path-regex=/(tokens|memberships)/."),
        ]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr + site.log.read_text()
        assert "Traceback" not in site.log.read_text()
