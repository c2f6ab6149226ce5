"""Jensen (1983): SPR against the retirement rate method, and the depreciation that each leads to.

Her accounts retire by expected values, so nothing here is random. Each installs 1,000 a year from
1940 to 1960, with vintage lives that move from 15 years to 5 or from 5 to 15. A study every fifth
year reads the last five, and its curves set the depreciation of the five years that begin with it.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from depmath.arrays import Floats, Ints
from depmath.curves import BASE_NAMES, BUILT_IN, Curve, iowa_type
from depmath.depreciation import Basis, Plant, Procedure, accrue
from depmath.lab.experiment import Finding
from depmath.lifetables import life_table
from depmath.matching import match_curves
from depmath.records import AgedRecord
from depmath.simulation import simulate, trend
from depmath.spr import rank_curves

TABLES_20_AND_21: dict[tuple[str, int, int], dict[int, tuple[str | None, str]]] = {
    ("O1", 15, 5): {
        1949: ("27.9-O4", "15.4-O2"), 1954: ("22.3-O4", "13.1-L0"), 1959: ("12.8-O3", "11.2-R1"),
        1964: ("8.2-O3", "10.7-L4"), 1969: (None, "9.9-S6"),
    },
    ("S4", 15, 5): {
        1949: ("14.6-S4", "14-R5"), 1954: ("14.6-L4", "13.7-R5"), 1959: ("11.2-S2", "12.5-R5"),
        1964: ("6.9-L3", "8-S5"), 1969: (None, "5.5-S5"),
    },
    ("O1", 5, 15): {
        1944: ("5.5-O1", "11.5-O4"), 1949: ("6-R1", "8.8-O3"), 1954: ("7.5-R1", "11-O4"),
        1959: ("9.2-R1", "11.9-O4"), 1964: ("10.8-R1", "12.6-O4"), 1969: ("11.5-R1", "11.5-O3"),
        1974: ("12.1-R1", "11.8-O2"), 1979: ("12.5-S0", "12.5-L0"), 1984: ("12.6-S0", "13.8-L1"),
        1989: ("12.6-S0", "16.7-S1"),
    },
    ("S4", 5, 15): {
        1944: ("5-L5", "5-S4"), 1949: ("6-S4", "6.9-L1"), 1954: ("7.7-L5", "12.9-O4"),
        1959: ("9.4-R5", "13.7-O4"), 1964: ("11.1-R5", "12.5-O3"), 1969: ("12-S4", "11.4-L0"),
        1974: ("12.6-S4", "12.5-R2"), 1979: ("12.6-L4", "13.6-S3"), 1984: ("12.6-L4", "14.2-L5"),
    },
}  # fmt: skip
"""By curve type, first life and last life: each study's retirement rate curve and SPR curve."""

_FIRST, _LAST, _ADDED, _STUDY_YEARS = 1940, 1960, 1000.0, 5


@dataclass(frozen=True)
class Study:
    """The curves found in the calendar `year`, by the `retirement_rate` method and by `spr`.

    `printed_retirement_rate` and `printed_spr` are Jensen's. Where she has no retirement rate
    curve, there is none here either.
    """

    year: int
    retirement_rate: Curve | None
    spr: Curve
    printed_retirement_rate: Curve | None
    printed_spr: Curve


@dataclass(frozen=True, eq=False)
class JensenAccount:
    """One of Jensen's accounts, with its `studies` and a series for each of the calendar `years`.

    `name` gives the curve type and the first and last vintages' lives, and `lives_rise` says which
    way they move. Yearly series are masked where no retirement rate curve was in force.
    """

    name: str
    lives_rise: bool
    studies: tuple[Study, ...]
    years: Ints
    reserves: dict[str, Floats]
    """Theoretical reserves in dollars, by the curves behind them.

    The keys are `book`, `retirement_rate`, and for SPR's curve on the actual or simulated vintages,
    `spr_actual` and `spr_simulated`.
    """
    accruals: dict[str, Floats]
    """Accruals in dollars a year, by the curves behind them: `book`, `retirement_rate`, `spr`."""


@dataclass(frozen=True)
class JensenOutcome:
    """Jensen's four `accounts`, and the `findings` on her claims."""

    accounts: tuple[JensenAccount, ...]
    findings: tuple[Finding, ...]


def rerun_jensen() -> JensenOutcome:
    """Repeat Jensen's comparison of SPR with the retirement rate method. Nothing is random."""
    accounts = tuple(_account(*recipe) for recipe in TABLES_20_AND_21)
    return JensenOutcome(accounts, _findings(accounts))


