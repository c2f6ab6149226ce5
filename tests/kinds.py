"""Running a kind of analysis without a database."""

import json

from analysis.kind import Inputs
from analysis.kinds import kind_named
from depmath.curves import BUILT_IN


def run(name, ledger, library=BUILT_IN, /, **parameters):
    """Also proves that the result is strict JSON, and can be drawn from that alone."""
    kind = kind_named(name)
    result = kind.run(Inputs(ledger, library), kind.parameters.parse(parameters))
    assert kind.exhibits(json.loads(json.dumps(result, allow_nan=False, sort_keys=True)))
    return result
