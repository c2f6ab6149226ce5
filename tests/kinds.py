"""Running a kind of analysis without a database."""

import json
import re

import numpy as np

from analysis.kind import Inputs
from analysis.kinds import kind_named
from depmath.curves import BUILT_IN
from exhibits import Facts, Table
from exhibits.text import terminal_text
from tests.declared import assert_declared
from tests.ledgers import curve_rows, ledger_of

CODE_NAME_OR_JSON = re.compile(r"\b[a-z]+(?:_[a-z]+)+\b(?!\.csv)|\{[\"']\w+[\"']:")
THIN = {
    "no_retirements": [(v, v, "addition", 100) for v in range(2000, 2010)],
    "one_vintage": [(2000, 2000, "addition", 100), (2000, 2006, "retirement", 60)],
    "short_stub": curve_rows("60-R3", 2000),
    "exposure_gap": [
        (1990, 2004, "balance", 100),
        (1990, 2006, "retirement", 70),
        (2005, 2005, "addition", 100),
    ],
}


def run(name, ledger=None, library=BUILT_IN, /, **parameters):
    """Also proves that the result is strict JSON as declared, and can be drawn from that alone."""
    kind = kind_named(name)
    result = kind.run(Inputs(ledger, library), kind.parameters.parse(parameters))
    assert_declared(kind, result)
    exhibits = kind.exhibits(json.loads(json.dumps(result, allow_nan=False, sort_keys=True)))
    assert_readable(exhibits, result["warnings"])
    return result


def assert_readable(exhibits, warnings):
    """Axes have titles, each table has a name of its own, and nothing shows a code name."""
    assert exhibits
    words = [warning["message"] for warning in warnings]
    for exhibit in exhibits:
        words += [exhibit.title, exhibit.note]
        if isinstance(exhibit, Table | Facts):
            words.append(terminal_text(exhibit))
        else:
            assert exhibit.x_title and exhibit.y_title, exhibit.title
            words += [exhibit.x_title, exhibit.y_title]
            words += [series.name for series in getattr(exhibit, "series", ())]
    assert CODE_NAME_OR_JSON.findall("\n".join(words)) == []
    tables = [exhibit.title for exhibit in exhibits if isinstance(exhibit, Table)]
    assert len(set(tables)) == len(tables)


def codes(result):
    return [warning["code"] for warning in result["warnings"]]


def ledger_from(simulation):
    dollars, units = simulation.dollars, simulation.units
    rows = [
        (dollars.vintages[v], dollars.years[y], kind, amounts[v, y], counts[v, y])
        for kind, amounts, counts in (
            ("addition", dollars.additions, units.additions),
            ("retirement", dollars.retirements, units.retirements),
        )
        for v, y in zip(*np.nonzero(amounts), strict=True)
    ]
    return ledger_of(*rows)
