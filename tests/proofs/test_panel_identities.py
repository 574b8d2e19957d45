"""The exact algebra in chapter 8's proofs and derivations, on random inputs."""

import numpy as np
import pytest
from numpy.linalg import inv
from numpy.testing import assert_allclose

from estimators import Panel, between, columns, first_difference, hausman, ols, pooled, random_effects, within
from estimators.panel.specification import mundlak_regression

N, T = 12, 4
PANEL = Panel.balanced(N, T)
P = np.full((T, T), 1 / T)
M = np.eye(T) - P
seeds = pytest.mark.parametrize("seed", range(3))


def design(seed, k=2):
    """X is `(N, T, k)`. The effects are large, so that their estimated variance is positive."""
    rng = np.random.default_rng(seed)
    X, beta = rng.normal(size=(N, T, k)) + rng.normal(size=(N, 1, k)), rng.normal(size=k)
    effect, error = 3 * rng.normal(size=(N, 1)), rng.normal(size=(N, T))
    return X, beta, error, effect + X @ beta + error


def total(left, middle, right):
    return (np.atleast_3d(left).mT @ middle @ np.atleast_3d(right)).sum(axis=0)


@seeds
def test_fe_asymptotic(seed):
    X, beta, error, y = design(seed)
    assert_allclose([M @ M, M.T], [M, M], atol=1e-12)
    assert np.trace(M) == pytest.approx(T - 1)
    A, g = total(X, M, X), total(X, M, error)[:, 0]
    fit = within(y.ravel(), X.reshape(-1, 2), PANEL)
    assert_allclose(fit.params - beta, inv(A) @ g)
    assert_allclose(fit.sigma2 * (N * T - N - 2), total(error, M, error).item() - g @ inv(A) @ g)
    assert_allclose(fit.cov, fit.sigma2 * inv(A))
    dummies = ols(y.ravel(), np.c_[X.reshape(-1, 2), np.eye(N)[PANEL.unit]])
    assert_allclose(dummies.params, np.r_[fit.params, fit.effects])


@seeds
def test_first_differences_are_within_with_two_periods(seed):
    X, _, _, y = design(seed)
    data = y[:, :2].ravel(), X[:, :2].reshape(-1, 2), Panel.balanced(N, 2)
    assert_allclose(first_difference(*data).params, within(*data).params)


@seeds
def test_re_asymptotic(seed):
    Z, _, _, y = design(seed)
    X, (var_u, var_e) = np.dstack([np.ones((N, T)), Z]), np.random.default_rng(seed).uniform(0.5, 2, 2)
    psi, Sigma = var_e / (var_e + T * var_u), var_e * np.eye(T) + var_u
    K, root = M + psi * P, np.eye(T) - (1 - psi**0.5) * P
    assert_allclose([Sigma, var_e * inv(Sigma), root @ root], [var_e * (M + P / psi), K, K])
    assert_allclose(K @ Sigma @ K, var_e * K)
    assert_allclose(K @ (M + var_u * P), M + psi * var_u * P)
    assert np.linalg.eigvalsh(K)[0] == pytest.approx(psi)
    fit = random_effects(y.ravel(), X.reshape(-1, 3), PANEL, components=(var_u, var_e))
    assert_allclose(fit.params, inv(total(X, K, X)) @ total(X, K, y)[:, 0])
    slopes = inv(total(X, K, X) / N)[1:, 1:]
    assert_allclose(inv(slopes), total(Z, M, Z) / N + psi * T * np.cov(Z.mean(axis=1).T, bias=True))


@seeds
def test_re_asymptotic_components(seed):
    X, beta, _, y = design(seed)
    plain = ols(y.ravel(), X.reshape(-1, 2))
    e, eta, d = plain.resid.reshape(N, T), y - X @ beta, plain.params - beta
    for C in (M, P):
        expanded = total(eta, C, eta).item() - 2 * d @ total(X, C, eta)[:, 0] + d @ total(X, C, X) @ d
        assert_allclose(total(e, C, e).item(), expanded)
    fit = random_effects(y.ravel(), X.reshape(-1, 2), PANEL, components="pooled")
    assert_allclose(fit.raw_sigma2_u, total(e, T * P - np.eye(T), e).item() / (N * T * (T - 1)))
    assert_allclose(fit.sigma2_e, plain.sigma2 - fit.raw_sigma2_u)


@seeds
def test_weighted_slopes_and_the_hausman_statistic(seed):
    x, _, _, y = design(seed, k=1)
    data = y.ravel(), columns(1, x.ravel()), PANEL
    W, B = total(x, M, x).item(), N * T * x.mean(axis=1).var()
    fixed, across, random = within(y.ravel(), columns(x.ravel()), PANEL), between(*data), random_effects(*data)
    b_fe, b_b, psi = fixed.params[0], across.params[1], (1 - random.theta[0]) ** 2
    assert_allclose(random.raw_sigma2_u, across.sigma2 - fixed.sigma2 / T)
    assert_allclose(pooled(*data).params[1], (W * b_fe + B * b_b) / (W + B))
    assert_allclose(random.params[1], (W * b_fe + psi * B * b_b) / (W + psi * B))
    assert_allclose(mundlak_regression(random).params[1:], [b_fe, b_b - b_fe])
    one_variance = hausman(random, "within").stat
    assert_allclose(one_variance, (b_b - b_fe) ** 2 / (fixed.sigma2 * (1 / W + 1 / (psi * B))))
    assert_allclose(random.sigma2 / fixed.sigma2, 1 + (one_variance - 1) / (N * T - 2))
    assert (hausman(random).stat < 0) == (one_variance > 1 + (N * T - 2) * psi * B / W)


@seeds
def test_clustered_variance(seed):
    X, _, _, y = design(seed)
    fit = ols(y.ravel(), X.reshape(-1, 2), cov="cluster", clusters=PANEL.unit)
    scores, bread = (X * fit.resid.reshape(N, T, 1)).sum(axis=1), inv(total(X, np.eye(T), X))
    assert_allclose(scores.sum(axis=0), 0, atol=1e-9)
    assert_allclose(fit.cov, N / (N - 1) * (N * T - 1) / (N * T - 2) * bread @ scores.T @ scores @ bread)


@pytest.mark.parametrize("periods", [2, 3, 7])
def test_nickell_and_unit_root_moments(periods):
    g, t = np.random.default_rng(periods).uniform(-0.5, 0.9), np.arange(periods + 1)
    demean, cov = np.eye(periods) - 1 / periods, g ** np.abs(t[:, None] - t) / (1 - g**2)
    A, bottom = 1 - (1 - g**periods) / (periods * (1 - g)), np.trace(demean @ cov[:-1, :-1])
    assert_allclose(np.trace(demean @ cov[1:, :-1]) - g * bottom, -A / (1 - g))
    assert_allclose(bottom, (periods - 1 - 2 * g * A / (1 - g)) / (1 - g**2))
    assert_allclose([cov[0, 1] - cov[0, 0], 2 * (cov[0, 0] - cov[0, 1])], np.array([-1, 2]) / (1 + g))
    if periods == 2:
        assert_allclose([A, -A / (1 - g) / bottom], [(1 - g) / 2, -(1 + g) / 2])
    before = demean @ np.tri(periods, k=-1)
    assert_allclose([np.trace(before), (before**2).sum()], [-(periods - 1) / 2, (periods**2 - 1) / 6])
