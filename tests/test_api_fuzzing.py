"""schemathesis, seeded and short, against a real server of our own: nothing may answer 500."""

import subprocess
import sys

import pytest

from tests.world_site import world_site

pytestmark = pytest.mark.stateful

# Most ids that it invents name nothing, so it is also told of the records that exist.
CONFIGURATION = """
[dictionaries.ids]
values = [1]

[parameters]
"path.id" = { dictionary = "ids", probability = 0.9 }
"""


def test_no_request_that_the_schema_suggests_gives_a_server_error(tmp_path):
    with world_site(tmp_path) as site:
        (tmp_path / "schemathesis.toml").write_text(CONFIGURATION)
        command = [
            *(sys.executable, "-m", "schemathesis.cli", "run", f"{site.url}/api/v1/schema/"),
            f"--header=Authorization: Bearer {site.token}",
            *("--checks=not_a_server_error", "--phases=fuzzing", "--max-examples=8", "--seed=1"),
            "--generation-database=none",
            # These would take away the records, or the token, that the rest are tried with.
            *("--exclude-method=DELETE", "--exclude-path-regex=/(tokens|memberships)/."),
        ]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr + site.log.read_text()
        assert "Traceback" not in site.log.read_text()
