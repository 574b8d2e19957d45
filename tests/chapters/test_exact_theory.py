"""The harder formulas, against independent calculations. Simulation checks them only to a few MCSEs."""

from types import SimpleNamespace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, linalg, optimize, stats

from lessons.chapters import experiments, find_experiment
from lessons.chapters.arma.quadratic_forms import chance_positive
from lessons.chapters.iv.linear_iv import tsls_bias, tsls_law
from lessons.chapters.nonparametric.kde_rates import model as kde_rates
from lessons.chapters.panel.panel_unit_root.model import dickey_fuller_critical
from lessons.chapters.regression.spurious_regression.random_walks import moments
from lessons.chapters.shared.processes import ERRORS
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


def with_exact_curves(experiment):
    scenarios = [experiment.defaults.changed(changes) for changes in ({}, *experiment.scenarios.values())]
    return [s for s in scenarios if s.n <= 300 and any(p.exact for p in experiment.theory(s).values())]


EXACT = {name: experiment for name, experiment in experiments().items() if with_exact_curves(experiment)}


@pytest.mark.parametrize("experiment", EXACT.values(), ids=EXACT)
def test_every_curve_drawn_as_exact_fits_its_histogram(experiment):
    for settings in with_exact_curves(experiment):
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


@pytest.mark.parametrize(("periods", "gamma", "beta"), [(2, 0.5, 0), (5, 0.9, 0), (7, -0.3, 1.5)])
def test_nickells_bias_is_a_projection_on_demeaned_covariances(periods, gamma, beta):
    s = find_experiment("dynamic-panel").defaults.changed({"t": periods, "gamma": gamma, "beta": beta})
    lags, centring = np.arange(periods)[:, None] - np.arange(periods), np.eye(periods) - 1 / periods
    with_shock = np.trace(centring @ np.where(lags > 0, gamma ** np.abs(lags - 1), 0))
    own = np.trace(centring @ gamma ** np.abs(lags)) * (1 + beta**2) / (1 - gamma**2)
    moments = [[own, beta * with_shock], [beta * with_shock, periods - 1]]
    assert_allclose(s.nickell, np.linalg.solve(moments, [with_shock, 0])[0])


def test_the_chance_of_separation_with_a_useless_regressor_is_a_matter_of_counting():
    s = find_experiment("binary-choice").defaults.changed({"n": 10, "beta": 0})
    assert_allclose(s.separation, 2 * 10 / 2**10, rtol=1e-4)


def test_selection_variances_reach_their_known_special_cases():
    """With ρ = 0 the two steps are efficient. And seeing more can never cost precision."""
    s = find_experiment("tobit-type3").defaults
    assert_allclose(s.changed({"rho": 0}).type2_sds[0], s.changed({"rho": 0}).two_step_sd(), rtol=1e-6)
    assert s.type3_sds[0] < s.type2_sds[0] < s.two_step_sd()


@pytest.mark.parametrize("shape", ["normal", "bimodal", "spiked"])
def test_a_kernel_estimates_moments_integrate_to_the_mise_and_tend_to_their_leading_terms(shape):
    s = find_experiment("kde-bandwidth").defaults.changed({"shape": shape})
    law, h, grid = s.law, 0.002, np.linspace(-8, 8, 801)
    errors = [(law.pdf(x, 0.3) - law.pdf(x)) ** 2 + law.variance(x, 0.3, 50) for x in grid]
    assert_allclose(law.mise(0.3, 50), integrate.trapezoid(errors, grid))
    assert_allclose(law.pdf(0.8, h) - law.pdf(0.8), h**2 * law.curvature(0.8) / 2, rtol=0.01)
    best = optimize.minimize_scalar(
        lambda log_h: 1e8 * law.mise(np.exp(log_h), 10**10), bounds=(-8, -3), method="bounded"
    ).x
    assert_allclose(law.global_bandwidth(10**10), np.exp(best), rtol=0.002)


@pytest.mark.parametrize("d", [1, 3, 6])
def test_the_exact_error_falls_at_the_stated_rate_with_the_best_bandwidth(d):
    n = 1e25
    assert_allclose(np.log10(kde_rates.best_error(10 * n, d) / kde_rates.best_error(n, d)), -2 / (d + 4), rtol=1e-3)
    mean, variance = kde_rates.moments(kde_rates.best_bandwidth(n, d) * np.array([0.98, 1, 1.02]), n, d)
    assert ((mean - 1) ** 2 + variance).argmin() == 1


def test_dickey_fuller_critical_values_are_fullers():
    """Fuller (1976), table 8.5.1, with a constant: 5% points of n(ρ̂ − 1) for series of n = 25, 50 and 100."""
    assert_allclose([n * (dickey_fuller_critical(n - 1) - 1) for n in (25, 50, 100)], [-12.5, -13.3, -13.7], atol=0.15)
