"""How often Python looks for reference cycles."""

import gc


def collect_less_often() -> None:
    """By default it looks after every 700 new objects, and often among all that was imported."""
    gc.set_threshold(20_000, 10, 10)
