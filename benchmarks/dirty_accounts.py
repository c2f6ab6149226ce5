"""Ten thousand dirty accounts: does anything crash, break a relation, or go absurd in silence?

`dirty_books` makes the accounts and `relations` says what must hold. Each account is depreciated,
forecast and fitted, depreciated again in six variants, and fitted again in one of them. Every third
account also goes through one more kind of analysis, each kind in turn. Whatever fails is
printed with its seed.
"""

import os
import sys
import warnings
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

from benchmarks.dirty_books import dirty_account
from benchmarks.figures import Figure
from benchmarks.relations import KINDS, Analysed, broken_relations, is_absurd, is_flagged, run_whole

ACCOUNTS = 10_000


def judge(seed: int) -> Counter[str]:
    kind = KINDS[seed // 3 % len(KINDS)]
    try:
        with warnings.catch_warnings(action="error", category=RuntimeWarning):
            base = Analysed.of(dirty_account(seed))
            broken = list(broken_relations(base, every_fit=False))
            refused = seed % 3 == 0 and not run_whole(base, kind)
    except Exception as error:
        print(f"Seed {seed} ({kind}) crashed: {error!r}", file=sys.stderr)
        return Counter(crashes=1)
    absurd, flagged = is_absurd(base), is_flagged(base)
    for fault in (*broken, *["an absurd accrual has no warning"] * (absurd and not flagged)):
        print(f"Seed {seed}: {fault}", file=sys.stderr)
    return Counter(
        broken=bool(broken),
        absurd=absurd,
        silent=absurd and not flagged,
        flagged=flagged,
        refused=refused,
    )


def measure() -> list[Figure]:
    with ProcessPoolExecutor(os.cpu_count()) as pool:
        found = sum(pool.map(judge, range(ACCOUNTS), chunksize=50), Counter[str]())
    return [
        Figure(f"Crashes in {ACCOUNTS:,} accounts", found["crashes"], at_most=0),
        Figure("Accounts that break a relation", found["broken"], at_most=0),
        Figure("Absurd accruals without a warning", found["silent"], at_most=0),
        Figure("Absurd accruals", found["absurd"]),
        Figure("Rates flagged as out of line", found["flagged"]),
        Figure("Further analyses refused with a cause", found["refused"]),
    ]
