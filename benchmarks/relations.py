"""What must hold of any account's results, however dirty its books."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from accounts.ledger import Ledger
from accounts.records.entries import NO_VINTAGE
from analysis.depreciation.declarations import AccrualResult
from analysis.kind import Inputs
from analysis.kinds import all_kinds, kind_named
from analysis.kinds.accruals.reserve_forecast import ReserveForecastResult
from analysis.kinds.actuarial.curve_fit_result import CurveFitResult
from analysis.kinds.unaged.spr_result import SprResult
from benchmarks.dirty_books import YEAR, DirtyAccount, Entry, hidden_reversal
from depmath.problems import InputError
from depmath.rules import Rule, rules_in_force, under_rules

KINDS = [kind.name for kind in all_kinds() if kind.needs != "nothing"]
SCALE = 7
ABSURD = 3.0
"""An accrual is absurd if it is off cost × (1 − net salvage) / life by more than this factor."""
_MAX_MOVE_PER_DOLLAR = 25
"""How far one dollar of plant may move the accrual. It also shifts other vintages' reserve."""
_LIFE_TOLERANCE = 0.005


@dataclass(frozen=True)
class Analysed:
    """An account's results. Its book reserve is given, so that a variant can keep it."""

    account: DirtyAccount
    reserve: float | None = None

    @classmethod
    def of(cls, account: DirtyAccount) -> "Analysed":
        theoretical = cls(account).accrual["totals"]["calculated_accrued"]
        assert theoretical is not None, "Every generated account has a curve"
        return cls(account, round(account.reserve_factor * abs(theoretical), 2))

    @cached_property
    def ledger(self) -> Ledger:
        return self.account.ledger()

    def run(self, name: str, **values: Any) -> Any:
        """Runs the named kind. Annotate the result with that kind's declaration."""
        kind = kind_named(name)
        if "book_reserve" in (known := kind.parameters.model_fields):
            terms = self.account.terms | {"book_reserve": self.reserve}
            values = {name: value for name, value in terms.items() if name in known} | values
        # `parse` would raise an `InputError`, which would be mistaken for a refusal of the account.
        return kind.run(Inputs(self.ledger), kind.parameters.model_validate(values))

    @cached_property
    def accrual(self) -> AccrualResult:
        result: AccrualResult = self.run("accrual")
        return result

    @property
    def annual(self) -> float:
        return float(self.accrual["totals"]["annual_accrual"])

    @cached_property
    def life(self) -> float | None:
        """The life fitted for the true curve type: by likelihood if aged, and otherwise by SPR."""
        curves = [self.account.curve.type.name]
        try:
            if self.ledger.is_aged:
                fit: CurveFitResult = self.run("curve-fit", criterion="likelihood", curves=curves)
                return float(fit["ranking"][0]["life"]) if fit["determined"] else None
            spr: SprResult = self.run("spr", curves=curves, bands="single")
            best = spr["ranking"][0]
        except InputError:
            return None
        return float(best["life"]) if best["determined"] else None

    @cached_property
    def experience(self) -> Any:
        """The record that life analyses read, in a form that can be compared exactly."""
        ledger = self.ledger
        record = ledger.aged() if ledger.has_life_table else ledger.unaged()
        flows = (record.additions, record.retirements, record.other, record.balances)
        arrivals = getattr(record, "arrivals", 0)
        return ledger.is_aged, [np.asarray(flow).tobytes() for flow in (*flows, arrivals)]

    def having(self, *entries: Entry) -> "Analysed":
        return Analysed(self.account.with_entries(*entries), self.reserve)


