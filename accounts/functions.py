"""Functional classes of plant, in the order that schedules list them."""

import re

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


def electric_function(number: str) -> str:
    """The function that FERC's electric system of accounts gives this number. Only a guess."""
    match = re.match(r"\d{3}", number)
    prime = int(match[0]) if match else 0
    return next((name for span, name in _ELECTRIC_ACCOUNTS if prime in span), "unclassified")