def _account(type_name: str, first_life: int, last_life: int) -> JensenAccount:
    printed = TABLES_20_AND_21[type_name, first_life, last_life]
    count = _LAST - _FIRST + 1
    lives = trend(first_life, count, step=(last_life - first_life) / (count - 1))
    kind, last_year = iowa_type(type_name), max(printed) + 1
    record = simulate(kind, lives, [_ADDED] * count, first_year=_FIRST, last_year=last_year).dollars
    studies = tuple(_study(record, year, *curves) for year, curves in printed.items())
    book = Basis(
        kind.with_life(first_life),
        procedure=Procedure.VINTAGE_GROUP,
        vintage_lives=dict(zip(record.vintages.tolist(), lives.tolist(), strict=True)),
    )
    years = np.arange(studies[0].year, last_year + 1)
    rows = []
    for year in years.tolist():
        study, column = studies[(year - studies[0].year) // _STUDY_YEARS], year - _FIRST
        actual, ages = record.balances[:, column], record.ages[:, column]
        average = (record.balances[:, column - 1] + actual) / 2
        simulated = _ADDED * study.spr.surviving(ages) * (ages > 0)

        def reserve(basis: Basis, balances: Floats, year: int = year) -> float:
            plant = Plant.of(year, record.vintages, balances)
            return accrue(plant, basis).theoretical_reserve or 0.0

        by_rate = study.retirement_rate
        rows.append(
            (
                reserve(book, actual),
                reserve(Basis(by_rate), actual) if by_rate else np.nan,
                reserve(Basis(study.spr), actual),
                reserve(Basis(study.spr), simulated),
                average @ (1 / lives),
                average.sum() / by_rate.life if by_rate else np.nan,
                average.sum() / study.spr.life,
            )
        )
    series = np.ma.masked_invalid(np.array(rows)).T
    return JensenAccount(
        f"{type_name}-{first_life},{last_life}",
        last_life > first_life,
        studies,
        years,
        dict(
            zip(("book", "retirement_rate", "spr_actual", "spr_simulated"), series[:4], strict=True)
        ),
        dict(zip(("book", "retirement_rate", "spr"), series[4:], strict=True)),
    )


def _study(record: AgedRecord, year: int, printed_rate: str | None, printed_spr: str) -> Study:
    types = BUILT_IN.curve_types(BASE_NAMES)
    first = year - _STUDY_YEARS + 1
    spr = rank_curves(record.unaged(), (first, year), types=types).best.curve
    if printed_rate is None:
        return Study(year, None, spr, None, BUILT_IN.curve(printed_spr))
    # After the last installation a band has no early ages, so it reaches back to that year.
    table = life_table(record, (min(first, _LAST), year))
    by_rate = match_curves(table, types, "zero_sum").best.curve
    return Study(year, by_rate, spr, BUILT_IN.curve(printed_rate), BUILT_IN.curve(printed_spr))


def _findings(accounts: tuple[JensenAccount, ...]) -> tuple[Finding, ...]:
    studies = [study for account in accounts for study in account.studies]
    both = [(s.retirement_rate, s.spr) for s in studies if s.retirement_rate]
    unlike = sum(rate.type is not spr.type for rate, spr in both)
    falling = [account for account in accounts if not account.lives_rise]
    rising = [account for account in accounts if account.lives_rise]

    def share(group: list[JensenAccount], test: Callable[[JensenAccount], np.ndarray]) -> float:
        return float(np.ma.concatenate([test(account) for account in group]).mean())

    def spr_closer(series: dict[str, Floats], spr: str) -> np.ndarray:
        return abs(series[spr] - series["book"]) < abs(series["retirement_rate"] - series["book"])

    def most(claim: str, *shares: tuple[str, float]) -> Finding:
        evidence = "; ".join(f"{what} in {value:.0%} of years" for what, value in shares)
        return Finding(claim, all(value > 0.5 for _, value in shares), f"{evidence}.")

    def installing(account: JensenAccount) -> np.ndarray:
        return account.years <= _LAST

    return (
        _agreement(
            "retirement rate", [(s.retirement_rate, s.printed_retirement_rate) for s in studies]
        ),
        _agreement("SPR", [(s.spr, s.printed_spr) for s in studies]),
        Finding(
            "SPR and the retirement rate method mostly pick different curve types (5.1)",
            unlike > len(both) / 2,
            f"They differ in {unlike} of {len(both)} studies.",
        ),
        most(
            "With falling lives, SPR gives the larger reserve, and one closer to the books (7.1)",
            (
                "Larger",
                share(falling, lambda a: a.reserves["spr_actual"] > a.reserves["retirement_rate"]),
            ),
            ("closer", share(falling, lambda a: spr_closer(a.reserves, "spr_actual"))),
        ),
        most(
            "With rising lives, the retirement rate method does so while plant is installed (7.2)",
            (
                "Larger",
                share(
                    rising,
                    lambda a: (a.reserves["retirement_rate"] > a.reserves["spr_actual"])[
                        installing(a)
                    ],
                ),
            ),
            (
                "closer",
                share(rising, lambda a: ~spr_closer(a.reserves, "spr_actual")[installing(a)]),
            ),
        ),
        most(
            "In account O1-15,5, both methods accrue less than the books (7.3)",
            ("SPR does", share(falling[:1], lambda a: a.accruals["spr"] < a.accruals["book"])),
            (
                "the other",
                share(falling[:1], lambda a: a.accruals["retirement_rate"] < a.accruals["book"]),
            ),
        ),
        most(
            "In account O1-5,15, SPR's accrual is mostly the closer to the books (7.4)",
            ("Closer", share(rising[:1], lambda a: spr_closer(a.accruals, "spr"))),
        ),
    )


def _agreement(method: str, pairs: list[tuple[Curve | None, Curve | None]]) -> Finding:
    known = [(ours, hers) for ours, hers in pairs if ours and hers]
    types = sum(ours.type is hers.type for ours, hers in known)
    lives = sum(abs(ours.life / hers.life - 1) <= 0.02 for ours, hers in known)
    return Finding(
        f"Every {method} curve in her Tables 20 and 21",
        types == lives == len(known),
        f"Of {len(known)} studies, {types} give her curve type and {lives} her life within 2%.",
    )
