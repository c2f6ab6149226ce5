"""Functional classes of plant, in the order that schedules list them."""

import re
from collections.abc import Collection

FUNCTIONS = {
    "intangible": "Intangible plant",
    "steam": "Steam production",
    "nuclear": "Nuclear production",
    "hydro": "Hydraulic production",
    "other_production": "Other production",
    "gas_production": "Gas production and gathering",
    "storage": "Storage",
    "transmission": "Transmission",
    "distribution": "Distribution",
    "regional": "Regional transmission and market operation",
    "general": "General plant",
    "unclassified": "Unclassified",
}

_ELECTRIC_ACCOUNTS = (
    (range(301, 304), "intangible"),
    (range(310, 318), "steam"),
    (range(320, 327), "nuclear"),
    (range(330, 338), "hydro"),
    (range(338, 349), "other_production"),
    (range(350, 360), "transmission"),
    (range(360, 375), "distribution"),
    (range(380, 387), "regional"),
    (range(389, 400), "general"),
)
_GAS_ACCOUNTS = (
    (range(301, 304), "intangible"),
    (range(304, 349), "gas_production"),
    (range(350, 365), "storage"),
    (range(365, 373), "transmission"),
    (range(374, 389), "distribution"),
    (range(389, 400), "general"),
)
_ONLY_GAS = range(375, 380)


def likely_functions(numbers: Collection[str]) -> dict[str, str]:
    """By FERC's system of accounts for gas if any number is found only there, else for electric."""
    primes = {n: int(match[0]) if (match := re.match(r"\d{3}", n)) else 0 for n in numbers}
    system = _GAS_ACCOUNTS if any(p in _ONLY_GAS for p in primes.values()) else _ELECTRIC_ACCOUNTS
    return {
        number: next((name for span, name in system if prime in span), "unclassified")
        for number, prime in primes.items()
    }
