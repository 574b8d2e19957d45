from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import estimators as est
from estimators import EstimationError, bootstrap, columns, ols, ols_bootstrap

SCHEMES = ("pairs", "residual", "wild")
robust = partial(ols, cov="hc0")


@pytest.mark.parametrize("scheme", SCHEMES)
def test_the_shortcut_for_ols_equals_refitting_alone_and_in_a_stack(regression, scheme, rng):
    y, X = regression
    stack = np.stack([rng.normal(size=80), y, np.full(80, np.nan)])
    slow, fast = bootstrap(robust, y, X, scheme, draws=59), ols_bootstrap(ols(stack, X), scheme, draws=59)
    assert_allclose(fast.draws[1], slow.draws)
    assert_allclose(bootstrap(robust, stack, X, scheme, draws=59).cov, fast.cov)
    assert_allclose(slow.cov, np.cov(slow.draws.T))
    assert fast.failed.tolist() == [0, 0, 59]
    if scheme == "wild":
        assert_allclose(np.array(fast.t_interval())[:, 1], slow.t_interval())


def test_with_many_draws_the_variances_are_their_closed_forms(regression):
    fit, tolerance = ols(*regression), 4.5 / np.sqrt(2 * 40_000)
    assert_allclose(ols_bootstrap(fit, "wild", draws=40_000).se, fit.with_cov("hc0").se, rtol=tolerance)
    assert_allclose(ols_bootstrap(fit, "residual", draws=40_000).se, fit.se * np.sqrt(77 / 80), rtol=tolerance)


def test_a_large_level_costs_the_standard_errors_no_digits(regression):
    y, X = regression
    assert_allclose(ols_bootstrap(ols(y + 1e7, X)).se, ols_bootstrap(ols(y, X)).se, rtol=1e-6)


def test_pairs_agree_with_scipy(regression):
    y, X = regression
    peer = stats.bootstrap((y, X[:, 1]), lambda y, x: np.polyfit(x, y, 1)[0], paired=True, method="percentile", rng=1)
    ours = ols_bootstrap(ols(y, X[:, :2]), draws=40_000)
    assert_allclose(ours.se[1], peer.standard_error, rtol=4.5 * np.sqrt(1 / 20_000 + 1 / 80_000))
    assert_allclose(np.array(ours.percentile_interval())[:, 1], peer.confidence_interval, atol=0.14 * ours.se[1])


def test_intervals_use_the_ranks_of_a_monte_carlo_test(regression):
    result = bootstrap(robust, *regression, draws=199)
    assert_allclose(result.percentile_interval(), np.sort(result.draws, axis=0)[[4, 194]])
    critical = np.sort(np.abs(result.draws - result.params) / result.draw_se, axis=0)[189]
    margin = critical * robust(*regression).se
    assert_allclose(result.t_interval(), [result.params - margin, result.params + margin])


def test_resamples_that_lose_a_rare_dummy_are_counted(regression):
    y, X = regression[0], columns(1, np.arange(80) == 3)
    slow, fast = bootstrap(ols, y, X, draws=2000), ols_bootstrap(ols(y, X), draws=2000)
    assert slow.failed == fast.failed == pytest.approx(2000 * (79 / 80) ** 80, abs=4.5 * np.sqrt(2000 * 0.23))
    assert np.isfinite([fast.se, *fast.percentile_interval()]).all()


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_nonlinear_estimators_bootstrap_is_near_its_asymptotic_error(rng, scheme):
    x, e = rng.normal(size=(2, 400))
    y, X = np.exp(1 + x / 4) + e / 2, columns(1, x)
    expected = est.exponential_nls(y, X).with_cov("classical" if scheme == "residual" else "hc1").se
    assert_allclose(bootstrap(est.exponential_nls, y, X, scheme, draws=800).se, expected, rtol=4.5 / np.sqrt(1600))


def test_bad_requests_are_named(regression):
    fit = ols(*regression)
    for attempt, words in (
        (lambda: ols_bootstrap(fit, "block"), "one of: pairs"),
        (lambda: ols_bootstrap(fit, draws=1), "draws must be"),
        (lambda: ols_bootstrap(fit).t_interval(), "t_interval applies only"),
        (lambda: bootstrap(est.regression_ml, *regression, "wild"), "residuals"),
    ):
        with pytest.raises(EstimationError, match=words):
            attempt()
