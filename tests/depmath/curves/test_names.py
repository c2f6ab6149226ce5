import csv

import pytest

from depmath.curves import BUILT_IN, STANDARD_NAMES, parse_curve_name
from depmath.problems import InputError
from tests.shared_data import shared_file

MODES = {"L": range(11), "S": range(13), "R": range(1, 11), "O": range(2, 9)}
TYPES = [f"{family}{half / 2:g}" for family, halves in MODES.items() for half in halves]


def read_or_none(text):
    try:
        name = parse_curve_name(text)
        BUILT_IN.curve_type(name.type_name)
    except InputError:
        return None
    return str(name)


def every_spelling():
    """Works the other way from the parser: writes out each curve as a filing might."""
    forms = {"SQ": {"SQ", "SQUARE"}, "S-0.5": {"S-.5"}}
    forms |= {f"h{h / 2:.2f}": {f"H{h / 2:.2f}"} for h in range(9)}
    for name in TYPES:
        scanned = name[0] + name[1].replace("0", "O").replace("1", "I") + name[2:]
        forms[name] = {name, scanned, name.replace("0.", ".") if "." in name else f"{name}.0"}
    forms["O1"].add("SC")
    spellings = {}
    for name, written in forms.items():
        for form in written:
            spellings |= dict.fromkeys((form, f"IOWA{form}", f"{form}-AMORTIZED"), name)
            for life in range(1, 201):
                ways = [f"{life}{dash}{form}" for dash in ("-", "", "•", "¬")] + [f"{form}-{life}"]
                spellings |= dict.fromkeys(ways, f"{life}-{name}")
    return spellings


def test_every_spelling_found_in_filings_is_read_rightly_or_refused():
    with shared_file("ledgers/curve_spellings.csv").open(encoding="utf-8") as file:
        texts = [row["curve_text"] for row in csv.DictReader(file)]
    spellings = every_spelling()
    expected = {
        text: spellings.get(text.replace("(a)", "").replace("*", "").replace(" ", "").upper())
        for text in texts
    }
    assert {text: read_or_none(text) for text in texts} == expected
    assert len(texts) == 564
    assert sum(name is None for name in expected.values()) == 45


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("R2.5-55", "55-R2.5"),
        ("70 - L0.5", "70-L0.5"),
        ("IOWA R1", "R1"),
        ("56-SO", "56-S0"),
        ("SQUARE", "SQ"),
        ("Square(a)", "SQ"),
        ("20 year SQ", "20-SQ"),
        ("55–r2.5", "55-R2.5"),
        ("R-2 40", "40-R2"),
        ("S-.5", "S-0.5"),
        ("S.5", "S0.5"),
        ("S-0.5-30", "30-S-0.5"),
        ("200-SC", "200-O1"),
        ("H2.00-45", "45-h2.00"),
    ],
)
def test_a_filings_spelling_gives_the_canonical_name(text, name):
    assert str(parse_curve_name(text)) == name


@pytest.mark.parametrize(
    "name",
    [
        *STANDARD_NAMES,
        "55-S-0.5",
        "32.25-L2",
        "55-h1.50",
        "h-0.75",
        "55-Weibull(3.466)",
        "40-Table(any name)",
        "40-Table(Iowa – SO *(a))",
        "40-Table(a)",
        "GompertzMakeham(0.99, 0.9, 1e-05)",
    ],
)
def test_a_canonical_name_passes_through_untouched(name):
    assert str(parse_curve_name(name)) == name


@pytest.mark.parametrize(
    "text", ["", "55", "R2 5", "R.05", "R25", "R2.7", "4S-R2", "30-53", "SL", "R2 / S1", "50-R2-60"]
)
def test_what_would_take_a_guess_is_refused(text):
    with pytest.raises(InputError, match="is not a survivor curve"):
        parse_curve_name(text)
