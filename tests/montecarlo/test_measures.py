import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from lessons.montecarlo import Claim, Verdict, measures
from lessons.montecarlo.measures import Measured

SKEWED = stats.gamma(4)


@pytest.mark.parametrize(
    ("measure", "truth"),
    [
        (measures.mean, 4),
        (measures.variance, 4),
        (measures.sd, 2),
        (measures.root_mean_square, 20**0.5),
        (measures.median, SKEWED.median()),
        (lambda draws: measures.quantile(draws, 0.9), SKEWED.ppf(0.9)),
        (measures.spread, np.ptp(SKEWED.interval(0.5)) / np.ptp(stats.norm.interval(0.5))),
        (lambda draws: measures.share_below(draws, 2), SKEWED.cdf(2)),
        (lambda draws: measures.ratio_of_means(draws**2, draws), 5),
    ],
)
def test_each_mcse_is_the_spread_of_its_figure_over_repeated_simulations(measure, truth):
    repeats = 1000
    figures = [measure(draws) for draws in np.random.default_rng(0).gamma(4, size=(repeats, 4000))]
    values, mcse = np.array([f.value for f in figures]), np.mean([f.mcse for f in figures])
    assert abs(values.mean() - truth) < 4.5 * mcse / np.sqrt(repeats)
    assert_allclose(values.std(), mcse, rtol=4.5 / np.sqrt(2 * repeats))


@pytest.mark.parametrize("measure", [measures.mean, measures.sd, measures.spread, measures.root_mean_square])
def test_nothing_but_failures_gives_a_missing_figure(measure):
    assert np.isnan(measure(np.full(20, np.nan)).value)


@pytest.mark.parametrize(
    ("expected", "observed", "holds"),
    [
        (1.0, Measured(1.44, 0.1), True),
        (1.0, Measured(0.54, 0.1), False),
        (1.0, Measured(np.nan, np.nan), False),
        (1.0, Measured(1.1, 0.0), False),
        (0.9999, Measured(1.0, 0.0, trials=1000), True),
        (0.95, Measured(1.0, 0.0, trials=1000), False),
    ],
)
def test_verdicts(expected, observed, holds):
    assert Verdict(Claim("claim", None, None), None, expected, observed).holds is holds
