"""Every way of fitting a survivor curve to a life table, by name, and Henderson's comparison."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from depmath.curves import BUILT_IN, H_NAMES, STANDARD_NAMES, CurveLibrary
from depmath.graduation.fitted import Graduation, TooThinError, require_retirements
from depmath.graduation.krane import fit_krane
from depmath.graduation.makeham import fit_makeham
from depmath.graduation.polynomial import WEIGHTINGS, Weighting, fit_polynomial
from depmath.graduation.weibull import weibull_by_likelihood, weibull_by_order_statistics
from depmath.lifetables import LifeTable
from depmath.matching import Criterion, match_tables
from depmath.problems import InputError, ResultWarning

Outcomes = list[Graduation | ResultWarning]
"""For each table, its fit or the reason there is none."""


@dataclass(frozen=True)
class Method:
    """A way of fitting a curve, with the `label` to show for it.

    `fit` gives each table's graduation, or a warning that says why it has none.
    """

    label: str
    fit: Callable[[Sequence[LifeTable], CurveLibrary], Outcomes]


def _matching(
    names: Sequence[str], criterion: Criterion, tables: Sequence[LifeTable], library: CurveLibrary
) -> Outcomes:
    outcomes: Outcomes = []
    for ranking in match_tables(tables, library.curve_types(names), criterion):
        best, table = ranking.best, ranking.table
        if best.at_edge or not (table.retirement_ratios > 0).any():
            outcomes.append(_UNDETERMINED)
        else:
            remarks = (ranking.stragglers.warning,) if ranking.stragglers else ()
            outcomes.append(Graduation(table, best.curve.surviving, best.curve, remarks))
    return outcomes


def _one_by_one(
    fit: Callable[[LifeTable], Graduation], tables: Sequence[LifeTable], _: CurveLibrary
) -> Outcomes:
    outcomes: Outcomes = []
    for table in tables:
        try:
            outcomes.append(fit(table))
        except TooThinError as error:
            outcomes.append(error.warning)
    return outcomes


def _weighted(weighting: Weighting, table: LifeTable) -> Graduation:
    return fit_polynomial(table, weighting).graduation


def _realistic_polynomial(table: LifeTable) -> Graduation:
    """Weighting B. Where the F test's degree is unrealistic, Henderson took the best of 1 to 3."""
    chosen = fit_polynomial(table)
    if chosen.graduation.curve and not chosen.graduation.strays:
        return chosen.graduation
    degrees = range(1, min(3, int(table.observed.sum()) - 2) + 1)
    others = [fit for d in degrees if (fit := fit_polynomial(table, degree=d)).graduation.curve]
    best = min(others, key=lambda fit: fit.graduation.deviations.mean_absolute, default=chosen)
    if best.degree == chosen.degree:
        return chosen.graduation
    remark = ResultWarning(
        "degree_replaced",
        f"The F test chose degree {chosen.degree}, whose curve is unrealistic, so degree "
        f"{best.degree} is shown. Run a graduation to see both.",
    )
    return replace(best.graduation, remarks=(remark, *best.graduation.remarks))


_UNDETERMINED = ResultWarning(
    "too_thin", "The table does not determine a life. Widen the bands, or move the T-cut later."
)
_CRITERIA: dict[Criterion, str] = {
    "zero_sum": "zero sum",
    "least_squares": "least squares",
    "weighted_least_squares": "weighted least squares",
    "likelihood": "likelihood",
}
_FORMULAS: dict[str, tuple[str, Callable[[LifeTable], Graduation]]] = {
    "gompertz_makeham": ("Gompertz–Makeham", fit_makeham),
    "weibull_order_statistics": (
        "Weibull, order statistics",
        lambda table: weibull_by_order_statistics(table).graduating(table),
    ),
    "weibull_likelihood": ("Weibull, likelihood", lambda t: weibull_by_likelihood(t).graduating(t)),
    "polynomial": ("Polynomial B, realistic degree", _realistic_polynomial),
    "krane": ("Krane", lambda table: fit_krane(table).graduation),
    **{f"polynomial_{w.lower()}": (f"Polynomial {w}", partial(_weighted, w)) for w in WEIGHTINGS},
}

METHODS: dict[str, Method] = {
    **{
        f"{key}_{criterion}": Method(f"{family}, {words}", partial(_matching, names, criterion))
        for key, family, names in (("iowa", "Iowa", STANDARD_NAMES), ("h", "h-curve", H_NAMES))
        for criterion, words in _CRITERIA.items()
    },
    **{name: Method(label, partial(_one_by_one, fit)) for name, (label, fit) in _FORMULAS.items()},
}
"""Every way of fitting a curve to a life table, by the name that `compare_methods` takes."""

HENDERSONS_FIVE = (
    "iowa_zero_sum",
    "weibull_order_statistics",
    "gompertz_makeham",
    "h_zero_sum",
    "polynomial",
)
SIDE_BY_SIDE = (*HENDERSONS_FIVE, "weibull_likelihood", "krane")


def compare_methods(
    table: LifeTable, methods: Sequence[str] = SIDE_BY_SIDE, library: CurveLibrary = BUILT_IN
) -> dict[str, Graduation | ResultWarning]:
    """Each method's fit to one table, or the reason that it has none."""
    require_retirements(table, 0, "Comparing methods")
    return {name: method_named(name).fit([table], library)[0] for name in methods}


def method_named(name: str) -> Method:
    if name not in METHODS:
        raise InputError(f"“{name}” is not a method. Choose from {', '.join(METHODS)}.")
    return METHODS[name]
