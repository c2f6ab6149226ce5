"""What future retirements are expected to bring."""

from dataclasses import dataclass

from depmath.problems import InputError


@dataclass(frozen=True)
class SalvageRatios:
    """Expected `gross_salvage` and `cost_of_removal`, as fractions of the plant's cost."""

    gross_salvage: float = 0.0
    cost_of_removal: float = 0.0

    @property
    def net(self) -> float:
        """Gross salvage less cost of removal, as a fraction of cost: −0.25 is −25%."""
        return self.gross_salvage - self.cost_of_removal


@dataclass(frozen=True)
class SalvageEstimate:
    """What retirements are expected to bring, in percent of their cost.

    `net_percent` is gross salvage less cost of removal, in percent: −25 leaves $1.25 to recover on
    each dollar. `gross_percent` is gross salvage alone, in percent, and only splits the accrual
    into its parts. For life-span property those are of interim retirements, and `terminal_percent`
    is the net percent of the plant left on the final date.

    `dismantlement_cost` is in the dollars of the calendar year `dismantlement_year`, or else of the
    study year. It is escalated by `escalation_percent` percent a year from the end of that year to
    the final date.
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
        """The salvage of retirements before any final date, as fractions of cost."""
        gross = max(self.net_percent, 0) if self.gross_percent is None else self.gross_percent
        return SalvageRatios(gross / 100, (gross - self.net_percent) / 100)

    @property
    def terminal(self) -> SalvageRatios:
        """The salvage of plant that retires on the final date, as fractions of cost.

        It is the interim salvage unless `terminal_percent` is given.
        """
        if self.terminal_percent is None:
            return self.interim
        net = self.terminal_percent / 100
        return SalvageRatios(max(net, 0), max(-net, 0))

    def dismantlement(self, now: float, final: float) -> float:
        """The cost of dismantling, in the dollars of the `final` date.

        Both dates are calendar years with a fraction: the end of 2020 is 2021.0.
        """
        priced = now if self.dismantlement_year is None else self.dismantlement_year + 1
        years = max(final - priced, 0)
        return float(self.dismantlement_cost * (1 + self.escalation_percent / 100) ** years)

    def weighted(self, terminal_share: float, dismantlement_ratio: float = 0.0) -> SalvageRatios:
        """Interim and terminal salvage, weighted by the plant that retires each way.

        `terminal_share` is the fraction (0 to 1) that retires on the final date.
        `dismantlement_ratio` is a fraction of the plant's cost, and is added to the cost of
        removal.
        """
        interim, terminal = self.interim, self.terminal
        gross = terminal.gross_salvage - interim.gross_salvage
        removal = terminal.cost_of_removal - interim.cost_of_removal
        return SalvageRatios(
            interim.gross_salvage + terminal_share * gross,
            interim.cost_of_removal + terminal_share * removal + dismantlement_ratio,
        )
