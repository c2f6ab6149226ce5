"""Studies as plain values."""

from analysis.depreciation import Conventions, DepreciationParameters
from studies.schedules import AccountInputs, StudyInputs
from tests.ledgers import ledger_of


def account(number, cost=1000, reserve=250, function="distribution", inputs=None, **parameters):
    """One vintage of age 2.5, by default on 10-SQ, whose theoretical reserve is a quarter."""
    chosen = {"curve": "10-SQ", "net_salvage_percent": 0} | parameters
    own = {"ledger": ledger_of((2018, 2018, "addition", cost)).through(2020)} | (inputs or {})
    proposed = DepreciationParameters.parse(chosen)
    return AccountInputs(
        number, number, function=function, proposed=proposed, book_reserve=reserve, **own
    )


def study(*accounts, **conventions):
    return StudyInputs(2020, accounts, Conventions(**conventions))


def present(rate=None, **parameters):
    return {"present": DepreciationParameters.parse(parameters), "present_rate_percent": rate}
