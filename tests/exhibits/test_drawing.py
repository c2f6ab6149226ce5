import csv
import io

import numpy as np
import pytest
from django.template import Context, Template

from exhibits import Chart, Column, Series, Table
from exhibits.figures import plotly_figure
from exhibits.formats import format_value
from exhibits.plain import plain
from exhibits.text import csv_text, terminal_text

MARKUP = "<a href='x'>=SUM(A1)</a>"


@pytest.mark.parametrize(
    ("value", "style", "digits", "text"),
    [
        (1234567.5, "dollars", None, "1,234,568"),
        (-2.5, "dollars", None, "(3)"),
        (-0.4, "dollars", None, "0"),
        (2.675, "percent", None, "2.68%"),
        (-1.25, "number", 1, "−1.3"),
        (0.00123456, "general", None, "0.001235"),
        (123456.7, "general", None, "123,457"),
        (1999, "year", None, "1999"),
        (None, "dollars", None, "—"),
        (float("nan"), "number", None, "—"),
    ],
)
def test_figures_are_written_as_accountants_write_them(value, style, digits, text):
    assert format_value(value, style, digits) == text


def test_csv_keeps_formulas_as_text_and_numbers_as_numbers():
    columns = [Column("name", "Name"), Column("amount", "Amount", "dollars")]
    table = Table("T", columns, [{"name": " =1+1", "amount": -1.005}])
    assert list(csv.reader(io.StringIO(csv_text(table))))[1] == ["' =1+1", "-1.005"]


def test_text_stays_text_in_a_table_a_chart_and_a_terminal(rf):
    table = Table(MARKUP, [Column("name", MARKUP)], [{"name": f"{MARKUP}\x1b[2J"}])
    html = Template("{% exhibit table %}").render(Context({"table": table, "request": rf.get("/")}))
    assert "<a href='x'>" not in html
    assert "SUM(A1)" in html
    chart = Chart("T", MARKUP, MARKUP, [Series(MARKUP, [MARKUP], [1.0], "bars")])
    assert "<a" not in str(plotly_figure(chart))
    assert "\x1b" not in terminal_text(table)


def test_plain_values_hold_no_nan():
    assert plain({1: np.array([1.0, np.nan]), "b": (np.int64(2), np.inf)}) == {
        "1": [1.0, None],
        "b": [2, None],
    }


@pytest.mark.parametrize(
    ("xs", "step"), [([2014, 2015, 2016], 1), (list(range(1990, 2020)), None), ([0.5, 1.5], None)]
)
def test_a_few_years_are_ticked_at_whole_years(xs, step):
    chart = Chart("Net salvage", "Year", "Percent", [Series("Yearly", xs, [1.0] * len(xs))])
    assert plotly_figure(chart)["layout"]["xaxis"].get("dtick") == step
