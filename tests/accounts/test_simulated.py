import pytest

from accounts.ledger import Ledger
from accounts.records.simulated import simulated_entries
from depmath.curves import iowa_type
from depmath.simulation import UnitCosts, chunk_rng, simulate


@pytest.mark.parametrize("rng", [None, chunk_rng(1)])
def test_entries_match_the_simulation_and_every_vintage_ends_at_exactly_zero(rng):
    costs = UnitCosts(33.333, 0.7, 4)
    made = simulate(
        iowa_type("L1"), 5, [17] * 6, first_year=2000, last_year=2030, rng=rng, costs=costs
    )
    ledger = Ledger.of(simulated_entries(made, quantities=True)).through(2030)
    assert ledger.aged().retirements == pytest.approx(made.dollars.retirements, abs=0.0101)
    assert ledger.aged("units").retirements == pytest.approx(made.units.retirements, abs=1.01e-4)
    assert not ledger.surviving_cents().any()

    unaged = Ledger.of(simulated_entries(made, aged=False)).through(2030)
    assert not unaged.is_aged
    assert not unaged.has_quantities
    assert unaged.unaged().balances == pytest.approx(ledger.unaged().balances)
