"""How eagerly a process gives up memory that it no longer uses."""

import gc


def collect_less_often() -> None:
    """Makes garbage collection rarer. The default, every 700 new objects, wastes time."""
    gc.set_threshold(20_000, 10, 10)


def keep_freed_memory() -> None:
    """Lets malloc keep some freed memory, so that a fit's arrays need no new pages at each step.

    glibc keeps up to twice the largest block freed so far, if that is under 32 MB: see
    M_MMAP_THRESHOLD in mallopt(3). This block is never written to, so elsewhere it costs nothing.
    """
    bytes(30_000_000)
