from accounts import deciding
from accounts.findings import open_findings


def build(world):
    cast, reason = world.cast, "Private reason"
    user, rows = cast.analyst, [(2000, 2000, "addition", 50), (2000, 2001, "transfer", -5)]
    first, second = (cast.account(rows, number) for number in ("397", "398"))
    world.add(
        deciding.correct(user, first.transaction_set.first(), reason, cents=6000),
        deciding.exclude(user, first, "years", reason, first=2001, from_life=True),
        deciding.combine(user, [first, second], reason),
        deciding.explain(user, cast.utility, open_findings(cast.utility)[0].id, reason),
    )
