"""The algebra in the chapter on moments, on random inputs."""

import numpy as np
from numpy.linalg import inv
from numpy.testing import assert_allclose

from estimators import linear_gmm, tsls
from estimators.core.arrays import Array


def _positive_definite(rng: np.random.Generator, size: int) -> Array:
    root = rng.normal(size=(size, 2 * size))
    return root @ root.T


def test_optimal_weights_formula_cancels_weights_and_includes_2sls() -> None:
    rng = np.random.default_rng(1)
    X, Z, y, W = rng.normal(size=(30, 2)), rng.normal(size=(30, 4)), rng.normal(size=30), _positive_definite(rng, 4)

    def formula(Z: Array, W: Array) -> Array:
        return inv(X.T @ Z @ W @ Z.T @ X) @ X.T @ Z @ W @ Z.T @ y

    assert_allclose(formula(Z, W), linear_gmm(y, None, X, Z, method="one-step", weight=W).params)
    assert_allclose(formula(Z[:, :2], W[:2, :2]), inv(Z[:, :2].T @ X) @ Z[:, :2].T @ y)
    assert_allclose(formula(Z, inv(Z.T @ Z / 30)), tsls(y, None, X, Z).params)
    beta, G = rng.normal(size=2), Z.T @ X / 30
    assert_allclose(formula(Z, W) - beta, inv(G.T @ W @ G) @ G.T @ W @ Z.T @ (y - X @ beta) / 30)


def test_optimal_weights_excess_variance_is_a_square() -> None:
    rng = np.random.default_rng(2)
    G, S, W = rng.normal(size=(5, 2)), _positive_definite(rng, 5), _positive_definite(rng, 5)
    bread, least = inv(G.T @ W @ G), inv(G.T @ inv(S) @ G)
    B, best = bread @ G.T @ W, least @ G.T @ inv(S)
    assert_allclose(B @ S @ best.T, least)
    assert_allclose((B - best) @ S @ (B - best).T, bread @ G.T @ W @ S @ W @ G @ bread - least)


def test_optimal_weights_expansion_of_the_estimated_variance() -> None:
    rng = np.random.default_rng(3)
    X, Z, u, d = rng.normal(size=(20, 2)), rng.normal(size=(20, 3)), rng.normal(size=20), rng.normal(size=2)
    expanded = (
        np.einsum("i,ia,ib", u**2, Z, Z)
        - 2 * np.einsum("j,ij,i,ia,ib", d, X, u, Z, Z)
        + np.einsum("j,m,ij,im,ia,ib", d, d, X, X, Z, Z)
    )
    assert_allclose(np.einsum("i,ia,ib", (u - X @ d) ** 2, Z, Z), expanded)


def test_optimal_weights_diagonal_case_averages_the_separate_estimates() -> None:
    rng = np.random.default_rng(4)
    x, y, Z = rng.normal(size=30), rng.normal(size=30), rng.normal(size=(30, 3))
    w, s = rng.uniform(0.5, 2, size=(2, 3))
    pulls, G = w * (Z.T @ x) ** 2, np.full(3, 0.6)
    fit = linear_gmm(y, None, x[:, None], Z, method="one-step", weight=np.diag(w))
    assert_allclose(fit.params[0], pulls @ (Z.T @ y / (Z.T @ x)) / pulls.sum())
    assert_allclose(G @ (w * s * w * G) / (G @ (w * G)) ** 2, (w / w.sum()) ** 2 @ s / 0.6**2)


def test_system_gmm_subtracts_the_predictable_part_of_the_first_moment() -> None:
    link, g = 0.6, np.random.default_rng(5).normal(size=3)
    G, S = np.array([[0.8, 0], [0, 0.8], [0, 0]]), np.array([[1, 0, link], [0, 1, 0], [link, 0, 1]])
    V = inv(G.T @ inv(S) @ G)
    assert_allclose(V @ G.T @ inv(S) @ g, np.array([g[0] - link * g[2], g[1]]) / 0.8)
    assert_allclose(np.diag(V), np.array([1 - link**2, 1]) / 0.8**2)


def test_system_gmm_objective_completes_the_square() -> None:
    link, m = 0.6, np.random.default_rng(6).normal(size=3)
    S = np.array([[1, 0, link], [0, 1, 0], [link, 0, 1]])
    assert_allclose(m @ inv(S) @ m, (m[0] - link * m[2]) ** 2 / (1 - link**2) + m[1] ** 2 + m[2] ** 2)


def test_gmm_averages_the_separate_estimates_for_any_weights() -> None:
    rng = np.random.default_rng(7)
    x, Z, y, W = rng.normal(size=30), rng.normal(size=(30, 4)), rng.normal(size=30), _positive_definite(rng, 4)
    p, q = Z.T @ x, Z.T @ y
    shares = p * (W @ p) / (p @ W @ p)
    assert_allclose(shares @ (q / p), linear_gmm(y, None, x[:, None], Z, method="one-step", weight=W).params[0])