def broken_relations(base: Analysed, *, every_fit: bool = True) -> Iterator[str]:
    """Describes each relation that fails. Without `every_fit`, only one variant is refitted."""
    rng = np.random.default_rng(base.account.seed)
    yield from _of_the_schedule(base)
    yield from _of_the_forecast(base)
    for name, changed in _same_books(base, rng).items():
        if changed.accrual != base.accrual or changed.experience != base.experience:
            yield f"{name} changed a result"
    turns = range(4) if every_fit else [base.account.seed % 4]
    for turn, (name, changed) in enumerate(_a_dollar_off(base, rng).items()):
        if abs(moved := changed.annual - base.annual) > _MAX_MOVE_PER_DOLLAR + _rounding(base):
            yield f"{name} moved the accrual by {moved:,.0f} from {base.annual:,.0f}"
        if turn in turns:
            yield from _of_lives(name, base, changed, _LIFE_TOLERANCE)
    yield from _of_scale(base, with_fit=3 in turns)
    if base.having(*hidden_reversal(rng, base.account.entries)).experience != base.experience:
        yield "a retirement and its hidden reversal changed the experience"


def is_absurd(base: Analysed) -> bool:
    """Whether the accrual is far from what the terms imply. A life span is at least a year."""
    totals, terms = base.accrual["totals"], base.account.terms
    if totals["cost"] <= 0:
        return bool(base.accrual["vintages"])
    life = shortest = float(terms["curve"].split("-")[0])
    if "final_retirement" in terms:
        shortest = min(life, max(int(terms["final_retirement"][:4]) - YEAR - 1, 1))
    years = totals["cost"] * (1 - terms["net_salvage_percent"] / 100)
    return not years / life / ABSURD <= base.annual <= years / shortest * ABSURD


def is_flagged(base: Analysed) -> bool:
    return any(warning["code"] == "rate_out_of_line" for warning in base.accrual["warnings"])


def run_whole(base: Analysed, name: str) -> bool:
    """Computes, stores and draws one kind. False if it refuses the account, with a message."""
    quick = {"retirement-forecast": {"replications": 100}}.get(name, {})
    try:
        result = base.run(name, **quick)
    except InputError:
        return False
    kind_named(name).exhibits(json.loads(json.dumps(result, allow_nan=False)))
    return True


def _of_the_schedule(base: Analysed) -> Iterator[str]:
    totals, rows, slack = base.accrual["totals"], base.accrual["vintages"], 0.01 + _rounding(base)
    if abs(totals["cost"] - sum(base.account.survivors.values()) / 100) > 0.015:
        yield "the plant is not what is in service"
    if not rows:
        return
    if abs(sum(row["allocated_reserve"] for row in rows) - (base.reserve or 0)) > slack:
        yield "the vintages do not share the book reserve"
    futures = [row["future_accruals"] for row in rows if row["cost"] > 0]
    if futures and min(futures) < -1 and max(futures) > 1:
        yield "one vintage has more reserve than it can use, while another has less"
    by_remaining_life = base.account.terms["technique"] == "remaining_life"
    if by_remaining_life and totals["future_accruals"] > 0 and base.annual < -slack:
        yield "plant is left to recover, and the accrual is negative"


def _of_the_forecast(base: Analysed) -> Iterator[str]:
    forecast: ReserveForecastResult = base.run("reserve-forecast", years=50)
    totals, years = base.accrual["totals"], forecast["years"]
    if base.account.terms["technique"] != "remaining_life":
        return
    # The first year's accrual differs from the schedule's by its retirements, which only lower it.
    gross = sum(abs(row["annual_accrual"]) for row in base.accrual["vintages"])
    if abs(first := years[0]["accrual"]) > 1.02 * gross + 1 + _rounding(base):
        yield f"the forecast starts at {first:,.0f}, against the schedule's {base.annual:,.0f}"
    if abs(years[-1]["balance"]) < 0.01:
        recovered = sum(year["accrual"] for year in years)
        if abs(recovered - totals["future_accruals"]) > 1 + 1e-6 * abs(totals["cost"]):
            yield "the forecast does not recover the future accruals"


