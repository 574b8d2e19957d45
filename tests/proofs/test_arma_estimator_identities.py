"""The exact algebra in the proofs and derivations about estimating ARMA models."""

import itertools

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import linalg, stats

from estimators import ARMA, arma_loglik, autocovariances, columns
from estimators.core.arrays import Array
from estimators.timeseries.autocovariance import bartlett_covariance


@pytest.fixture(params=range(3))
def rng(request: pytest.FixtureRequest) -> np.random.Generator:
    return np.random.default_rng(request.param)


def test_ar_ols_inverse_of_the_moment_matrix(rng: np.random.Generator) -> None:
    gamma = linalg.toeplitz(ARMA(rng.uniform(-0.3, 0.3, 3)).autocovariances(2))
    m, inverse = np.full((3, 1), rng.normal()), np.linalg.inv(gamma)
    Q = np.block([[np.ones((1, 1)), m.T], [m, gamma + m @ m.T]])
    assert_allclose(np.linalg.inv(Q), np.block([[1 + m.T @ inverse @ m, -m.T @ inverse], [-inverse @ m, inverse]]))


def test_ar_ols_error_and_residual_variance(rng: np.random.Generator) -> None:
    X, errors, beta = columns(1, *rng.normal(size=(2, 30))), rng.normal(size=30), rng.normal(size=3)
    b, squares, *_ = np.linalg.lstsq(X, X @ beta + errors)
    Q, g = X.T @ X / 30, X.T @ errors / 30
    assert_allclose(b - beta, np.linalg.solve(Q, g))
    assert_allclose(squares / 30, np.mean(errors**2) - g @ np.linalg.solve(Q, g))


def test_ar_ols_variance_in_an_ar2(rng: np.random.Generator) -> None:
    phi = rng.uniform(-0.45, 0.45, 2)
    assert_allclose(np.diag(np.linalg.inv(linalg.toeplitz(ARMA(phi).autocovariances(1)))), 1 - phi[1] ** 2)


def test_the_exact_ar1_likelihood(rng: np.random.Generator) -> None:
    phi, y = rng.uniform(-0.9, 0.9), rng.normal(size=12)
    squares = (1 - phi**2) * y[0] ** 2 + np.sum((y[1:] - phi * y[:-1]) ** 2)
    assert_allclose(arma_loglik(y, ARMA(phi)), -6 * np.log(2 * np.pi) + np.log(1 - phi**2) / 2 - squares / 2)


def test_sample_autocovariances_about_the_true_mean(rng: np.random.Generator) -> None:
    x, n, j = rng.normal(size=20), 20, 3
    expanded = x[j:] @ x[:-j] / n + (n - j) / n * x.mean() ** 2 - x.mean() * (x[j:] + x[:-j]).sum() / n
    assert_allclose(autocovariances(x + 5, j)[j], expanded)


def test_sample_autocovariances_covariance_of_products(rng: np.random.Generator) -> None:
    """Shocks with three values have few enough histories to take expectations exactly."""
    psi, eta, dates = np.r_[1, rng.normal(size=2)], rng.uniform(1.5, 6), 7
    signs = np.array(list(itertools.product((-1, 0, 1), repeat=dates)))
    chances = np.where(signs == 0, 1 - 1 / eta, 0.5 / eta).prod(axis=1)
    weights = np.array([np.roll(np.pad(psi, (0, dates - 3)), lag) for lag in range(5)])
    x, gamma = weights @ signs.T * np.sqrt(eta), weights @ weights[0]
    for i, j, k in itertools.product(range(3), repeat=3):
        exact = chances @ (x[0] * x[i] * x[k] * x[k + j]) - gamma[i] * gamma[j]
        pairs = gamma[k] * gamma[abs(k - i + j)] + gamma[k + j] * gamma[abs(k - i)]
        assert_allclose(exact, pairs + (eta - 3) * weights[[0, i, k, k + j]].prod(axis=0).sum(), atol=1e-10)


