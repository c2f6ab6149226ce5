"""The part of an account's history that a life table can read."""

from dataclasses import dataclass

from accounts.records.entries import Cells
from accounts.records.movements import RETIREMENT, Movements
from depmath.problems import Notice


@dataclass(frozen=True, eq=False)
class AgedExperience:
    """`moves` all have vintages, or are None. They may be of only the newer plant."""

    moves: Cells | None
    is_representative: bool
    notices: tuple[Notice, ...] = ()


def aged_experience(movements: Movements) -> AgedExperience:
    moves = movements.aged_moves
    if movements.is_wholly_aged:
        return AgedExperience(moves, True)
    if moves is None or RETIREMENT not in moves["type"]:
        return AgedExperience(None, False)
    message = (
        f"Retirements have vintages only after {movements.aged_from}. Life tables use those "
        "years; methods on yearly totals use the whole history."
    )
    return AgedExperience(moves, True, (Notice("partly_aged", message),))
