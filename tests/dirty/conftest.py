import pytest

from analysis.kind import Kind
from tests.declared import assert_declared


@pytest.fixture(scope="module", autouse=True)
def _results_are_as_declared():
    """Faulty books give the nulls and gaps that clean ones never do."""
    unchecked = Kind.run

    def run(kind, inputs, parameters):
        assert_declared(kind, result := unchecked(kind, inputs, parameters))
        return result

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Kind, "run", run)
        yield
