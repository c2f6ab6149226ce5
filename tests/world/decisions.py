from accounts import decisions
from accounts.findings import open_findings


def build(world):
    cast, reason = world.cast, "Private reason"
    user, rows = cast.analyst, [(2000, 2000, "addition", 50), (2000, 2001, "transfer", -5)]
    rows += [(2000, 2001, "sale", 4), (2000, 2001, "gross_salvage", 3)]
    first, second = (cast.account(rows, number) for number in ("397", "398"))
    world.add(
        decisions.correct(user, first.transaction_set.first(), reason, cents=6000),
        decisions.exclude(user, first, "years", reason, first=2001, from_life=True),
        decisions.include(user, first, "sale", reason, in_salvage=True),
        decisions.combine(user, [first, second], reason),
        decisions.explain(user, cast.utility, open_findings(cast.utility)[0].id, reason),
    )
