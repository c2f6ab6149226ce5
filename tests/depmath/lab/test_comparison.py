import json

import numpy as np
import pytest

from depmath.curves import BUILT_IN, weibull_curve
from depmath.graduation import weibull_by_likelihood
from depmath.lab import Cell, Comparison, LampExperiment, WhiteExperiment
from depmath.lab.experiment import add_tallies
from depmath.problems import InputError
from depmath.simulation import chunk_rng

POPULATION = weibull_curve(2.5, 20)
METHODS = ("weibull_likelihood", "polynomial_a")


def test_bias_sd_and_rmse_are_those_of_the_samples_fitted_one_by_one():
    cell = Cell(POPULATION, 200, 40)

    scores = Comparison((cell,), METHODS, replications=160, seed=7).run()

    lives = [weibull_by_likelihood(cell.draw(chunk_rng(7, n, 0))).life for n in range(160)]
    errors = 100 * (np.array(lives) / POPULATION.life - 1)
    ours = scores.accuracy([0], 0)
    assert (ours.samples, ours.failures) == (160, 0)
    expected = errors.mean(), errors.std(ddof=1), np.sqrt((errors**2).mean())
    assert (ours.bias, ours.sd, ours.rmse) == pytest.approx(expected, abs=1e-4)
    assert scores.friedman([0], 0).mean_ranks[0] < 1.5
    assert scores.friedman([0], 0).p_value < 0.01


def test_a_sample_is_censored_where_the_population_reaches_the_stub():
    table = Cell(POPULATION, 10_000, 50).draw(np.random.default_rng(1))

    assert POPULATION.surviving(table.ends[-1]) <= 0.5 < POPULATION.surviving(table.ages[-1])
    assert Cell(POPULATION, 50).draw(np.random.default_rng(1)).surviving_at_ends[-1] == 0


def test_each_later_vintage_is_watched_for_a_year_less():
    table = Cell(POPULATION, 100_000, 50, vintages=5).draw(np.random.default_rng(1))

    watching = np.minimum(np.arange(len(table), 0, -1), 5)
    assert table.exposures == pytest.approx(
        1e5 * watching * POPULATION.surviving(table.ages), rel=0.01
    )


@pytest.mark.parametrize(
    "experiment",
    [
        Comparison((Cell(POPULATION, 50),), ("polynomial_a", "polynomial_b"), 310, seed=3),
        LampExperiment(seed=3, repeats=3),
        WhiteExperiment(seed=3, repeats=5),
    ],
)
def test_chunks_can_run_in_any_order_travel_as_json_and_stay_one_size(experiment):
    numbers = range(experiment.chunk_count)
    in_order = [experiment.run_chunk(number) for number in numbers]

    sent = {
        number: json.dumps({k: v.tolist() for k, v in experiment.run_chunk(number).items()})
        for number in reversed(numbers)
    }

    total, expected = add_tallies(json.loads(sent[n]) for n in numbers), add_tallies(in_order)
    assert len(numbers) == 3
    assert len(set(sent.values())) == 3
    for name, values in expected.items():
        assert np.array_equal(total[name], values)
        assert values.shape == in_order[0][name].shape


def test_samples_that_give_no_life_are_counted_and_leave_no_nan():
    scores = Comparison(
        (Cell(BUILT_IN.curve("30-R3"), 5, 95),), ("gompertz_makeham", "krane"), 10
    ).run()

    accuracy = scores.accuracy([0], 0)
    assert (accuracy.failures, accuracy.rmse) == (10, None)
    assert scores.variance_analysis([[0]], 3) == []


def test_the_work_is_limited():
    with pytest.raises(InputError, match="from 1 to 200,000"):
        Comparison((Cell(POPULATION, 50),) * 20, METHODS, 10_000)
    with pytest.raises(InputError, match="none twice"):
        Comparison((Cell(POPULATION, 50),), METHODS * 2, 10)
