"""Every public name of depmath has a docstring, and one that deals in floats gives their units."""

import doctest
import pkgutil
import re
import sys

import pytest

from tests.depmath.public_docs import public_names

UNITS = (
    *("years?", "average lives", "dollars", "cents", "units?", "fractions?", "percents?"),
    *("probability", "dimensionless"),
)
FLOATS = re.compile(r"\b(float|Floats|MaskedArray|ArrayLike)\b")
# The name of a field or argument, in backticks, is no statement of a unit.
A_UNIT = re.compile(rf"(?<!`)\b({'|'.join(UNITS)})\b(?!`)", re.IGNORECASE)


def undocumented(names):
    return [name.path for name in names if not name.docstring]


def without_units(names):
    numeric = (name for name in names if name.docstring and FLOATS.search(name.annotations))
    return [name.path for name in numeric if not A_UNIT.search(name.docstring)]


@pytest.fixture(scope="module")
def names():
    return public_names("depmath")


def test_every_public_name_has_a_docstring(names):
    missing = undocumented(names)
    assert not missing, "These need a docstring:\n" + "\n".join(missing)


def test_every_public_float_has_a_unit(names):
    missing = without_units(names)
    assert not missing, f"These must give a unit, one of {UNITS}:\n" + "\n".join(missing)


@pytest.mark.parametrize(
    "path",
    ["backtest.back_test", "cohorts.fit_cohorts", "lab.Comparison", "salvage.salvage_history"],
)
def test_an_example_prints_what_it_shows(path):
    (example, *_) = doctest.DocTestFinder().find(pkgutil.resolve_name(f"depmath.{path}"))
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted and not failed


SAMPLE = '''
from dataclasses import dataclass

__all__ = ["LIMIT", "SAID", "Alias", "bare", "fit", "stretch", "vague"]
LIMIT = 3
SAID = 4
"""The most tries."""
Alias = tuple[int, int]

class _Base:
    def inherited(self): ...
    def life(self) -> float:
        """The average life, in years."""

@dataclass
class Result(_Base):
    """A fit. `cost` is in dollars. `years` is how long it took."""
    cost: float
    years: float
    forgotten: int
    share: float
    """A fraction from 0 to 1."""
    def life(self) -> float: ...
    @property
    def held(self) -> "Generated": ...

@dataclass
class Generated:
    count: int
    """How many there are."""

class Unreached: ...

def bare(): ...
def fit() -> Result:
    """Fits."""
def stretch(life: float) -> None:
    """Stretches."""
def vague() -> "Floats":
    """The lives."""
'''


def test_what_lacks_a_docstring_or_a_unit_is_named(tmp_path, monkeypatch):
    package = tmp_path / "half_documented"
    package.mkdir()
    (package / "__init__.py").write_text("__all__ = []\n")
    (package / "part.py").write_text(SAMPLE)
    monkeypatch.syspath_prepend(tmp_path)
    found = public_names(package.name)
    del sys.modules[package.name], sys.modules[f"{package.name}.part"]

    def short(paths):
        return {path.removeprefix("half_documented.part.") for path in paths}

    assert short(undocumented(found)) == {
        *("LIMIT", "Alias", "bare", "Generated"),
        *("Result.forgotten", "Result.held", "_Base.inherited"),
    }
    assert short(without_units(found)) == {"Result.years", "stretch", "vague"}
