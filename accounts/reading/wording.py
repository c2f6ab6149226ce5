"""Pieces of the reader's messages."""

from collections.abc import Iterable

import numpy as np

from depmath.arrays import Ints

_SHOWN = 5


def quoted(text: str) -> str:
    return f"“{text[:60]}…”" if len(text) > 60 else f"“{text}”"


def some(items: Iterable[object]) -> str:
    """The first few of a list that may be long."""
    listed = items if isinstance(items, np.ndarray) else list(items)
    more = f" and {len(listed) - _SHOWN:,} more" if len(listed) > _SHOWN else ""
    return ", ".join(map(str, listed[:_SHOWN])) + more


def rows_named(rows: Ints) -> str:
    distinct = np.unique(rows)
    return f"{'row' if distinct.size == 1 else 'rows'} {some(distinct)}"