def test_sample_autocovariances_give_bartletts_formula(rng: np.random.Generator) -> None:
    process, eta, k = ARMA(*rng.uniform(-0.6, 0.6, 2)), rng.uniform(1, 9), np.arange(-90, 91)
    gamma = process.autocovariances(100)

    def entry(i: int, j: int) -> Array:
        pairs = gamma[abs(k)] @ gamma[abs(k - i + j)] + gamma[abs(k + j)] @ gamma[abs(k - i)]
        return (eta - 3) * gamma[i] * gamma[j] + pairs

    V, rho = np.array([[entry(i, j) for j in range(4)] for i in range(4)]), gamma / gamma[0]
    slopes = np.c_[-rho[1:4], np.eye(3)] / gamma[0]
    assert_allclose(slopes @ V @ slopes.T, bartlett_covariance(rho, 3), atol=1e-10)


def test_ma_moments_inverse_and_variance(rng: np.random.Generator) -> None:
    theta = rng.uniform(-0.9, 0.9)
    rho, t = theta / (1 + theta**2), theta**2

    def h(rho: complex) -> complex:
        return 2 * rho / (1 + (1 - 4 * rho**2) ** 0.5)

    bartlett, slope = bartlett_covariance(np.array([1, rho]), 1)[0, 0], h(rho + 1e-20j).imag / 1e-20
    assert_allclose(h(rho), theta)
    assert_allclose(bartlett, 1 - 3 * rho**2 + 4 * rho**4)
    assert_allclose(slope**2 * bartlett, (1 + t + 4 * t**2 + t**3 + t**4) / (1 - t) ** 2)


def test_ma_moments_likelihood_and_its_symmetry(rng: np.random.Generator) -> None:
    theta, sigma2, y = rng.uniform(0.2, 0.9), rng.uniform(0.5, 2), rng.normal(size=8)

    def by_recursion(theta: float, sigma2: float) -> float:
        e, r = [y[0]], [1 + theta**2]
        for value in y[1:]:
            e.append(value - theta * e[-1] / r[-1])
            r.append(1 + theta**2 - theta**2 / r[-1])
        return float(stats.norm.logpdf(e, scale=np.sqrt(sigma2 * np.array(r))).sum())

    joint = stats.multivariate_normal(cov=sigma2 * linalg.toeplitz([1 + theta**2, theta, *[0] * 6])).logpdf(y)
    assert_allclose([by_recursion(theta, sigma2), by_recursion(1 / theta, theta**2 * sigma2)], joint)


def test_arma_iv_regrouped_sum(rng: np.random.Generator) -> None:
    theta, (y, shocks) = rng.normal(), rng.normal(size=(2, 15))
    z, x = columns(1, y[:-2]), columns(1, y[1:-1])
    ends = theta * (np.array([1, y[0]]) * shocks[1] - x[-1] * shocks[-1])
    assert_allclose(z.T @ (shocks[2:] + theta * shocks[1:-1]), (z + theta * x).T @ shocks[2:] + ends)


def test_arma_iv_autocovariances_and_variance(rng: np.random.Generator) -> None:
    (phi, theta), mu = rng.uniform(-0.9, 0.9, 2), rng.normal()
    gamma0, gamma1 = ARMA(phi, theta).autocovariances(1)
    assert_allclose(gamma0, (1 + 2 * phi * theta + theta**2) / (1 - phi**2))
    assert_allclose([phi * gamma0 + theta, (phi + theta) * (1 + phi * theta) / (1 - phi**2)], gamma1)
    own, Q = (np.array([[1, mu], [mu, gamma + mu**2]]) for gamma in (gamma0, gamma1))
    sandwich = np.linalg.inv(Q) @ ((1 + theta**2) * own + theta * (Q + Q.T)) @ np.linalg.inv(Q).T
    assert_allclose(sandwich[1, 1], ((1 + theta**2) * gamma0 + 2 * theta * gamma1) / gamma1**2)


def test_the_arma_information_matrix(rng: np.random.Generator) -> None:
    phi, theta = rng.uniform(0.1, 0.8, 2)
    filters = np.array([phi, -theta])[:, None] ** np.arange(400)
    expected = (1 - np.array([phi, theta]) ** 2) * ((1 + phi * theta) / (phi + theta)) ** 2
    assert_allclose(np.diag(np.linalg.inv(filters @ filters.T)), expected)
