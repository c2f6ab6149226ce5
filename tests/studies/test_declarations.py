"""The declarations say what is stored, by this release and by every earlier one."""

import json
from pathlib import Path
from types import NoneType, UnionType
from typing import Literal, TypeVar, Union, get_args, get_origin

import pytest
from typing_extensions import get_type_hints, is_typeddict

from analysis.depreciation import Conventions, DepreciationParameters
from analysis.depreciation.declarations import StoredConventions, StoredParameters, known
from analysis.depreciation.results import is_partly_simulated
from exhibits.declarations import field_names
from filings.review.comparison.declarations import RecordCauses, StudyDifference
from filings.review.comparison.differences import explain_difference
from studies.ranges import RangeParameters, ranges_of
from studies.ranges.declarations import StudyRange
from studies.schedules import AccountInputs, StudyInputs, study_schedules
from studies.schedules.declarations import (
    AmountField,
    Amounts,
    ColumnField,
    FiledAccountSchedule,
    FiledSchedules,
    RecordCauseField,
)
from tests.ledgers import curve_rows, ledger_of

RELEASED = sorted((Path(__file__).parents[1] / "released").glob("*/figures.json"))


def faults(value, declared, at=""):
    """Where the value is not plain JSON of that type. An undeclared key is a fault too."""
    origin, arguments = get_origin(declared), get_args(declared)
    if origin in (Union, UnionType):
        return min((faults(value, one, at) for one in arguments), key=len)
    if is_typeddict(origin or declared) and isinstance(value, dict):
        fields = get_type_hints(origin or declared)
        wrong = (value.keys() - fields) | ((origin or declared).__required_keys__ - value.keys())
        inner = (faults(value[k], fields[k], f"{at}.{k}") for k in value if k in fields)
        return [f"{at}.{key}" for key in wrong] + [fault for own in inner for fault in own]
    if origin is list and type(value) is list:
        return [fault for item in value for fault in faults(item, arguments[0], at)]
    if origin is Literal:
        return [] if value in arguments else [at]
    if isinstance(declared, TypeVar):
        return []
    is_whole_float = declared is float and type(value) is int
    return [] if type(value) is (origin or declared or NoneType) or is_whole_float else [at]


def account(key, ledger, **proposed):
    parameters = DepreciationParameters.parse({"net_salvage_percent": -10} | proposed)
    return AccountInputs(key, str(key), ledger=ledger, proposed=parameters, book_reserve=500.0)


@pytest.fixture(scope="module")
def study():
    aged = ledger_of(*curve_rows("8-R2", 2005))
    partly = ledger_of(
        (2011, 2011, "addition", 1000), (2011, 2017, "retirement", 50), (0, 2020, "retirement", 90)
    )
    return StudyInputs(
        2020,
        (
            account(1, aged, curve="8-R2", final_retirement="2030-06-30"),
            account(2, aged, treatment="non_depreciable"),
            account(3, partly, curve="20-R2"),
            account(4, partly, treatment="fixed_rate", fixed_rate_percent=3),
            account(5, None),
        ),
    )


def test_schedules_are_as_declared(study):
    schedules = study_schedules(study)
    assert [own["complete"] for own in schedules["accounts"]].count(False) == 1
    assert faults(schedules, FiledSchedules) == []


@pytest.mark.parametrize("path", RELEASED, ids=lambda path: path.parent.name)
def test_the_schedules_of_each_release_are_as_declared(path):
    filed = json.loads(path.read_text())["filed"]
    assert faults(filed, FiledSchedules) == []
    filed["accounts"][0]["vintages"][0] |= {"cost": None, "extra": 1}
    assert faults(filed, FiledSchedules) == [".accounts.vintages.extra", ".accounts.vintages.cost"]


def test_a_difference_is_as_declared(study):
    other = StudyInputs(2020, (account(1, study.accounts[0].ledger, curve="9-R2"),))
    difference = explain_difference(study, study_schedules(study), other, study_schedules(other))
    assert faults(difference, StudyDifference) == []


def test_ranges_are_as_declared(study):
    ranges = ranges_of(StudyInputs(2020, study.accounts[:2]), {}, RangeParameters())
    assert ranges["totals"] and ranges["accounts"][0]["tests"]
    assert faults(ranges, StudyRange) == []


@pytest.mark.parametrize(
    ("stored", "model"),
    [(StoredParameters, DepreciationParameters), (StoredConventions, Conventions)],
)
def test_stored_parameters_have_the_fields_of_their_model(stored, model):
    assert set(field_names(get_args(stored)[0])) == set(model.model_fields)


def test_the_lists_of_field_names_agree_with_the_declarations():
    assert set(get_args(AmountField)) == set(field_names(Amounts))
    assert set(get_args(RecordCauseField)) == set(field_names(RecordCauses))
    assert set(get_args(ColumnField)) <= set(field_names(FiledAccountSchedule))


def test_an_account_is_partly_simulated_exactly_when_it_is_warned_of_that(study):
    accounts = study_schedules(study)["accounts"]
    warned = [
        own["key"]
        for own in accounts
        if any(warning["code"] == "partly_simulated_vintages" for warning in own["warnings"])
    ]
    assert [own["key"] for own in accounts if is_partly_simulated(own)] == warned == [3]


def test_only_none_is_unknown():
    assert known(0.0) == 0.0
    with pytest.raises(TypeError, match="must be known"):
        known(None)
