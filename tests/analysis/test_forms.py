import datetime
from typing import Annotated, Literal

import pytest
from pydantic import Field

from analysis.forms import ParametersForm
from analysis.parameters import Advanced, Band, Labels, Parameters
from depmath.problems import InputError


class Everything(Parameters):
    band: Band | None = Field(None, title="Experience band")
    bands: list[Band] = []
    method: Annotated[Literal["ls", "zero_sum"], Labels({"ls": "Least squares"})] = "ls"
    widths: list[Literal[3, 5]] = [3]
    curves: list[str] = []
    lives: dict[int, float] = {}
    count: Annotated[int, Advanced()] = Field(5, le=10)
    cut: float | None = 2.0
    on: datetime.date | None = None


def test_a_form_gives_the_parameters_that_json_would():
    typed = {
        "band_0": "1990",
        "band_1": "2000",
        "bands": "1990-1995, 1996–2000",
        "method": "zero_sum",
        "widths": ["3", "5"],
        "curves": "55-R2, 40-GompertzMakeham(1,2,3)",
        "lives": "1990: 40\n1991\t41.5",
        "on": "2040-06-30",
    }
    form = ParametersForm(Everything, typed)
    assert form.is_valid(), form.errors
    assert form.parameters == Everything.parse(
        {
            "band": [1990, 2000],
            "bands": [[1990, 1995], [1996, 2000]],
            "method": "zero_sum",
            "widths": [3, 5],
            "curves": ["55-R2", "40-GompertzMakeham(1,2,3)"],
            "lives": {"1990": 40, "1991": 41.5},
            "cut": None,
            "on": "2040-06-30",
        }
    )
    shown = str(ParametersForm(Everything, initial=form.parameters.model_dump(mode="json")))
    assert "1990–1995, 1996–2000" in shown
    assert "More options" in shown


def test_a_fault_is_shown_at_its_field_and_what_was_typed_stays():
    form = ParametersForm(Everything, {"band_0": "2001", "band_1": "2000", "count": "11"})
    assert "after the last" in form.errors["band"][0]
    assert "10" in form.errors["count"][0]
    assert 'value="2001"' in str(form)


def test_parameters_are_described_without_code_names():
    described = dict(Everything(band=(1990, 2000)).described())
    assert described["Experience band"] == "1990–2000"
    assert described["Method"] == "Least squares"


@pytest.mark.parametrize("given", [{"on": 2040}, {"cut": True}, {"cut": "nan"}, [], {"x": 1}])
def test_lookalike_values_are_refused(given):
    with pytest.raises(InputError):
        Everything.parse(given)


def test_amounts_pasted_from_a_spreadsheet_are_read_and_a_decimal_comma_is_not_guessed():
    form = ParametersForm(Everything, {"lives": "2030\t$1,500,000.50"})
    assert form.is_valid()
    assert form.parameters.lives == {2030: 1_500_000.5}
    refused = ParametersForm(Everything, {"lives": "1990: 41,5"})
    assert refused.errors["lives"] == ["“41,5” is not a number."]


@pytest.mark.parametrize("band", ["1990-2024", [1990]])
def test_a_band_of_the_wrong_shape_is_told_the_right_one(band):
    with pytest.raises(InputError, match="list of two years"):
        Everything.parse({"band": band})


@pytest.mark.parametrize(("typed", "is_open"), [({"count": "11"}, True), ({"cut": "x"}, False)])
def test_more_options_open_only_for_an_error_among_them(typed, is_open):
    form = ParametersForm(Everything, {"method": "ls"} | typed)
    assert list(form.errors) == list(typed)
    assert ("<details open>" in str(form)) == is_open
