from tests.live import depstudy
from tests.processes import run_module


def test_everything_to_preload_exists():
    """Python's fork server passes over a failed import, and every command would then be slow."""
    done = run_module("tests.preloaded")
    assert done.returncode == 0, done.stderr


def test_a_forked_command_gives_its_status_and_both_outputs():
    refused, answered = depstudy("no-such-command"), depstudy("--version")
    assert (refused.returncode, refused.stdout) == (2, "") and "invalid choice" in refused.stderr
    assert answered.returncode == 0 and answered.stdout.startswith("depstudy ")
