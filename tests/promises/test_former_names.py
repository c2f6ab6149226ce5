"""A program that uses the names of release 0.2.0 keeps working."""

import importlib
import inspect
import pickle
import pkgutil
import subprocess
import sys
from dataclasses import replace

import pytest

from depmath.depreciation import AccrualCase
from depmath.problems import ResultWarning
from former_names.renames import MODULES, NAMES
from jobs.models import Job, Status
from jobs.queueing import enqueue
from studies.estimates.jobs import latest_estimates_job
from tests.cast import run_jobs
from tests.live import ROOT
from tests.promises.pins import check_pins

RELEASED_PROGRAM = """
from accounts.reading.grid import Grid
from depmath.depreciation import *
from depmath.curves import BUILT_IN
from depmath.problems import Notice
import filings.report.ferc

plant = Plant.of(2020, [2020], [1000.0])
case = Case(plant, Basis(BUILT_IN.curve("10-SQ")), source_notices=(Notice("mine", "Mine."),))
print(round(case.annual_accrual), [notice.code for notice in case.notices])
print(filings.report.ferc.ferc_table.__name__)
"""


def test_a_released_program_runs_in_a_new_interpreter():
    command = [sys.executable, "-W", "error", "-c", RELEASED_PROGRAM]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert done.stdout.splitlines() == ["100 ['mine']", "ferc_table"], done.stderr


def test_a_former_module_is_the_present_one():
    for former, present in MODULES.items():
        assert importlib.import_module(former) is importlib.import_module(present)
        assert sys.modules[present].__spec__.name == present
        assert not (ROOT / former.replace(".", "/")).with_suffix(".py").exists()


@pytest.mark.parametrize("module", NAMES)
def test_each_former_name_leads_to_a_present_one(module):
    for former, present in NAMES[module].items():
        path, _, argument = former.removesuffix(")").partition("(")
        value = pkgutil.resolve_name(f"{module}:{path}")
        if argument:
            assert present in inspect.signature(value).parameters, former
        elif "." not in path:
            assert value is pkgutil.resolve_name(f"{module}:{present}"), former
        else:
            owner = pkgutil.resolve_name(f"{module}:{path.partition('.')[0]}")
            is_set = f"self.{present}" in inspect.getsource(owner)
            assert hasattr(owner, present) or present in owner.__annotations__ or is_set, former


def test_a_dataclass_is_replaced_by_either_name():
    first, second = (ResultWarning("a", "A."),), (ResultWarning("b", "B."),)
    case = AccrualCase(None, None, source_warnings=first)
    assert replace(case, source_notices=second).source_warnings == second
    assert replace(case, book_reserve=1).source_notices == first


def test_a_pickle_with_former_names_keeps_its_values():
    case = AccrualCase(None, None)
    vars(case)["source_notices"] = mine = (ResultWarning("a", "A."),)
    del vars(case)["source_warnings"]
    assert pickle.loads(pickle.dumps(case)).source_warnings == mine


def test_no_former_name_is_dropped():
    def has_moved_with_its_module(line):
        module, _, former = line.partition(" ")
        return former in NAMES.get(MODULES.get(module), ())

    names = (f"{module} {former}" for module, entries in NAMES.items() for former in entries)
    check_pins("tests/pins/former_names.txt", [*MODULES, *names], has_moved_with_its_module)


def test_a_job_stored_under_a_former_path_runs_and_is_found(cast):
    job = Job(
        organization_id=cast.study.owner_id,
        title="Drafting the study",
        handler="studies.drafts.close_draft",
        arguments={"study_id": cast.study.pk},
        seen_at=cast.study.created_at,
    )
    enqueue(job)
    run_jobs()
    found = latest_estimates_job(cast.study)
    assert (found, found.status) == (job, Status.SUCCEEDED)
