"""What every workbench has: a candidate, the curves it is compared with, and selecting it."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, Generic, TypeVar

from django.db import transaction
from pydantic import Field

from access.models import User
from accounts.ledger import Ledger
from accounts.loading import load_ledger
from accounts.models import Account
from analysis.kinds import kind_named
from analysis.models import Run
from analysis.parameters import Parameters
from analysis.runs import new_run, run_now
from depmath.curves import BASE_NAMES, H_NAMES, Curve, CurveLibrary
from depmath.curves.iowa import HALVES
from depmath.problems import InputError, Notice
from exhibits import Column
from exhibits.charts import PALETTE
from studies.loading import load_inputs
from studies.models import Selection, Study
from studies.schedules import CandidateAccrual, StudyInputs, candidate_accrual
from studies.selections import parameters_from, select, selection_of

MOST_PINS = 4

_COLOURS = {"Candidate": 0, "Selected": 2, "Approved": 1}
_PIN_COLOURS = (3, 4, 5, 7)
_IOWA_FAMILIES = {"L": "Left-modal", "S": "Symmetrical", "R": "Right-modal", "O": "Origin-modal"}


class BenchView(Parameters):
    """The part of a workbench's address that is not a parameter of its analysis."""

    curve: str | None = Field(None, title="Candidate")
    pins: list[str] = Field([], max_length=MOST_PINS, title="Pinned curves")


V = TypeVar("V", bound=BenchView)


@dataclass(frozen=True)
class Compared:
    """`role` is Candidate, Selected, Approved or Pinned; `colour` is an index into the palette."""

    role: str
    curve: Curve
    colour: int
    fit: str
    accrual: CandidateAccrual

    @property
    def ink(self) -> str:
        return PALETTE[self.colour]

    @property
    def is_dashed(self) -> bool:
        return self.role in ("Selected", "Approved")


class Bench(ABC, Generic[V]):
    """One view of one account. Everything is computed on first use, so a small step stays cheap."""

    kind_name: ClassVar[str]
    """The analysis that is recorded as evidence. The view holds its parameters."""
    fit_column: ClassVar[Column]
    """What `fit` measures."""
    view_class: type[V]

    def __init__(self, study: Study, account: Account, view: V) -> None:
        self.study, self.account, self.view = study, account, view

    @abstractmethod
    def fit(self, curve: Curve) -> float | None:
        """How well any curve fits in this view."""

    @abstractmethod
    def best_name(self) -> str | None:
        """The best curve in this view, if the record determines one."""

    @abstractmethod
    def notices(self) -> tuple[Notice, ...]: ...

    @cached_property
    def ledger(self) -> Ledger:
        return load_ledger(self.account, self.study.year)

    @cached_property
    def inputs(self) -> StudyInputs:
        return load_inputs(self.study, self.account)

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
        return self._known["Selected"] or self._find(self.best_name()) or self._known["Approved"]

    @cached_property
    def compared(self) -> list[Compared]:
        """The candidate first, if there is one."""
        return [
            Compared(
                role,
                curve,
                colour,
                self.fit_column.text({self.fit_column.key: self.fit(curve)}),
                candidate_accrual(self.inputs, self.account.pk, curve.name),
            )
            for role, curve, colour in self._curves_to_compare()
        ]

    def type_choices(self) -> dict[str, list[str]]:
        """By family, each in order of rising mode, which is how the keyboard steps through them."""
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
        run = run_now(self.new_run(user))
        return select(
            user,
            self.study,
            self.account,
            revision,
            parameters=parameters_from(run, self.candidate.name),
            life_reason=reason,
            life_run=run,
        )

    def _curves_to_compare(self) -> Iterator[tuple[str, Curve, int]]:
        for role, curve in ({"Candidate": self.candidate} | self._known).items():
            if curve:
                yield role, curve, _COLOURS[role]
        for name, colour in zip(self.view.pins, _PIN_COLOURS, strict=False):
            yield "Pinned", self.curves.curve(name), colour

    @cached_property
    def _known(self) -> dict[str, Curve | None]:
        account = self.inputs.account(self.account.pk)
        return {
            "Selected": self._find(account.proposed.curve),
            "Approved": self._find(account.present.curve if account.present else None),
        }

    def _find(self, name: str | None) -> Curve | None:
        """None also for a name with nothing to draw, such as a life span's bare SQ."""
        try:
            return self.curves.curve(name) if name else None
        except InputError:
            return None
