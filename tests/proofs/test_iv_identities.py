"""The exact algebra in chapter 2's proofs and derivations, on random inputs."""

import numpy as np
import pytest
from numpy.linalg import inv, matrix_rank
from numpy.testing import assert_allclose

from estimators import anderson_rubin, columns, first_stage_f, hausman_contrast, iv, liml, ols, tsls, wu_hausman

N = 40


def design(seed, suspect=2, excluded=3):
    """W holds the exogenous regressors, which are the first columns of both X and Z."""
    rng = np.random.default_rng(seed)
    W, outside = np.column_stack([np.ones(N), rng.normal(size=N)]), rng.normal(size=(N, excluded))
    X2 = outside @ rng.normal(size=(excluded, suspect)) + rng.normal(size=(N, suspect))
    X, Z = np.column_stack([W, X2]), np.column_stack([W, outside])
    beta, u = rng.normal(size=X.shape[1]), rng.normal(size=N)
    return X, Z, beta, u, (X @ beta + u, W, X2, outside)


@pytest.mark.parametrize("seed", range(3))
def test_iv_asymptotic(seed):
    X, Z, beta, u, data = design(seed, excluded=2)
    fit, Q = iv(*data), Z.T @ X / N
    gap, e = fit.params - beta, fit.resid
    assert_allclose(gap, inv(Q) @ Z.T @ u / N)
    assert_allclose(e @ e, u @ u - 2 * gap @ X.T @ u + gap @ X.T @ X @ gap)
    assert_allclose(e**2 - u**2, -2 * u * (X @ gap) + (X @ gap) ** 2)
    assert_allclose(N * fit.cov, e @ e / (N - 4) * inv(Q) @ (Z.T @ Z / N) @ inv(Q).T)
    assert_allclose(N * fit.with_cov("hc0").cov, inv(Q) @ (Z.T * e**2 @ Z / N) @ inv(Q).T)


@pytest.mark.parametrize("seed", range(3))
def test_iv_asymptotic_with_surplus_instruments(seed):
    X, Z, beta, u, data = design(seed)
    fit, Q, R = tsls(*data), Z.T @ X / N, Z.T @ Z / N
    Pi = inv(R) @ Q
    assert_allclose(fit.params - beta, inv(Pi.T @ Q) @ Pi.T @ Z.T @ u / N)
    assert_allclose(inv(Pi.T @ Q) @ Pi.T @ R @ Pi @ inv(Pi.T @ Q).T, inv(Q.T @ inv(R) @ Q))
    assert_allclose(N * fit.cov, fit.sigma2 * inv(Q.T @ inv(R) @ Q))


@pytest.mark.parametrize("seed", range(3))
def test_wu_hausman(seed):
    X, Z, _, u, data = design(seed)
    fit, plain, fitted = tsls(*data), ols(data[0], X), Z @ inv(Z.T @ Z) @ Z.T @ X
    A, B, left = fitted.T @ fitted / N, X.T @ X / N, X - fitted
    C, D, d = fitted @ inv(A) - X @ inv(B), inv(A) - inv(B), fit.params - plain.params
    assert_allclose(d, C.T @ u / N)
    assert_allclose(C.T @ C / N, D)
    assert_allclose(B - A, left.T @ left / N, atol=1e-10)
    assert_allclose(D[2:, 2:], inv(A)[2:, 2:] @ (B - A)[2:, 2:] @ inv(B)[2:, 2:])
    assert matrix_rank(D, tol=1e-9) == 2
    assert_allclose(D[:, 2:] @ inv(D[2:, 2:]) @ D[2:], D)
    assert_allclose(N * d[2:] @ inv(D[2:, 2:]) @ d[2:] / plain.sigma2, hausman_contrast(fit, "ols").stat)
    assert_allclose(plain.rss / N, u @ u / N - (u @ X / N) @ inv(B) @ (X.T @ u / N))


@pytest.mark.parametrize("seed", range(3))
def test_the_contrast_is_a_function_of_the_regression_form(seed):
    fit = tsls(*design(seed, suspect=1)[-1])
    f = wu_hausman(fit).stat
    assert_allclose(hausman_contrast(fit, "ols").stat, (N - 3) * f / (f + N - 4))


@pytest.mark.parametrize("seed", range(3))
def test_two_stages_and_anderson_rubin_with_one_regressor(seed):
    rng = np.random.default_rng(seed)
    Z, (v, u) = rng.normal(size=(N, 3)), rng.normal(size=(2, N))
    x = Z[:, 0] + v
    y, ones = 1 + 2 * x + u, np.ones((N, 1))
    fit, first = tsls(y, ones, columns(x), Z), ols(x, columns(1, *Z.T))
    by_hand, centred = ols(y, columns(1, first.fitted)), first.fitted - x.mean()
    assert_allclose(fit.params[1] - 2, centred @ u / (centred @ centred))
    assert_allclose(by_hand.resid, fit.resid + fit.params[1] * first.resid)
    assert_allclose(fit.se[1], by_hand.se[1] * np.sqrt(fit.rss / by_hand.rss))
    assert_allclose(anderson_rubin(fit, 1e8).stat, first_stage_f(fit).stat, rtol=1e-6)
    best = liml(y, ones, columns(x), Z).params[1]
    assert all(anderson_rubin(fit, best).stat < anderson_rubin(fit, best + step).stat for step in (-1, -1e-3, 1e-3, 1))


@pytest.mark.parametrize("seed", range(3))
def test_the_omitted_variable_formula(seed):
    x, w, y = np.random.default_rng(seed).normal(size=(3, N))
    long, link = ols(y, columns(1, x, w)).params, ols(w, columns(1, x)).params
    assert_allclose(ols(y, columns(1, x)).params, long[:2] + long[2] * link)