def _same_books(base: Analysed, rng: np.random.Generator) -> dict[str, Analysed]:
    entries = base.account.entries
    # Once a reversal or its retirement is split among other rows, nothing shows them to be a pair.
    pairs = {(e.vintage, -e.cents) for e in entries if e.type == "retirement" and e.cents < 0}
    whole = [entry for entry in entries if (entry.vintage, abs(entry.cents)) not in pairs]
    split = whole[rng.integers(len(whole))]
    part = int(split.cents * rng.uniform(-0.5, 1.5))
    halves = [split._replace(cents=part), split._replace(cents=split.cents - part)]
    others = list(entries)
    others.remove(split)
    year = int(rng.integers(base.ledger.first_year + 1, YEAR + 1))
    vintage = int(rng.choice([NO_VINTAGE, year - int(rng.integers(0, 60))]))
    kind = str(rng.choice(["retirement", "transfer", "sale", "adjustment", "addition"]))
    pair = Entry(vintage, year, kind, int(rng.integers(1, 10**9)))
    return {
        "splitting an entry": replace(
            base, account=replace(base.account, entries=(*halves, *others))
        ),
        "two entries that cancel": base.having(pair, pair._replace(cents=-pair.cents)),
    }


def _a_dollar_off(base: Analysed, rng: np.random.Generator) -> dict[str, Analysed]:
    plant = [entry for entry in base.account.entries if entry.type != "cost_of_removal"]
    year = int(rng.integers(base.ledger.first_year + 1, YEAR + 1))
    vintage, dollar = year - int(rng.integers(0, 100)), int(rng.choice([-100, 100]))
    return {
        "a dollar more or less": base.having(
            plant[rng.integers(len(plant))]._replace(cents=dollar)
        ),
        "a vintage of one dollar": base.having(Entry(vintage, year, "transfer", 100)),
        "a dollar without a vintage": base.having(
            Entry(NO_VINTAGE, year, str(rng.choice(["retirement", "adjustment"])), dollar)
        ),
    }


def _of_scale(base: Analysed, *, with_fit: bool) -> Iterator[str]:
    scaled = _scaled(base)
    if not (_is_in_proportion(base, scaled) or _differs_by_swept_cents(base, scaled)):
        yield f"scaling moved the accrual from {base.annual:,.0f} to {scaled.annual / SCALE:,.0f}"
    if with_fit:
        yield from _of_lives("scaling", base, scaled, 1e-4)


def _scaled(base: Analysed) -> Analysed:
    entries = tuple(entry._replace(cents=entry.cents * SCALE) for entry in base.account.entries)
    return Analysed(replace(base.account, entries=entries), (base.reserve or 0) * SCALE)


def _is_in_proportion(base: Analysed, scaled: Analysed, allowance: float = 0.0) -> bool:
    slack = 1e-7 * abs(base.annual) + 0.01 + _rounding(base)
    return abs(scaled.annual / SCALE - base.annual) <= slack + allowance


def _differs_by_swept_cents(base: Analysed, scaled: Analysed) -> bool:
    """A simulated vintage of under a dollar joins another, and that limit cannot scale.

    So the accruals may differ by what those cents explain, and must agree if none is swept.
    """
    kept = {row["vintage"] for row in base.accrual["vintages"]}
    swept = [abs(r["cost"]) / SCALE for r in scaled.accrual["vintages"] if r["vintage"] not in kept]
    allowance = _MAX_MOVE_PER_DOLLAR * sum(swept)
    if max(swept, default=1) >= 1 or not _is_in_proportion(base, scaled, allowance):
        return False
    with under_rules(rules_in_force() - {Rule.SIMULATED_CENTS}):
        unswept = Analysed(base.account, base.reserve)
        return _is_in_proportion(unswept, _scaled(unswept))


def _of_lives(name: str, base: Analysed, changed: Analysed, tolerance: float) -> Iterator[str]:
    if base.life and changed.life and abs(changed.life / base.life - 1) > tolerance:
        yield f"{name} moved the life from {base.life:.2f} to {changed.life:.2f}"


def _rounding(base: Analysed) -> float:
    """Returns the tolerance for filing rounding: two dollars a vintage, more in its last year."""
    if base.account.terms["rounding"] != "filing":
        return 0.0
    return sum(2 / min(row["remaining_life"] or 1, 1) for row in base.accrual["vintages"])
