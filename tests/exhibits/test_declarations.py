from typing import Annotated, NotRequired

import numpy as np
import pytest
from pydantic import TypeAdapter
from typing_extensions import TypedDict

from exhibits import Column
from exhibits.declarations import Dollars, Heading, Year, Years, columns_of, declared_rows


class Vintage(TypedDict):
    vintage: Year
    cost: Annotated[Dollars, Heading("Original cost", "As booked.", 2)]
    remaining_life: NotRequired[Years | None]


def test_columns_take_their_formats_and_headings_from_the_declaration():
    assert columns_of(Vintage) == [
        Column("vintage", "Vintage", "year"),
        Column("cost", "Original cost", "dollars", 2, "As booked."),
        Column("remaining_life", "Remaining life", "number"),
    ]


def test_a_misspelt_column_is_an_error_and_not_a_blank():
    with pytest.raises(KeyError, match="csot"):
        columns_of(Vintage, "csot")


def test_the_schema_gives_meaning_and_unit():
    schema = TypeAdapter(Vintage).json_schema()
    assert schema["properties"]["cost"]["description"] == "As booked. Dollars."
    assert schema["required"] == ["vintage", "cost"]


def test_rows_are_plain_data_with_the_declared_fields():
    rows = declared_rows(Vintage, vintage=np.array([1990]), cost=np.array([np.nan]))
    assert rows == [{"vintage": 1990, "cost": None}]
    with pytest.raises(TypeError, match=r"\['cost', 'csot'\]"):
        declared_rows(Vintage, vintage=[1990], csot=[1.0])
