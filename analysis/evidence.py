"""What a ledger says about its curve, and the ranges that follow for an account's figures."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import BeforeValidator, Field
from typing_extensions import TypedDict

from accounts.ledger import Ledger, Measure
from analysis.aging import AgingParameters
from analysis.kinds.shared.curve_search import CurveList, CurveSet, search_types
from analysis.kinds.shared.fields import ExperienceBand
from analysis.parameters import Advanced, Band, Labels, Seed
from depmath.curves import Curve, CurveLibrary
from depmath.depreciation import AccrualCase
from depmath.problems import ResultWarning
from depmath.simulation import chunk_rng
from depmath.uncertainty import Evidence, survivor_band, weigh_aged, weigh_unaged
from depmath.uncertainty.intervals import LEVELS
from exhibits import Row, Series
from exhibits.declarations import Heading, Number, Percent, Years, declared_rows

DRAWS = 400
LEFT_OUT = (
    "The ranges measure chance in the past record, and doubt about the curve type. They leave out "
    "change in the future, errors in the records, and doubt about net salvage or retirement dates."
)
_BAND_POINTS = 81


def _as_fraction(level: Any) -> Any:
    return level / 100 if isinstance(level, int | float) and 50 <= level <= 99 else level


Level = Annotated[
    float,
    Field(
        ge=LEVELS[0],
        le=LEVELS[1],
        title="Level",
        description="How often a range should hold the truth: 0.9 for 90%.",
    ),
    BeforeValidator(_as_fraction),
]
DrawSeed = Annotated[Seed, Advanced()]


class SurvivorRange(TypedDict):
    """Percent surviving at one age."""

    age: Years
    low: Percent
    estimate: Percent
    high: Percent


class CurveConsistency(TypedDict):
    """A test of one curve against the record."""

    label: str
    curve: str
    p_value: Annotated[Number, Heading("p", digits=3)]
    consistent: bool
    life_in_interval: bool


class EvidenceParameters(AgingParameters):
    experience: ExperienceBand = None
    placement: Annotated[Band | None, Advanced()] = Field(
        None, title="Placement band", description="An aged account's vintages; by default, all."
    )
    measure: Annotated[
        Literal["auto", "dollars", "units"],
        Labels({"auto": "Units if every entry has a quantity"}),
        Advanced(),
    ] = Field("auto", title="Measured in", description="Units tell more than lumpy dollars do.")
    curve_set: Annotated[CurveSet, Advanced()] = "iowa"
    curves: CurveList = []

    def measure_of(self, ledger: Ledger) -> Measure:
        if self.measure == "auto":
            return "units" if ledger.has_quantities else "dollars"
        return self.measure

    def evidence(self, ledger: Ledger, library: CurveLibrary) -> Evidence:
        types, measure = search_types(library, self.curve_set, self.curves), self.measure_of(ledger)
        if not ledger.is_aged:
            return weigh_unaged(ledger.unaged(measure), self.experience, types, self.aging())
        record = ledger.aged(measure)
        return weigh_aged(
            record, self.experience, self.placement, types, counted=measure == "units"
        )

    def unused(self, ledger: Ledger) -> Iterator[ResultWarning]:
        if self.placement and not ledger.is_aged:
            yield ResultWarning(
                "placement_unused",
                "The placement band is not used: an unaged record cannot tell vintages apart.",
            )


def drawn_curves(evidence: Evidence, seed: int = 0) -> list[Curve]:
    return evidence.weights.draw(DRAWS, chunk_rng(seed))


def with_curve(case: AccrualCase, curve: Curve) -> AccrualCase:
    """Returns the case on another curve. Any lives by vintage are scaled to its life."""
    return replace(case, basis=replace(case.basis.with_life(curve.life), curve=curve))


def band_rows(curves: Sequence[Curve], level: float, last_age: float) -> list[SurvivorRange]:
    """Returns the range of percent surviving at ages from zero to `last_age`."""
    ages = np.linspace(0.0, last_age, _BAND_POINTS)
    low, estimate, high = 100 * survivor_band(curves, ages, level)
    return declared_rows(SurvivorRange, age=ages, low=low, estimate=estimate, high=high)


def band_series(name: str, rows: Sequence[Row], x: str, **options: Any) -> Series:
    """Makes a chart's shaded band from rows that have `low` and `high`."""
    return Series.of(name, rows, x, "low", "band", y_high=[row["high"] for row in rows], **options)


def consistency_rows(
    evidence: Evidence, curves: Mapping[str, Curve], level: float
) -> list[CurveConsistency]:
    """A test of each curve, under the label that it is given."""
    tests = {label: evidence.weights.consistency(curve, level) for label, curve in curves.items()}
    return [
        {
            "label": label,
            "curve": test.curve.name,
            "p_value": test.p_value,
            "consistent": test.consistent,
            "life_in_interval": test.life_in_interval,
        }
        for label, test in tests.items()
    ]


def level_words(level: float) -> str:
    return f"{100 * level:.4g}%"
