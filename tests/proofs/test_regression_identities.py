"""The algebra in the regression chapter's proofs and derivations, on random inputs."""

import numpy as np
import pytest
from numpy.linalg import inv
from numpy.testing import assert_allclose

from estimators import f_test, ols, wald_test, wls
from estimators.core.arrays import Array

N, K = 14, 4


class Regression:
    def __init__(self, seed: int) -> None:
        self.rng = np.random.default_rng(seed)
        self.X = np.column_stack([np.ones(N), self.rng.normal(1, 1, (N, K - 1))])
        self.beta, self.u = self.rng.normal(size=K), self.rng.normal(size=N)
        self.y = self.X @ self.beta + self.u
        self.fit = ols(self.y, self.X)
        self.b, self.e = self.fit.params, self.fit.resid
        self.inverse = inv(self.X.T @ self.X)
        self.A = self.inverse @ self.X.T
        self.M = np.eye(N) - self.X @ self.A


@pytest.fixture(params=range(3))
def r(request: pytest.FixtureRequest) -> Regression:
    return Regression(request.param)


def same(left: object, right: object) -> None:
    assert_allclose(np.asarray(left, float), np.asarray(right, float), rtol=1e-7, atol=1e-8)


def power(matrix: Array, exponent: float) -> Array:
    values, vectors = np.linalg.eigh(matrix)
    return vectors * values**exponent @ vectors.T


def test_ols_unbiased(r: Regression) -> None:
    same(r.b - r.beta, r.A @ r.u)
    same(r.A @ r.A.T, r.inverse)
    pair, squares = r.X[:, :2], N * r.X[:, 1].var()
    same(np.linalg.det(pair.T @ pair), N * squares)
    same(inv(pair.T @ pair)[1, 1], 1 / squares)


def test_s2_unbiased(r: Regression) -> None:
    same(r.M, r.M.T)
    same(r.M @ r.M, r.M)
    same(r.M @ r.X, 0)
    same(r.A @ r.M, 0)
    same(r.e, r.M @ r.u)
    same(r.e @ r.e, r.u @ r.M @ r.u)
    same(np.trace(r.M), N - K)


def test_ols_normal(r: Regression) -> None:
    values, vectors = np.linalg.eigh(r.M)
    C = vectors[:, K:]
    same(values, np.arange(N) >= K)
    same(C @ C.T, r.M)
    same(((C.T @ r.u) ** 2).sum(), (N - K) * r.fit.sigma2)


def test_gauss_markov(r: Regression) -> None:
    Z = r.rng.normal(size=(N, K))
    C = inv(Z.T @ r.X) @ Z.T
    D = C - r.A
    same(D @ r.X, 0)
    same(r.A @ D.T, 0)
    same(C @ r.y - r.b, D @ r.u)
    same(C @ C.T, r.inverse + D @ D.T)


def test_ols_consistent(r: Regression) -> None:
    Q, g, d = r.X.T @ r.X / N, r.X.T @ r.u / N, r.b - r.beta
    same(d, inv(Q) @ g)
    same((r.e**2).mean(), (r.u**2).mean() - 2 * d @ g + d @ Q @ d)


def test_ols_asymptotic(r: Regression) -> None:
    X, d = r.X, r.b - r.beta
    first = np.einsum("i,ij,il->jl", r.u**2, X, X)
    second = np.einsum("p,i,ip,ij,il->jl", d, r.u, X, X, X)
    third = np.einsum("p,q,ip,iq,ij,il->jl", d, d, X, X, X, X)
    S, Q = X.T * r.e**2 @ X / N, X.T @ X / N
    same(S, (first - 2 * second + third) / N)
    same(np.diag(inv(Q) @ S @ inv(Q)) / N, r.fit.with_cov("hc0").se ** 2)


def test_exact_tests(r: Regression) -> None:
    R, s2 = np.eye(K)[1:], r.fit.sigma2
    C, means = R @ r.inverse @ R.T, r.X[:, 1:].mean(axis=0)
    v, Z, T = power(C, -0.5) @ R @ r.b, r.X[:, 1:] - means, np.eye(K)
    T[0, 1:] = means
    middle = np.eye(K) / N
    middle[1:, 1:] = inv(Z.T @ Z)
    F = f_test(r.fit, R).stat
    same(F, v @ v / (K - 1) / s2)
    same(np.column_stack([np.ones(N), Z]) @ T, r.X)
    same(inv(T) @ middle @ inv(T).T, r.inverse)
    same(C, inv(Z.T @ Z))
    same(N * r.y.var(), ((Z @ R @ r.b) ** 2).sum() + r.e @ r.e)
    same(F, (r.fit.r2 / (K - 1)) / ((1 - r.fit.r2) / (N - K)))
    same(f_test(r.fit, R[0]).stat, r.fit.tvalues[1] ** 2)


