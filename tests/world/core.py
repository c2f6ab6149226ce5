from access.models import AuditEvent
from access.tokens import issue_token
from accounts.models import Transaction
from analysis.kinds import kind_named
from analysis.runs import new_run, run_now
from tests.ledgers import curve_rows

# A table uploaded after the run would put it out of date.
NEEDS = ["curves"]


def build(world):
    cast = world.cast
    account = cast.account(curve_rows("8-R2", 2005))
    kind = kind_named("ledger")
    run = run_now(new_run(cast.analyst, kind, kind.parameters(), account=account, year=2020))
    entry = Transaction.objects.filter(type="retirement").first()
    Transaction.objects.filter(pk=entry.pk).update(description="Private work order")
    token, _ = issue_token(cast.admin, "Private token", can_write=True)
    world.add(cast.organization, cast.utility, cast.study, account, run, run.job, token)
    world.add(entry, entry.batch, cast.analyst.memberships.get(), AuditEvent.objects.first())
    world.arguments |= {"kind_name": "ledger", "key": "not-a-key"}
