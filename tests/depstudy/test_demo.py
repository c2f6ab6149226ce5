from access.models import User
from accounts.loading import load_ledgers
from accounts.models import Utility
from depstudy.demo import load_demo_once
from depstudy.demo.history import demo_accounts
from studies.loading import load_inputs
from studies.models import Study
from studies.schedules import study_schedules
from studies.status.states import account_states


def test_the_demo_loads_once_for_the_operator_with_a_complete_study(cast):
    operator = User.objects.create_user("operator@example.com", is_operator=True)
    load_demo_once()
    load_demo_once()
    study = Study.objects.restrict(operator).get()
    assert study.utility == Utility.objects.get(is_simulated=True)
    assert study not in Study.objects.restrict(cast.admin)

    ledgers = load_ledgers(list(study.accounts()), study.year).values()
    assert all(ledger.simulated for ledger in ledgers)
    assert {ledger.digest for ledger in ledgers} == {a.ledger.digest for a in demo_accounts()}

    inputs = load_inputs(study)
    schedules = study_schedules(inputs)
    states = account_states(study, inputs, schedules["accounts"])
    assert {state.name for state in states.values()} == {"Complete"}
    assert 2 < schedules["totals"]["rate_percent"] < 4
    assert abs(schedules["totals"]["change"]) < 0.2 * schedules["totals"]["present_accrual"]
    assert any(account["dismantlement"] for account in schedules["accounts"])
    estimated = [s for s in study.selections.all() if s.proposed.treatment == "depreciated"]
    assert all(s.life_run_id and s.salvage_run_id for s in estimated)
