"""The algebra in the chapter on GMM inference, on random inputs."""

from types import SimpleNamespace

import numpy as np
import pytest
from numpy.linalg import inv, norm
from numpy.testing import assert_allclose

from estimators import linear_gmm, restriction_tests
from estimators.core.arrays import Array

L, K, R = 5, 3, 2


@pytest.fixture
def m() -> SimpleNamespace:
    """Moments g + Gθ and restrictions Aθ = 0. Being linear, they make every expansion exact."""
    rng = np.random.default_rng(1)
    S, W = (root @ root.T for root in rng.normal(size=(2, L, 2 * L)))
    G, A, (g, other) = rng.normal(size=(L, K)), rng.normal(size=(R, K)), rng.normal(size=(2, L))
    return SimpleNamespace(S=S, W=W, G=G, A=A, g=g, other=other, V=inv(G.T @ inv(S) @ G))


def test_gmm_consistent_gap_between_the_objectives(m: SimpleNamespace) -> None:
    gap, d = m.g @ m.S @ m.g - m.other @ m.W @ m.other, norm(m.g - m.other)
    assert_allclose(gap, (m.g - m.other) @ m.S @ (m.g + m.other) + m.other @ (m.S - m.W) @ m.other)
    assert abs(gap) <= d * norm(m.S) * (d + 2 * norm(m.other)) + norm(m.other) ** 2 * norm(m.S - m.W)


def test_gmm_asymptotic_solution_and_sandwich(m: SimpleNamespace) -> None:
    between = m.G + 0.1 * np.random.default_rng(2).normal(size=(L, K))
    error = -inv(m.G.T @ m.W @ between) @ m.G.T @ m.W @ m.g
    assert_allclose(m.G.T @ m.W @ (m.g + between @ error), 0, atol=1e-9)
    B = inv(m.G.T @ m.W @ m.G) @ m.G.T @ m.W
    assert_allclose(B @ m.G, np.eye(K), atol=1e-9)
    assert_allclose(m.V @ m.G.T @ inv(m.S) @ m.S @ inv(m.S) @ m.G @ m.V, m.V)


def test_gmm_lm_multiplier_and_the_three_statistics(m: SimpleNamespace) -> None:
    weight, omega = inv(m.S), m.A @ m.V @ m.A.T
    free = -m.V @ m.G.T @ weight @ m.g
    conditions = np.block([[inv(m.V), m.A.T], [m.A, np.zeros((R, R))]])
    tied, nu = np.split(np.linalg.solve(conditions, np.r_[-m.G.T @ weight @ m.g, np.zeros(R)]), [K])
    assert_allclose(nu, inv(omega) @ m.A @ free)
    assert_allclose(free - tied, m.V @ m.A.T @ inv(omega) @ m.A @ free)
    at_free, at_tied = m.g + m.G @ free, m.g + m.G @ tied
    wald, slope = (m.A @ free) @ inv(omega) @ (m.A @ free), m.G.T @ weight @ at_tied
    distance = at_tied @ weight @ at_tied - at_free @ weight @ at_free
    assert_allclose([slope @ m.V @ slope, nu @ omega @ nu, distance, (tied - free) @ inv(m.V) @ (tied - free)], wald)


def test_gmm_wald_under_a_bent_or_squared_restriction() -> None:
    fit = linear_gmm(np.random.default_rng(3).normal(1, 1, size=40), np.ones((40, 1)), None, None)
    d, plain = fit.params[0] - 0.5, restriction_tests(fit, lambda beta: beta - 0.5).wald.stat
    bent = restriction_tests(fit, lambda beta: np.expm1(2 * (beta - 0.5)) / 2).wald.stat
    assert_allclose(bent, plain * (-np.expm1(-2 * d) / (2 * d)) ** 2, rtol=1e-6)
    squared = restriction_tests(fit, lambda beta: (np.expm1(2 * (beta - 0.5)) / 2) ** 2).wald.stat
    assert_allclose(squared, bent / 4, rtol=1e-6)


def test_j_test_is_a_squared_residual(m: SimpleNamespace) -> None:
    values, vectors = np.linalg.eigh(m.S)
    C = vectors / np.sqrt(values) @ vectors.T
    H = C @ m.G
    M = np.eye(L) - H @ inv(H.T @ H) @ H.T
    left = m.g - m.G @ m.V @ m.G.T @ inv(m.S) @ m.g
    assert_allclose(C @ left, M @ C @ m.g)
    assert_allclose(left @ inv(m.S) @ left, m.g @ C @ M @ C @ m.g)
    assert_allclose(np.linalg.eigvalsh(M), [0] * K + [1] * (L - K), atol=1e-9)


def test_continuous_updating_adjusts_the_derivative() -> None:
    rng = np.random.default_rng(4)
    Z, (x, y) = rng.normal(size=(30, 3)), rng.normal(size=(2, 30))

    def objective(b: float) -> Array:
        g = Z * (y - b * x)[:, None]
        return np.asarray(g.mean(axis=0) @ inv(g.T @ g / 30) @ g.mean(axis=0))

    g, slopes = Z * (y - 0.3 * x)[:, None], -Z * x[:, None]
    weighted = inv(g.T @ g / 30) @ g.mean(axis=0)
    adjusted = slopes.mean(axis=0) - slopes.T @ g / 30 @ weighted
    assert_allclose((objective(0.3 + 1e-6) - objective(0.3 - 1e-6)) / 2e-6, 2 * adjusted @ weighted, rtol=1e-6)


def test_j_test_of_two_estimates_is_their_squared_difference() -> None:
    b, s = np.random.default_rng(5).uniform(0.5, 2, size=(2, 2))
    left = b - s[::-1] @ b / s.sum()
    assert_allclose(left, s * [1, -1] * (b[0] - b[1]) / s.sum())
    assert_allclose(left**2 @ (1 / s), (b[0] - b[1]) ** 2 / s.sum())
