"""The exact algebra in the nonparametric chapter's proofs and derivations, on random inputs."""

import itertools

import numpy as np
import pytest
from scipy import integrate, stats

from estimators import columns, density_cross_validation, kernel_density, local_linear, nadaraya_watson, ols, wls
from lessons.chapters.nonparametric.kde_bandwidth.model import EDGE, LAWS
from lessons.chapters.nonparametric.kde_rates.model import best_bandwidth, moments
from lessons.chapters.nonparametric.mixtures import GAUSSIAN_ROUGHNESS


@pytest.fixture
def rng():
    return np.random.default_rng(9)


def normal_rule(d, points=24):
    """Nodes and weights that integrate against the product of d standard normal kernels."""
    nodes, weights = np.polynomial.hermite_e.hermegauss(points)
    grid = np.array(list(itertools.product(range(points), repeat=d)))
    return nodes[grid], (weights / weights.sum())[grid].prod(axis=1)


def test_kernel_limit_change_of_variable(rng):
    x, h, g = rng.normal(), rng.uniform(0.2, 0.6), stats.logistic.pdf
    u, weights = normal_rule(1)
    direct = integrate.quad(lambda v: stats.norm.pdf((v - x) / h) / h * g(v), -10, 10)[0]
    assert direct == pytest.approx(weights @ g(x + h * u[:, 0]))


def test_kernel_limit_at_a_jump():
    law = LAWS["edge"]
    assert law.pdf(EDGE, 1e-5) == pytest.approx(law.pdf(EDGE) / 2)


def test_the_density_with_an_edge_has_exact_moments(rng):
    law, x, h = LAWS["edge"], rng.uniform(-2, -1), rng.uniform(0.2, 1)

    def over_support(function):
        return integrate.quad(function, EDGE, 15)[0]

    mean, square = (over_support(lambda v, p=p: stats.norm.pdf(v, x, h) ** p * law.pdf(v)) for p in (1, 2))
    assert law.pdf(x, h) == pytest.approx(mean)
    assert law.variance(x, h, 7) == pytest.approx((square - mean**2) / 7)
    assert law.overlap(h**2) == pytest.approx(over_support(lambda v: law.pdf(v, h) * law.pdf(v)))
    assert law.overlap(derivative=True) == pytest.approx(over_support(lambda v: law.curvature(v) ** 2))


def test_kde_mse_kernel_moments(rng):
    (u, weights), a, H = normal_rule(3, 4), rng.normal(size=3), rng.normal(size=(3, 3))
    assert weights @ u @ a == pytest.approx(0, abs=1e-12)
    assert weights @ np.einsum("ij,jk,ik->i", u, H, u) == pytest.approx(np.trace(H))
    assert weights @ (u**2).sum(axis=1) == pytest.approx(3)


@pytest.mark.parametrize("d", [1, 2, 3])
def test_kde_mse_leading_terms(rng, d):
    """A correlated normal density, away from its centre. A Gaussian kernel adds h²I to its covariance."""
    root, x, h = rng.normal(size=(d, d)), rng.normal(size=d), 1e-4
    cov = root @ root.T + np.eye(d)
    f, mean, half = (stats.multivariate_normal.pdf(x, cov=cov + v * np.eye(d)) for v in (0, h**2, h**2 / 2))
    inverse = np.linalg.inv(cov)
    H = f * (inverse @ np.outer(x, x) @ inverse - inverse)
    assert (mean - f) / h**2 == pytest.approx(np.trace(H) / 2, rel=1e-3)
    assert GAUSSIAN_ROUGHNESS**d * half - h**d * mean**2 == pytest.approx(GAUSSIAN_ROUGHNESS**d * f, rel=1e-3)


def test_kde_asymptotic_decomposition_and_bound(rng):
    n, d, h = 40, 2, 0.7
    data, f, mean = rng.normal(size=(n, d)), 1 / (2 * np.pi), 1 / (2 * np.pi * (1 + h**2))
    Z = np.sqrt(h**d / n) * (stats.norm.pdf(data / h).prod(axis=1) / h**d - mean)
    scale, estimate = np.sqrt(n * h**d), kernel_density(data, np.zeros((1, d)), bandwidth=h).value[0]
    assert scale * (estimate - f) == pytest.approx(Z.sum() + scale * (mean - f))
    assert np.abs(Z).max() <= stats.norm.pdf(0) ** d / scale