def test_asymptotic_tests(r: Regression) -> None:
    R, V = np.eye(K)[1:], N * r.fit.sigma2 * r.inverse
    W = N * (R @ r.b) @ inv(R @ V @ R.T) @ (R @ r.b)
    same(W, wald_test(r.fit, R).stat)
    same(W, (K - 1) * f_test(r.fit, R).stat)
    same(W, (N - K) * r.fit.r2 / (1 - r.fit.r2))


def test_delta_method(r: Regression) -> None:
    beta, V, step = r.beta[:3], r.inverse[:3, :3], 1e-20
    theta = -beta[1] / (2 * beta[2])
    # A complex step differentiates without rounding error.
    G = np.array([(-t[1] / (2 * t[2])).imag / step for t in beta + 1j * step * np.eye(3)])
    same(G, -np.array([0, 1, 2 * theta]) / (2 * beta[2]))
    same(G @ V @ G, (V[1, 1] + 4 * theta * V[1, 2] + 4 * theta**2 * V[2, 2]) / (4 * beta[2] ** 2))


def test_gls(r: Regression) -> None:
    omega = np.cov(r.rng.normal(size=(N, 3 * N)))
    root, variance = power(omega, -0.5), inv(r.X.T @ inv(omega) @ r.X)
    same(root @ omega @ root, np.eye(N))
    same(ols(root @ r.y, root @ r.X).params, variance @ r.X.T @ inv(omega) @ r.y)
    assert np.linalg.eigvalsh(r.A @ omega @ r.A.T - variance).min() > 0

    pair, variances = r.X[:, :2], np.diag(omega)
    weights = wls(np.eye(N), pair, variances).params[:, 1]
    centred = pair[:, 1] - np.average(pair[:, 1], weights=1 / variances)
    same(weights**2 @ variances, 1 / (centred**2 / variances).sum())


def test_leverage_gives_the_leave_one_out_error(r: Regression) -> None:
    same(r.fit.leverage, 1 - np.diag(r.M))
    same(r.y[0] - r.X[0] @ ols(r.y[1:], r.X[1:]).params, r.e[0] / (1 - r.fit.leverage[0]))


def test_adjusted_r2_rises_when_t_exceeds_one(r: Regression) -> None:
    for j in range(1, K):
        shorter = ols(r.y, np.delete(r.X, j, axis=1))
        assert (r.fit.r2_adjusted > shorter.r2_adjusted) == (abs(r.fit.tvalues[j]) > 1)


def test_noncentrality_of_two_correlated_slopes(r: Regression) -> None:
    c = r.rng.uniform()
    moments = np.array([[1, c], [c, 1]])
    same(inv(moments)[0, 0], 1 / (1 - c**2))
    for sign in (1, -1):
        same(np.array([1, sign]) @ moments @ [1, sign], 2 * (1 + sign * c))


def test_quasi_differencing_whitens_ar1_errors(r: Regression) -> None:
    rho = r.rng.uniform(-0.9, 0.9)
    transform = np.eye(N) - rho * np.eye(N, k=-1)
    transform[0, 0] = np.sqrt(1 - rho**2)
    omega = rho ** np.abs(np.subtract.outer(np.arange(N), np.arange(N)))
    same(transform @ omega @ transform.T, (1 - rho**2) * np.eye(N))


def test_ols_ml(r: Regression) -> None:
    d = r.b - r.beta
    same(r.u @ r.u, r.e @ r.e + d @ r.X.T @ r.X @ d)
    same(r.fit.sigma2_ml, r.e @ r.e / N)


def test_mean_squared_residuals(r: Regression) -> None:
    variances = r.rng.uniform(0.5, 3, N)
    same(np.diag(r.M * variances @ r.M), r.M**2 @ variances)
    same((r.M**2).sum(axis=1), 1 - r.fit.leverage)
    same(r.A**2 @ ((r.M**2).sum(axis=1) / (1 - r.fit.leverage)), np.diag(r.inverse))
    centred = r.X[:, 1] - r.X[:, 1].mean()
    same(ols(r.y, r.X[:, :2]).leverage, 1 / N + centred**2 / (centred @ centred))


def test_newey_west_slope_variance(r: Regression) -> None:
    x, lags = r.X[:, 1], 3
    fit = ols(r.y, r.X[:, :2])
    z = (x - x.mean()) * fit.resid
    S = (z @ z + 2 * sum((1 - j / (lags + 1)) * z[j:] @ z[:-j] for j in range(1, lags + 1))) / N
    same(fit.with_cov("hac", lags=lags).se[1], np.sqrt(S / N) / x.var())
    same(fit.with_cov("hac", lags=0).se, fit.with_cov("hc0").se)
