"""Net salvage: what past retirements brought, and what future ones are expected to."""

from depmath.salvage.estimate import SalvageEstimate, SalvageRatios
from depmath.salvage.history import SalvageBand, SalvageHistory, salvage_history

__all__ = ["SalvageBand", "SalvageEstimate", "SalvageHistory", "SalvageRatios", "salvage_history"]
