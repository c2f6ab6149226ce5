"""Weighted polynomial regression, with the degree chosen by successive F tests."""

from dataclasses import dataclass

import numpy as np
from scipy import linalg, special

from depmath.arrays import Floats
from depmath.curves.hazards import MAX_DEGREE
from depmath.graduation.fitted import TooThinError
from depmath.problems import InputError

LEVEL = 0.05
POWERS = np.arange(MAX_DEGREE + 1)


@dataclass(frozen=True)
class DegreeTest:
    """The F test of whether the term of this `degree` explains more than chance would.

    The dimensionless `statistic` has 1 and `df` degrees of freedom. `p_value` is a probability from
    0 to 1.
    """

    degree: int
    statistic: float
    df: int
    p_value: float

    @property
    def significant(self) -> bool:
        """Whether the term passes at 5%."""
        return self.p_value < LEVEL


def regress(
    powers: Floats, values: Floats, weights: Floats, degree: int | None
) -> tuple[Floats, tuple[DegreeTest, ...]]:
    """The coefficients, constant first, and the tests that were made.

    `powers` has a column for each of `POWERS`. Without a `degree`, the search looks one degree past
    the first failure, and keeps the last that passed.
    """
    if degree is not None and not 0 <= degree <= MAX_DEGREE:
        raise InputError(f"The degree must be from 0 to {MAX_DEGREE}, not {degree}.")
    used = weights > 0
    points = int(used.sum())
    if points < (degree or 0) + 2:
        raise TooThinError(
            f"A polynomial of degree {degree or 0} needs {(degree or 0) + 2} ages with weight, and "
            f"this table has {points}. Lower the degree, widen the bands, or move the T-cut later."
        )
    root = np.sqrt(weights[used] / weights.max())
    design = powers[used, : points - 1] * root[:, None]
    scales = np.linalg.norm(design, axis=0)
    basis, triangle = np.linalg.qr(design / scales)
    target = values[used] * root
    parts = basis.T @ target

    # Once only rounding is left to explain, no further term may look significant.
    dust = 1e-16 * float(target @ target) + 1e-300
    tests: list[DegreeTest] = []
    chosen = 0
    for trial in range(1, parts.size):
        if trial > (chosen + 2 if degree is None else degree):
            break
        left = target - basis[:, : trial + 1] @ parts[: trial + 1]
        df = points - trial - 1
        statistic = float(parts[trial] ** 2 * df / max(left @ left, dust))
        tests.append(DegreeTest(trial, statistic, df, float(special.fdtrc(1, df, statistic))))
        if tests[-1].significant:
            chosen = trial
    terms = (chosen if degree is None else degree) + 1
    solved = linalg.solve_triangular(triangle[:terms, :terms], parts[:terms])
    return solved / scales[:terms], tuple(tests)
