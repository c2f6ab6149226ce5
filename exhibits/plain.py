"""Reducing results to what JSON can hold."""

import dataclasses
import datetime
import math
from collections.abc import Mapping
from decimal import Decimal
from enum import Enum
from typing import Any

import numpy as np
from pydantic import BaseModel

_SCALARS = (str, int, bool)
_MAPPINGS = (dict, Mapping)
_SEQUENCES = (list, tuple, range)


def plain(value: Any) -> Any:
    """Arrays and tuples become lists, dataclasses become dicts, and NaN or infinity None."""
    if isinstance(value, float):
        # Adding zero drops the sign of −0.0, which PostgreSQL would not keep.
        return float(value) + 0.0 if math.isfinite(value) else None
    if value is None or type(value) in _SCALARS:
        return value
    if isinstance(value, Enum):
        return plain(value.value)
    if isinstance(value, _MAPPINGS):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, _SEQUENCES):
        return [plain(item) for item in value]
    if isinstance(value, np.ndarray | np.generic):
        return plain(value.tolist())
    if isinstance(value, BaseModel):
        return value.model_dump(mode="json")
    if dataclasses.is_dataclass(value):
        return {f.name: plain(getattr(value, f.name)) for f in dataclasses.fields(value)}
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, str | Decimal):
        return str(value)
    raise TypeError(f"A {type(value).__name__} has no plain form")