def test_cross_validation_criterion(rng):
    x, h, grid = rng.normal(size=15), 0.4, np.linspace(-9, 9, 1801)
    left_out = [kernel_density(np.delete(x, i), [x[i]], bandwidth=h).value[0] for i in range(len(x))]
    square = np.trapezoid(kernel_density(x, grid, bandwidth=h).value ** 2, grid)
    assert density_cross_validation(x, h) == pytest.approx(square - 2 * np.mean(left_out))


@pytest.mark.parametrize("d", [1, 4])
def test_the_best_bandwidth_makes_squared_bias_d_quarters_of_the_variance(d):
    n = 1e4 ** (d + 4)
    mean, variance = moments(best_bandwidth(n, d), n, d)
    assert (mean - 1) ** 2 / variance == pytest.approx(d / 4, rel=1e-3)


def test_misspecification_moments(rng):
    (z, weights), mu = normal_rule(1), rng.normal()
    z = z[:, 0]
    assert (mu + z) ** 2 - (1 - mu**2 + 2 * mu * (mu + z)) == pytest.approx(z**2 - 1)
    assert [weights @ term for term in (z * (mu + z) ** 2, (z**2 - 1) ** 2, z**2 * (z**2 - 1) ** 2)] == pytest.approx(
        [2 * mu, 2, 10]
    )


def test_kernel_regression_of_a_straight_line(rng):
    x, (a, slope), at, h = rng.random(30), rng.normal(size=2), 0.1, 0.2
    centre = np.average(x, weights=stats.norm.pdf((x - at) / h))
    assert nadaraya_watson(a + slope * x, x, [at], bandwidth=h).value[0] == pytest.approx(a + slope * centre)
    assert local_linear(a + slope * x, x, [at], bandwidth=h).value[0] == pytest.approx(a + slope * at)


def test_partially_linear_error_decomposition(rng):
    (x, g, e), beta, smoother = rng.normal(size=(3, 20)), rng.normal(), rng.random((20, 20))
    x_left, g_left, e_left, y_left = (v - smoother @ v for v in (x, g, e, beta * x + g + e))
    assert ols(y_left, columns(x_left)).params[0] - beta == pytest.approx(
        x_left @ (g_left + e_left) / (x_left @ x_left)
    )


@pytest.mark.parametrize(("function", "order"), [(lambda z: np.cos(np.pi * z / 2), 4), (lambda z: z, 3)])
def test_partially_linear_bias_is_of_lower_order_with_a_slope_at_the_boundary(function, order):
    z = (np.arange(800) + 0.5) / 200 - 2
    wide, narrow = (
        np.mean((function(z) - nadaraya_watson(function(z), z, z, bandwidth=h).value) ** 2) for h in (0.1, 0.05)
    )
    assert np.log2(wide / narrow) == pytest.approx(order, abs=0.1)


def test_single_index_integration_by_parts(rng):
    (u, weights), root, beta = normal_rule(2), np.eye(2) + 0.2 * rng.normal(size=(2, 2)), rng.uniform(0.3, 1, 2)
    x = u @ root.T
    slopes = np.linalg.solve(root @ root.T, (weights * np.sin(x @ beta)) @ x)
    assert slopes == pytest.approx(weights @ np.cos(x @ beta) * beta)


def test_adaptive_gls_cost_of_wrong_weights(rng):
    x, variance, error = rng.normal(size=50), rng.uniform(0.5, 3, 50), 0.3 * rng.uniform(-1, 1, 50)
    weights, shares = (1 + error) / variance, x**2 / variance / np.sum(x**2 / variance)
    ratio = np.mean(weights**2 * variance * x**2) / np.mean(weights * x**2) ** 2 * np.mean(x**2 / variance)
    assert ratio == pytest.approx(1 + (shares @ error**2 - (shares @ error) ** 2) / (1 + shares @ error) ** 2)


def test_adaptive_gls_needs_weighted_means(rng):
    (x, y), variance = rng.normal(size=(2, 30)), rng.uniform(0.2, 3, 30)
    x_left, y_left = (v - np.average(v, weights=1 / variance) for v in (x, y))
    assert wls(y_left, columns(x_left), variance).params[0] == pytest.approx(wls(y, columns(1, x), variance).params[1])
