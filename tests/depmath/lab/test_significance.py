import numpy as np
import pytest
from scipy import stats

from depmath.lab.normality import s_statistics
from depmath.lab.significance import friedman, rank_sums, split_plot, variance_sums

# Henderson (1968), Table 18: squared deviations under weightings A to D.
TABLE_18 = np.array(
    [
        [16.51, 3.99, 1.31, 3.68], [29.64, 5.46, 22.39, 57.69], [5.07, 1.25, 13.00, 7.69],
        [35.12, 0.74, 15.33, 1.45], [18.83, 1.59, 2.20, 1.51], [64.90, 4.86, 417.40, 24.41],
        [24.75, 3.65, 4.45, 3.28], [70.52, 4.71, 4397.00, 2.14], [36.16, 1.59, 2.50, 0.87],
        [2368.00, 18.13, 5882.00, 2843.00], [67.58, 1.87, 11.20, 1.41],
        [212.58, 3.69, 8.16, 2630.00], [60.33, 3.43, 3.86, 2.78], [311.60, 10.32, 5665.00, 15.91],
        [14.17, 1.85, 1.52, 1.44], [719.4, 3.37, 4.62, 1.97],
    ]
)  # fmt: skip


def test_hendersons_table_18_gives_the_mean_ranks_of_his_table_2():
    test = friedman(rank_sums(TABLE_18).sum(axis=0))

    assert test.mean_ranks == pytest.approx([3.4, 1.7, 3.0, 1.9], abs=0.05)
    assert test.statistic == pytest.approx(stats.friedmanchisquare(*TABLE_18.T).statistic)


def test_ties_are_allowed_for_and_no_answer_ranks_last():
    scores = np.random.default_rng(1).integers(0, 4, (30, 3)).astype(float)

    test = friedman(rank_sums(np.where(scores == 3, np.nan, scores)).sum(axis=0))

    assert (test.statistic, test.p_value) == pytest.approx(
        tuple(stats.friedmanchisquare(*scores.T))
    )
    assert friedman(rank_sums(np.ones((5, 3))).sum(axis=0)).p_value == 1


def test_the_split_plot_is_the_regression_on_blocks_methods_and_their_interaction():
    scores = np.random.default_rng(2).normal(size=(4, 4, 5)) + np.arange(5) / 3
    group, block, method = (axis.ravel() for axis in np.indices(scores.shape))

    def left(*factors):
        design = np.hstack([np.eye(factor.max() + 1)[factor] for factor in factors])
        return ((scores.ravel() - design @ np.linalg.lstsq(design, scores.ravel())[0]) ** 2).sum()

    by_method, interaction = split_plot(variance_sums(scores).sum(axis=1))

    plots = 4 * group + block
    error = left(plots, 5 * group + method)
    # Henderson's Table 10 has the same design, and these degrees of freedom.
    assert (by_method.df, by_method.error_df) == (4, 48)
    assert by_method.statistic == pytest.approx(
        (left(plots) - left(plots, method)) / 4 / (error / 48)
    )
    assert interaction.statistic == pytest.approx((left(plots, method) - error) / 12 / (error / 48))


def test_two_methods_in_one_group_are_a_paired_t_test_on_the_complete_blocks():
    scores = np.random.default_rng(3).normal(size=(12, 2))
    scores[0, 1] = np.nan

    (test,) = split_plot(variance_sums(scores).sum(axis=0)[None])

    assert test.p_value == pytest.approx(stats.ttest_rel(*scores[1:].T).pvalue)


def test_s_statistics_ignore_origin_and_scale_and_reject_a_sample_without_scatter():
    sample = np.random.default_rng(4).normal(size=20)

    assert s_statistics(7 * sample + 3) == pytest.approx(s_statistics(sample))
    assert np.isinf(s_statistics(np.full(20, 0.1))).all()
