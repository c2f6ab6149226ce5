"""A real server whose database holds a `World`."""

import json
from contextlib import contextmanager
from pathlib import Path

from tests.live import Launcher, manage


@contextmanager
def world_site(folder):
    """The launcher, with the admin's API `token` and the address of each of the `pages`."""
    with Launcher(folder, "--workers=1") as site:
        facts = folder / "world.json"
        build = f"from tests.world_site import build; build({str(facts)!r})"
        manage("shell", "--command", build, environment=site.environment)
        vars(site).update(json.loads(facts.read_text()))
        yield site


def build(path):
    """Runs in a process of its own, on the server's database."""
    from access.tokens import issue_token
    from tests.cast import Cast
    from tests.routes import all_routes
    from tests.world import World

    world = World(Cast())
    pages = {route.name: route.url for route in all_routes(world) if not route.is_api}
    _, token = issue_token(world.cast.admin, "tests", can_write=True)
    Path(path).write_text(json.dumps({"token": token, "pages": pages}))
