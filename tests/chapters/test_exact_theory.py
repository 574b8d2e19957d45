"""The harder formulas, against independent calculations. Simulation checks them only to a few MCSEs."""

from types import SimpleNamespace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, linalg, optimize, stats

from lessons.chapters import experiments, find_experiment
from lessons.chapters.iv.linear_iv import tsls_bias, tsls_law
from lessons.chapters.processes import ERRORS
from lessons.chapters.quadratic_forms import chance_positive
from lessons.chapters.regression.spurious_regression.random_walks import moments
from lessons.montecarlo import measures, simulate


@pytest.mark.parametrize("instruments", [3, 6, 40])
def test_the_mean_of_the_2sls_density_is_the_closed_form_bias(instruments):
    s = SimpleNamespace(n=100, pi=0.3, rho=0.7)
    law = tsls_law(s, instruments, beta=0)
    assert_allclose(law.means @ law.weights, tsls_bias(s, instruments), rtol=1e-3)


def test_with_irrelevant_instruments_2sls_is_a_scaled_t():
    grid, s = np.linspace(-3, 4, 15), SimpleNamespace(n=100, pi=0.0, rho=0.6)
    for instruments in (1, 2, 5):
        expected = stats.t.cdf(grid, instruments, 0.6, 0.8 / np.sqrt(instruments))
        assert_allclose([tsls_law(s, instruments, beta=0).cdf(x) for x in grid], expected, atol=3e-4)


def test_the_law_of_the_peak_is_that_of_a_ratio_of_normals():
    s = find_experiment("delta-method").defaults
    top, bottom = stats.norm(s.coefficients[1], s.sd_b1), stats.norm(2 * s.curvature, 2 * s.sd_b2)
    grid = np.array([-2, 0.5, 1, 3.0])
    expected = [integrate.quad(lambda d, r=r: abs(d) * top.pdf(r * d) * bottom.pdf(d), -2, 3)[0] for r in grid]
    assert_allclose(s.exact_law.pdf(grid), expected, atol=1e-4)


def test_random_walk_moments_in_a_case_small_enough_to_integrate():
    walk = np.tril(np.ones((5, 5)))
    centred = walk - walk.mean(axis=0)
    eigenvalues = np.linalg.eigvalsh(centred.T @ centred)[1:]
    expected = integrate.quad(lambda t: np.prod(1 + 2 * t * eigenvalues) ** -0.5, 0, np.inf)[0]
    assert_allclose(moments(5).inverse_sum_of_squares, expected, rtol=1e-4)


@pytest.mark.parametrize(
    ("name", "peer"),
    [
        ("normal", stats.norm()),
        ("laplace", stats.laplace(scale=0.5**0.5)),
        ("t3", stats.t(3, scale=3**-0.5)),
        ("cauchy", stats.cauchy()),
    ],
)
def test_error_laws_have_their_stated_density_and_information(name, peer):
    def squared_score(probability):
        x = peer.ppf(probability)
        return ((peer.logpdf(x + 1e-6) - peer.logpdf(x - 1e-6)) / 2e-6) ** 2

    law = ERRORS[name]
    assert stats.kstest(law.sampler(np.random.default_rng(0), (200, 250)).ravel(), peer.cdf).pvalue > 1e-5
    assert name == "cauchy" or peer.var() == pytest.approx(1)
    assert_allclose(law.density_at_median, peer.pdf(0))
    assert_allclose(law.information, 2 * integrate.quad(squared_score, 0.5, 1)[0], rtol=1e-5)


def test_lagged_outcome_moments_solve_the_lyapunov_equation():
    s = find_experiment("lagged-dependent").defaults.changed({"beta": 0.7})
    transition = np.array([[s.gamma, s.rho], [0, s.rho]])
    shocks = (1 - s.rho**2) * np.ones((2, 2)) + np.diag([s.beta**2, 0])
    variance = linalg.solve_discrete_lyapunov(transition, shocks)
    lagged = transition @ variance
    assert_allclose([s.var_y, s.autocovariance, s.covariance(1)], [variance[0, 0], lagged[0, 0], lagged[1, 0]])


@pytest.mark.parametrize("experiment", experiments().values(), ids=experiments())
def test_every_curve_drawn_as_exact_fits_its_histogram(experiment):
    scenarios = [experiment.defaults.changed(changes) for changes in ({}, *experiment.scenarios.values())]
    for settings in (s for s in scenarios if s.n <= 300):
        run = simulate(experiment, settings, reps=4000)
        for key, prediction in experiment.theory(settings).items():
            if prediction.exact is not None:
                edges = np.quantile(run[key], [0.05, 0.25, 0.5, 0.75, 0.95])
                grids = np.linspace(edges[:-1], edges[1:], 200).T
                mass = [integrate.trapezoid(prediction.exact.pdf(grid), grid) for grid in grids]
                assert_allclose(mass, [0.2, 0.25, 0.25, 0.2], atol=4.5 * np.sqrt(0.25 * 0.75 / 4000), err_msg=str(key))


@pytest.mark.parametrize(
    ("m", "n", "ratio"), [(1, 1, 3.0), (1, 60, 4.0), (3, 7, 0.2), (200, 300, 1.2), (900, 900, 9.0)]
)
def test_imhofs_integral_gives_the_f_distribution(m, n, ratio):
    assert chance_positive(np.r_[np.full(m, 1 / m), np.full(n, -ratio / n)]) == pytest.approx(
        stats.f.sf(ratio, m, n), abs=2e-6
    )


def test_ma_pile_up_at_a_unit_root_has_its_known_limit():
    """In the limit, the chance that Σ z²/(πj)² is below its mean of 1/6: the Cramér–von Mises distribution."""
    s = find_experiment("ma-estimators").defaults.changed({"theta": -1, "n": 5000})
    quantiles = (np.arange(2000) + 0.5) / 2000
    tilt = optimize.brentq(lambda a: stats.cramervonmises(quantiles**a, "uniform").statistic - 1 / 6, 1, 2)
    assert s.pile_up == pytest.approx(1 - stats.cramervonmises(quantiles**tilt, "uniform").pvalue, abs=5e-4)


def test_newey_wests_exact_mean_is_a_trace():
    s = find_experiment("long-run-variance").defaults.changed({"n": 30, "theta": 0.4})
    centring, kernel = np.eye(30) - 1 / 30, linalg.toeplitz(np.maximum(1 - np.arange(30) / (s.lags + 1), 0))
    assert_allclose(s.newey_west_mean, np.trace(centring @ kernel @ centring @ linalg.toeplitz(s.gamma)) / 30)


def test_the_chance_of_not_overfitting_with_two_spare_lags_by_integration():
    s = find_experiment("order-selection").defaults.changed({"spare": 2})
    assert_allclose(
        s.not_overfitting(2), integrate.quad(lambda x: stats.chi2.pdf(x, 1) * stats.chi2.cdf(4 - x, 1), 0, 2)[0]
    )


def test_the_euler_economys_variance_is_what_a_very_long_sample_reports():
    euler = find_experiment("euler-equation")
    s = euler.defaults.changed({"n": 10_000, "gamma": 4, "horizon": 8})
    reported = measures.mean(s.n * simulate(euler, s, reps=100).se("newey_west", "gamma") ** 2)
    assert reported.value == pytest.approx(s.economy.gamma_variances(s.lags)[1], abs=4.5 * reported.mcse)
