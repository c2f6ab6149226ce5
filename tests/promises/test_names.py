"""No import, job handler, flag or page that a release offered may disappear."""

import hashlib
import inspect
import pkgutil
import re

import pytest
from django.core.management import call_command

from former_names.renames import NAMES
from tests.live import ROOT
from tests.promises import offered, pins
from tests.promises.pins import check_pins


def still_resolves(line):
    """Whether a line such as `module.function(2: argument)` holds, if only by a former name."""
    path, position, argument = re.fullmatch(r"([\w.]+)(?:\((\S+): (\w+)\))?", line).groups()
    try:
        value = pkgutil.resolve_name(path)
    except (AttributeError, ImportError):
        return False
    if argument is None:
        return True
    entry = f"{value.__qualname__}({argument})"
    argument = NAMES.get(value.__module__, {}).get(entry, argument)
    names = [name for name in inspect.signature(value).parameters if name != "self"]
    return argument in names and position in ("*", str(names.index(argument)))


def test_depmath_keeps_every_public_name_and_argument():
    check_pins("tests/released/depmath_names.txt", offered.depmath_names(), still_resolves)


def test_whatever_the_manual_has_imported_can_still_be_imported():
    check_pins("tests/pins/documented_names.txt", offered.documented_names(), still_resolves)


def test_a_stored_job_still_finds_its_handler():
    check_pins("tests/pins/job_handlers.txt", offered.job_handlers(), still_resolves)


def test_commands_keep_their_flags():
    check_pins("tests/pins/command_flags.txt", offered.command_flags())


def test_pages_keep_their_addresses():
    check_pins("tests/pins/page_routes.txt", offered.page_routes())


def test_the_manuals_script_is_still_the_released_one():
    """tests/test_study_by_api.py runs it. To change it, first keep a copy for that test to run."""
    script = (ROOT / "docs/study_by_api.py").read_text(encoding="utf-8")
    assert hashlib.sha256(script.encode()).hexdigest().startswith("6d161fbff8af3f7a")


def test_the_models_need_no_migration(db):
    call_command("makemigrations", check=True, dry_run=True, verbosity=0)


@pytest.mark.parametrize(
    "lost",
    [
        "depmath.gone",
        "depmath.lifetables.gone",
        "depmath.lifetables.life_table(0: gone)",
        "depmath.lifetables.life_table(1: record)",
    ],
)
def test_updating_the_pins_never_accepts_a_removal(lost, tmp_path, monkeypatch):
    monkeypatch.setenv("UPDATE_PINS", "1")
    monkeypatch.setattr(pins, "ROOT", tmp_path)
    (tmp_path / "pins.txt").write_text(kept := "depmath.lifetables.life_table(0: record)\n")
    check_pins("pins.txt", ["new"], still_resolves)
    assert (tmp_path / "pins.txt").read_text() == f"{kept}new\n"

    (tmp_path / "pins.txt").write_text(f"{lost}\n")
    with pytest.raises(AssertionError, match=re.escape(lost)):
        check_pins("pins.txt", ["new"], still_resolves)
    assert (tmp_path / "pins.txt").read_text() == f"{lost}\n"


def test_only_what_is_new_may_require_an_argument(tmp_path, monkeypatch):
    monkeypatch.setenv("UPDATE_PINS", "1")
    monkeypatch.setattr(pins, "ROOT", tmp_path)
    (tmp_path / "pins.txt").write_text("old\nold requires first\n")
    check_pins("pins.txt", ["old", "new", "new requires first"])
    with pytest.raises(AssertionError, match="old requires second"):
        check_pins("pins.txt", ["old", "old requires second", "new"])
