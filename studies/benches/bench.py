"""What every workbench has: a candidate, the curves it is compared with, and selecting it."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any, ClassVar, Generic, TypeVar

from django.db import transaction
from pydantic import Field

from access.models import User
from accounts.ledger import Ledger
from accounts.loading import load_ledger
from accounts.models import Account
from analysis.depreciation import TREATMENTS
from analysis.kinds import kind_named
from analysis.models import Run
from analysis.parameters import Parameters
from analysis.runs import new_run, run_now
from depmath.curves import BASE_NAMES, H_NAMES, Curve, CurveLibrary
from depmath.curves.iowa import HALVES
from depmath.problems import InputError, ResultWarning
from exhibits import Column
from exhibits.charts import PALETTE
from studies.loading import load_inputs
from studies.models import Selection, Study
from studies.ranges import bands_of
from studies.schedules import AccountInputs, CandidateAccrual, StudyInputs, candidate_accrual
from studies.schedules.candidates import selected_accrual, taking_curve
from studies.schedules.layout import printed_change
from studies.selections import parameters_from, select, selection_of
from studies.status.states import selection_statuses

MAX_PINS = 4

_COLOURS = {"Candidate": 0, "Selected": 2, "Proposal": 2, "Present": 1}
_OF_THE_SELECTION = ("Selected", "Proposal")
_PIN_COLOURS = (3, 4, 5, 7)
_IOWA_FAMILIES = {"L": "Left-modal", "S": "Symmetrical", "R": "Right-modal", "O": "Origin-modal"}


class BenchView(Parameters):
    """The part of a workbench's address that is not a parameter of its analysis."""

    curve: str | None = Field(None, title="Candidate")
    pins: list[str] = Field([], max_length=MAX_PINS, title="Pinned curves")


V = TypeVar("V", bound=BenchView)


@dataclass(frozen=True)
class ComparedCurve:
    """A curve that a workbench draws, with its fit and its accrual.

    `role` is Candidate, Selected, Proposal, Present or Pinned. `colour` indexes the palette.
    """

    role: str
    curve: Curve
    colour: int
    fit: str
    accrual: CandidateAccrual

    @property
    def ink(self) -> str:
        return PALETTE[self.colour]

    @property
    def change(self) -> float | None:
        return printed_change(self.accrual.present_accrual, self.accrual.annual_accrual)

    @property
    def is_dashed(self) -> bool:
        return self.role not in ("Candidate", "Pinned")

    @property
    def is_selection(self) -> bool:
        return self.role in _OF_THE_SELECTION


