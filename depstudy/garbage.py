"""How often Python looks for reference cycles."""

import gc


def collect_less_often() -> None:
    """Makes garbage collection rarer. The default, every 700 new objects, wastes time."""
    gc.set_threshold(20_000, 10, 10)
