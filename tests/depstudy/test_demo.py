from access.models import User
from accounts.loading import load_ledgers
from accounts.models import Utility
from depstudy.demo import load_demo_once
from depstudy.demo.history import demo_accounts
from studies.models import Study


def test_the_demo_loads_once_labelled_as_simulated_and_only_for_the_operator(cast):
    operator = User.objects.create_user("operator@example.com", is_operator=True)
    load_demo_once()
    load_demo_once()
    study = Study.objects.restrict(operator).get()
    assert study.utility == Utility.objects.get(is_simulated=True)
    assert study not in Study.objects.restrict(cast.admin)

    ledgers = load_ledgers(list(study.accounts()), study.year).values()
    assert all(ledger.simulated for ledger in ledgers)
    assert {ledger.digest for ledger in ledgers} == {a.ledger.digest for a in demo_accounts()}
