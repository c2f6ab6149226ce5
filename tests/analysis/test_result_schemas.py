"""Real results have the fields that OpenAPI promises."""

import jsonschema
import pytest

from analysis.api.results import result_schemas
from depmath.problems import InputError
from tests.kinds import THIN, run
from tests.ledgers import curve_rows, ledger_of

ACCRUAL = {"curve": "8-R2", "net_salvage_percent": -10, "book_reserve": 50}
KINDS = {
    "LedgerResult": ("ledger", {}),
    "LifeTableResult": ("life-table", {}),
    "CurveFitResult": ("curve-fit", {}),
    "HazardFitResult": ("hazard-fit", {}),
    "CohortWeibullResult": ("cohort-weibull", {}),
    "SprResult": ("spr", {}),
    "SprTrendResult": ("spr-trend", {}),
    "UncertaintyResult": ("uncertainty", {}),
    "AccrualResult": ("accrual", ACCRUAL),
    "AnyResult": ("turnover", {}),
}


@pytest.mark.parametrize("name", result_schemas())
def test_full_and_thin_records_give_results_as_described(name):
    (kind, parameters), schema = KINDS[name], result_schemas()[name]
    result = run(kind, ledger_of(*curve_rows("8-R2", 2005)), **parameters)
    jsonschema.validate(result, schema)
    assert all(result[field] != [] for field in schema["required"] if field != "warnings")
    for rows in THIN.values():
        try:
            result = run(kind, ledger_of(*rows), **parameters)
        except InputError:
            continue
        jsonschema.validate(result, schema)
