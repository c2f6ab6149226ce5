"""Whatever the record, each method answers with finite figures or names what is wrong."""

from contextlib import suppress
from typing import get_args

import numpy as np
import pytest

from depmath import spr
from depmath.curves import BUILT_IN
from depmath.problems import InputError
from depmath.spr.indices import Method
from tests.unaged_records import record_of

TYPES = BUILT_IN.curve_types(["O4", "R2", "S6"])


@pytest.mark.parametrize("seed", range(60))
def test_no_crash_and_no_nan(seed):
    rng = np.random.default_rng(seed)
    count = rng.choice([1, 2, 3, 8, 25])
    flows = [
        rng.integers(low, high, count) * (rng.random(count) < rng.choice([0.1, 0.9]))
        for low, high in ((-3, 12), (-1, 6), (-6, 6))
    ]
    record = record_of(*flows, opening=float(rng.choice([0, 0, 20, -5])))
    left = spr.simulate_vintages(record, TYPES[1].with_life(3))
    assert left.surviving.sum() == pytest.approx(record.balances[-1])
    figures = list(vars(spr.turnover_lives(record, TYPES[1]).lives).values())
    with suppress(InputError):
        for method in get_args(Method):
            ranking = spr.rank_curves(record, method=method, types=TYPES)
            assert not any(" nan" in warning.message for warning in spr.diagnose(ranking))
            figures += [x for f in ranking.fits for x in (f.life, f.error, f.ci, f.iv, f.rei)]
        test = spr.chi_square(ranking.placements, ranking.best.curve)
        figures += [test and test.p_value, *spr.compute_mortality(record, TYPES[1]).lives]
        drift = spr.fit_drifting_lives(record, types=TYPES)
        figures += [drift.p_value, drift.best.misfit, *drift.lives]
    assert np.isfinite([figure for figure in figures if figure is not None]).all()
