"""What future retirements are expected to bring."""

from dataclasses import dataclass

from depmath.problems import InputError


@dataclass(frozen=True)
class SalvageRatios:
    """Expected gross salvage and cost of removal, as fractions of the plant's cost."""

    gross_salvage: float = 0.0
    cost_of_removal: float = 0.0

    @property
    def net(self) -> float:
        return self.gross_salvage - self.cost_of_removal


@dataclass(frozen=True)
class SalvageEstimate:
    """What retirements are expected to bring, in percent of their cost.

    For life-span property `net_percent` is that of interim retirements, and `terminal_percent`
    that of the plant left on the final date. `dismantlement_cost` is in the dollars of
    `dismantlement_year`, and is escalated from the end of that year to the final date; with no
    year it is in the dollars of the study year.
    """

    net_percent: float = 0.0
    gross_percent: float | None = None
    terminal_percent: float | None = None
    dismantlement_cost: float = 0.0
    dismantlement_year: int | None = None
    escalation_percent: float = 0.0

    def __post_init__(self) -> None:
        if self.gross_percent is not None and self.gross_percent < max(self.net_percent, 0):
            raise InputError(
                f"Gross salvage of {self.gross_percent:g}% cannot be negative, or less than net "
                f"salvage of {self.net_percent:g}%."
            )

    @property
    def interim(self) -> SalvageRatios:
        gross = max(self.net_percent, 0) if self.gross_percent is None else self.gross_percent
        return SalvageRatios(gross / 100, (gross - self.net_percent) / 100)

    @property
    def terminal(self) -> SalvageRatios:
        if self.terminal_percent is None:
            return self.interim
        net = self.terminal_percent / 100
        return SalvageRatios(max(net, 0), max(-net, 0))

    def dismantlement(self, now: float, final: float) -> float:
        """The cost in the dollars of the final date. Both dates are in years."""
        priced = now if self.dismantlement_year is None else self.dismantlement_year + 1
        years = max(final - priced, 0)
        return float(self.dismantlement_cost * (1 + self.escalation_percent / 100) ** years)

    def weighted(self, terminal_share: float, dismantlement_ratio: float = 0.0) -> SalvageRatios:
        """Interim and terminal salvage, weighted by the plant that retires each way."""
        interim, terminal = self.interim, self.terminal
        gross = terminal.gross_salvage - interim.gross_salvage
        removal = terminal.cost_of_removal - interim.cost_of_removal
        return SalvageRatios(
            interim.gross_salvage + terminal_share * gross,
            interim.cost_of_removal + terminal_share * removal + dismantlement_ratio,
        )
