import pytest

from depmath.bands import band_series, vintage_list, year_list
from depmath.problems import InputError


@pytest.mark.parametrize(
    ("kind", "bands"),
    [
        ("single", [(2000, 2010)]),
        ("rolling", [(2001, 2004), (2004, 2007), (2007, 2010)]),
        ("shrinking", [(2000, 2010), (2003, 2010), (2006, 2010)]),
        ("progressive", [(2000, 2004), (2000, 2007), (2000, 2010)]),
    ],
)
def test_each_series_reaches_the_last_year(kind, bands):
    assert list(band_series(kind, (2000, 2010), width=4, step=3)) == bands


def test_a_band_wider_than_the_span_is_the_span():
    assert band_series("rolling", (2000, 2002), width=10) == ((2000, 2002),)


def test_the_number_of_bands_is_limited():
    with pytest.raises(InputError, match="limit is 200"):
        band_series("rolling", (1700, 2000))


def test_years_are_named_in_spans_until_there_are_too_many():
    assert year_list([2005, 1998, 2004, 2006], most=2) == "1998, 2004–2006"
    assert year_list([1998, 2000, 2002], most=2) == "3 years from 1998 to 2002"
    assert (vintage_list([1973]), vintage_list([1973, 1974])) == (
        "vintage 1973",
        "vintages 1973–1974",
    )
