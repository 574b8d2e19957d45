"""The exact algebra in the proofs and derivations about extremum estimators."""

import itertools

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, stats

from estimators import columns, ols, regression_ml
from estimators.core.arrays import Array


@pytest.fixture(params=range(3))
def rng(request: pytest.FixtureRequest) -> np.random.Generator:
    return np.random.default_rng(request.param)


def test_extremum_compact_loses_at_most_twice_the_gap(rng: np.random.Generator) -> None:
    limit, noise = rng.normal(size=(2, 500, 20))
    reached = limit[np.arange(500), (limit + noise).argmax(axis=1)]
    assert (reached >= limit.max(axis=1) - 2 * np.abs(noise).max(axis=1)).all()


def test_extremum_concave_normal_density_after_reparametrising(rng: np.random.Generator) -> None:
    (y, x, beta), sigma = rng.normal(size=3), rng.uniform(0.5, 2)
    first, second = beta / sigma, 1 / sigma
    concave = np.log(second) - (second * y - x * first) ** 2 / 2
    assert_allclose(stats.norm.logpdf(y, x * beta, sigma), concave - np.log(2 * np.pi) / 2)


def test_extremum_asymptotic_error_of_a_quadratic_objective(rng: np.random.Generator) -> None:
    root, gradients = rng.normal(size=(6, 3)), rng.normal(size=(3, 40))
    A = root.T @ root
    found = optimize.minimize(lambda error: error @ A @ error / 2 - gradients[:, 0] @ error, np.zeros(3), tol=1e-10)
    bread = np.linalg.inv(A)
    assert_allclose(found.x, bread @ gradients[:, 0], atol=1e-5)
    assert_allclose(np.cov(bread @ gradients), bread @ np.cov(gradients) @ bread)


def test_m_asymptotic_exponential_score_hessian_and_sandwich(rng: np.random.Generator) -> None:
    Z, y = columns(1, rng.normal(size=40)), rng.exponential(size=40)
    fit = regression_ml(y, Z, "exponential", cov="sandwich")

    def scores(theta: Array) -> Array:
        return Z * (y / np.exp(Z @ theta) - 1)[:, None]

    densities = optimize.approx_fprime(fit.params, lambda theta: stats.expon.logpdf(y, scale=np.exp(Z @ theta)))
    assert_allclose(densities, scores(fit.params), atol=1e-5)
    A, B = Z.T * (y / np.exp(Z @ fit.params)) @ Z / 40, scores(fit.params).T @ scores(fit.params) / 40
    assert_allclose(optimize.approx_fprime(fit.params, lambda theta: scores(theta).mean(axis=0)), -A, atol=1e-5)
    assert_allclose(fit.cov, np.linalg.inv(A) @ B @ np.linalg.inv(A) / 40, atol=1e-7)


def test_the_normal_likelihood_gives_rescaled_ols_errors_and_hc0(rng: np.random.Generator) -> None:
    X, y = columns(1, *rng.normal(size=(2, 25))), rng.exponential(size=25)
    likelihood, formula = regression_ml(y, X), ols(y, X)
    assert_allclose(likelihood.with_cov("hessian").se[:3], formula.se * np.sqrt(22 / 25), rtol=1e-5)
    assert_allclose(likelihood.with_cov("sandwich").se[:3], formula.with_cov("hc0").se, rtol=1e-5)


def test_inverse_variance_weights_are_best_for_a_system(rng: np.random.Generator) -> None:
    J, root = rng.normal(size=(10, 2, 2)), rng.normal(size=(5, 2))
    sigma = root.T @ root

    def sandwich(W: Array) -> Array:
        bread = np.linalg.inv((J.mT @ W @ J).sum(axis=0))
        return bread @ (J.mT @ W @ sigma @ W @ J).sum(axis=0) @ bread

    best = np.linalg.inv((J.mT @ np.linalg.inv(sigma) @ J).sum(axis=0))
    assert_allclose(sandwich(np.linalg.inv(sigma)), best)
    for W in (np.eye(2), np.diag([1.0, 0])):
        assert np.linalg.eigvalsh(sandwich(W) - best).min() > -1e-12


def test_bootstrap_variances_over_every_resample(rng: np.random.Generator) -> None:
    x, y = rng.normal(size=(2, 5))
    fit, w = ols(y, columns(1, x)), (x - x.mean()) / (5 * x.var())
    wild = np.array(list(itertools.product((-1, 1), repeat=5))) * fit.resid
    residual = np.array(list(itertools.product(fit.resid, repeat=5)))
    slopes = [ols(fit.fitted + errors, columns(1, x)).params[:, 1] for errors in (wild, residual)]
    assert_allclose([w**2 @ fit.resid**2, fit.with_cov("hc0").cov[1, 1]], slopes[0].var())
    assert_allclose(slopes[1].var(), w @ w * np.mean(fit.resid**2))


def test_ols_ml_sum_of_squares_and_score(rng: np.random.Generator) -> None:
    X, u, beta, sigma2 = rng.normal(size=(12, 3)), rng.normal(size=12), rng.normal(size=3), rng.uniform(0.5, 2)
    y = X @ beta + u
    fit = ols(y, X)
    error = fit.params - beta
    assert_allclose(u @ u, fit.resid @ fit.resid + error @ X.T @ X @ error)
    score = optimize.approx_fprime(beta, lambda beta: stats.norm.logpdf(y, X @ beta, np.sqrt(sigma2)).sum())
    assert_allclose(error, sigma2 * np.linalg.inv(X.T @ X) @ score, atol=1e-5)


def test_ols_ml_variance_of_the_difference_from_an_unbiased_estimator(rng: np.random.Generator) -> None:
    X, Z = rng.normal(size=(2, 12, 3))
    other, own = np.linalg.solve(Z.T @ X, Z.T), np.linalg.pinv(X)
    assert_allclose((other - own) @ (other - own).T, other @ other.T - np.linalg.inv(X.T @ X), atol=1e-9)
