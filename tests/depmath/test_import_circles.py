"""No module of depmath imports itself by way of others."""

from graphlib import CycleError, TopologicalSorter

import grimp
import pytest


def circle_in(package):
    """grimp reads the source, so it sees imports in functions and under TYPE_CHECKING."""
    graph = grimp.build_graph(package, cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    try:
        TopologicalSorter(imports).prepare()
    except CycleError as error:
        return set(error.args[1])
    return set()


def test_depmath_has_no_import_circle():
    assert circle_in("depmath") == set()


@pytest.mark.parametrize("guard", ["def later():", "if TYPE_CHECKING:"])
def test_a_deferred_import_closes_a_circle(guard, tmp_path, monkeypatch):
    package = tmp_path / "circular"
    package.mkdir()
    (package / "__init__.py").touch()
    (package / "first.py").write_text("from circular import second\n")
    (package / "second.py").write_text(f"{guard}\n    from circular import first\n")
    monkeypatch.syspath_prepend(tmp_path)
    assert circle_in("circular") == {"circular.first", "circular.second"}