class Bench(ABC, Generic[V]):
    """One view of one account. Everything is computed on first use, so a small step stays cheap."""

    kind_name: ClassVar[str]
    """The analysis that is recorded as evidence. The view holds its parameters."""
    fit_column: ClassVar[Column]
    """What `fit` measures."""
    view_class: type[V]

    def __init__(self, study: Study, account: Account, view: V) -> None:
        self.study, self.account, self.view = study, account, view

    @classmethod
    def view_of(cls, selection: Selection) -> dict[str, Any]:
        """The view in which the curve was selected. A run of another kind gives only its bands."""
        run = selection.life_run
        if run is None:
            return {}
        if run.kind == cls.kind_name:
            return dict(run.parameters)
        bands = bands_of(run.parameters)
        return bands | {"test_band": bands["experience"]}

    @abstractmethod
    def fit(self, curve: Curve) -> float | None:
        """How well any curve fits in this view."""

    @abstractmethod
    def best_name(self) -> str | None:
        """The best curve in this view, if the record determines one."""

    @abstractmethod
    def warnings(self) -> tuple[ResultWarning, ...]: ...

    @cached_property
    def ledger(self) -> Ledger:
        return load_ledger(self.account, self.study.year)

    @cached_property
    def inputs(self) -> StudyInputs:
        return load_inputs(self.study, self.account)

    @property
    def trial_inputs(self) -> StudyInputs:
        """The study's inputs, with any changes that selecting here makes besides the curve."""
        return self.inputs

    @property
    def is_aged(self) -> bool:
        return bool(self._own.ledger and self._own.ledger.has_life_table)

    @property
    def retires(self) -> date | None:
        return self._own.proposed.final_retirement

    @property
    def curves(self) -> CurveLibrary:
        return self.inputs.curves

    @cached_property
    def selection(self) -> Selection:
        return selection_of(self.study, self.account)

    @cached_property
    def candidate(self) -> Curve | None:
        if self.view.curve:
            return self.curves.curve(self.view.curve)
        return self._selected or self._find(self.best_name()) or self._present

    @cached_property
    def compared(self) -> list[ComparedCurve]:
        """The curves to draw and compare, with the candidate first if there is one."""
        return [
            ComparedCurve(
                role,
                curve,
                colour,
                self.fit_column.text({self.fit_column.key: self.fit(curve)}),
                selected_accrual(self.inputs, self.account.pk)
                if role in _OF_THE_SELECTION
                else candidate_accrual(self.trial_inputs, self.account.pk, curve.name),
            )
            for role, curve, colour in self._curves_to_compare()
        ]

    def page_warnings(self) -> list[ResultWarning]:
        """Warnings about the account's selection, to read before trying curves."""
        own = self._own
        found = selection_statuses(self.study, {self.account.pk: own.ledger})[
            self.account.pk
        ].about("life")
        if (treatment := own.proposed.treatment) != "depreciated":
            message = (
                f"The account's treatment is “{TREATMENTS[treatment]}”, so it needs no life from "
                "the record. The treatment is set under Accrual."
            )
            found.append(ResultWarning("not_depreciated", message))
        elif own.present and own.present.final_retirement and not own.proposed.final_retirement:
            message = (
                f"At present the account retires on {own.present.final_retirement}, but no date is "
                "selected, so these accruals have no life span. Enter the date under Accrual."
            )
            found.append(ResultWarning("no_life_span", message))
        return found

    def type_choices(self) -> dict[str, list[str]]:
        """The curve types by family, in order of rising mode, which the keyboard follows."""
        iowa = sorted((*BASE_NAMES, *HALVES), key=lambda name: float(name[1:]))
        groups = {
            title: [name for name in iowa if name[0] == letter]
            for letter, title in _IOWA_FAMILIES.items()
        }
        groups |= {"Square": ["SQ"], "h-curves": [*H_NAMES], "Uploaded": [*self.curves.table_names]}
        return {title: names for title, names in groups.items() if names}

    def evidence_parameters(self) -> dict[str, Any]:
        """The view's parameters for its analysis, with the candidate if the analysis takes one."""
        fields = kind_named(self.kind_name).parameters.model_fields
        values = dict(self.view) | {"candidate": self.candidate and self.candidate.name}
        return {name: value for name, value in values.items() if name in fields}

    def new_run(self, user: User) -> Run:
        kind = kind_named(self.kind_name)
        parameters = kind.parameters.parse(self.evidence_parameters())
        return new_run(user, kind, parameters, account=self.account, year=self.study.year)

    @transaction.atomic
    def select_candidate(self, user: User, revision: int, reason: str) -> Selection:
        """Records this view as a run, and makes its candidate the account's curve."""
        if not (self.view.curve and self.candidate):
            raise InputError("Choose a curve and a life first.")
        run, name = run_now(self.new_run(user)), self.candidate.name
        return select(
            user,
            self.study,
            self.account,
            revision,
            parameters=parameters_from(run, name) | taking_curve(self._own.proposed, name),
            life_reason=reason,
            life_run=run,
        )

    def _curves_to_compare(self) -> Iterator[tuple[str, Curve, int]]:
        chosen = "Proposal" if "life" in self.selection.proposed_parts else "Selected"
        known = {"Candidate": self.candidate, chosen: self._selected, "Present": self._present}
        for role, curve in known.items():
            if curve:
                yield role, curve, _COLOURS[role]
        for name, colour in zip(self.view.pins, _PIN_COLOURS, strict=False):
            yield "Pinned", self.curves.curve(name), colour

    @property
    def _own(self) -> AccountInputs:
        return self.inputs.account(self.account.pk)

    @property
    def _selected(self) -> Curve | None:
        proposed = self._own.proposed
        has_rate = proposed.fixed_rate_percent is not None
        by_life = proposed.treatment in ("depreciated", "amortized")
        return self._find(proposed.curve) if by_life or has_rate else None

    @property
    def _present(self) -> Curve | None:
        return self._find(self._own.present.curve if self._own.present else None)

    def _find(self, name: str | None) -> Curve | None:
        """The named curve, or None if there is none to draw, as for a life span's bare SQ."""
        try:
            return self.curves.curve(name) if name else None
        except InputError:
            return None
