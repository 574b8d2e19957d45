"""The algebra in the proofs and derivations on unobservable variables, on random inputs."""

import numpy as np
import pytest
from scipy import linalg

from estimators import Latent, PathModel, mimic, minimum_distance
from lessons.chapters import experiments
from lessons.chapters.unobservables.exact_data import with_reduced_form
from lessons.chapters.unobservables.latent_exogenous.model import MODELS
from lessons.chapters.unobservables.latent_exogenous.pictures import least_distance
from lessons.chapters.unobservables.latent_simultaneous import pictures as system
from lessons.montecarlo import Streams

K, M = 4, 3
inv = np.linalg.inv


@pytest.fixture(params=range(3))
def rng(request):
    return np.random.default_rng(request.param)


def positive(rng, size):
    root = rng.normal(size=(size, size))
    return root @ root.T + np.eye(size)


def one_unobservable(rng, causes=K, indicators=M):
    """α, β with a last loading of 1, and the derivative G of the stacked rows of αβ'."""
    alpha, beta = rng.normal(size=causes), np.r_[rng.normal(size=indicators - 1), 1]
    G = np.c_[np.kron(np.eye(causes), beta[:, None]), np.kron(alpha[:, None], np.eye(indicators)[:, :-1])]
    return alpha, beta, G


def response(G, sigma, W):
    return inv(G.T @ np.kron(sigma, W) @ G) @ G.T @ np.kron(sigma, W)


def sandwich(G, sigma, W, omega):
    bread = inv(G.T @ np.kron(sigma, W) @ G)
    return bread @ G.T @ np.kron(sigma, W @ omega @ W) @ G @ bread


def distance(B, S, W):
    return np.trace(W @ B.T @ S @ B)


def minors(pi):
    return pi[1:, :-1] * pi[0, -1] - np.outer(pi[1:, -1], pi[0, :-1])


def test_rank_one(rng):
    alpha, beta, G = one_unobservable(rng)
    pi = np.outer(alpha, beta)
    assert pi[:, -1] == pytest.approx(alpha) and pi[1] / pi[1, -1] == pytest.approx(beta)
    assert minors(pi) == pytest.approx(0) and minors(pi).size == K * M - np.linalg.matrix_rank(G)
    free = rng.normal(size=(K, M))
    free[1:, :-1] -= minors(free) / free[0, -1]
    assert np.linalg.matrix_rank(free, 1e-9) == 1
    # A zero first row satisfies the restrictions at any rank.
    free = np.r_[np.zeros((1, M)), rng.normal(size=(K - 1, M))]
    assert not minors(free).any() and np.linalg.matrix_rank(free) > 1


def test_md_consistent(rng):
    B, S, W = rng.normal(size=(K, M)), positive(rng, K), positive(rng, M)
    (w, q), s = np.linalg.eigh(W), np.linalg.eigvalsh(S)
    assert distance(B, S, W) == pytest.approx(w @ np.diag(q.T @ B.T @ S @ B @ q))
    assert w[0] * s[0] <= distance(B, S, W) / (B**2).sum() <= w[-1] * s[-1]


def test_md_asymptotic(rng):
    G, sigma, W, omega = one_unobservable(rng)[2], positive(rng, K), positive(rng, M), positive(rng, M)
    B, x, u = rng.normal(size=(K, M)), rng.normal(size=K), rng.normal(size=M)
    assert distance(B, sigma, W) == pytest.approx(B.ravel() @ np.kron(sigma, W) @ B.ravel())
    assert (inv(sigma) @ np.outer(x, u)).ravel() == pytest.approx(np.kron(inv(sigma), np.eye(M)) @ np.kron(x, u))
    C, H = np.kron(inv(sigma), omega), response(G, sigma, W)
    assert pytest.approx(sandwich(G, sigma, W, omega)) == H @ C @ H.T
    root = linalg.sqrtm(C)
    F, left = inv(root) @ G, (np.eye(K * M) - G @ response(G, sigma, inv(omega))) @ root
    projection = np.eye(K * M) - F @ inv(F.T @ F) @ F.T
    assert left.T @ inv(C) @ left == pytest.approx(projection)
    assert inv(root) @ left == pytest.approx(projection)
    assert np.trace(projection) == pytest.approx((K - 1) * (M - 1))


def test_md_efficient(rng):
    G, sigma, W, omega = one_unobservable(rng)[2], positive(rng, K), positive(rng, M), positive(rng, M)
    C = np.kron(inv(sigma), omega)
    gap = response(G, sigma, W) - response(G, sigma, inv(omega))
    assert gap @ C @ gap.T == pytest.approx(sandwich(G, sigma, W, omega) - inv(G.T @ inv(C) @ G))
    X, U = rng.normal(size=(30, K)), rng.normal(size=(30, M))
    delta = np.linalg.lstsq(X, U)[0]
    assert (U - X @ delta).T @ (U - X @ delta) == pytest.approx(U.T @ U - delta.T @ X.T @ X @ delta)


def test_md_efficient_with_one_unobservable(rng):
    (alpha, beta, G), sigma, W, omega = one_unobservable(rng), positive(rng, K), positive(rng, M), positive(rng, M)
    Z, s2 = rng.normal(size=(K, M)), alpha @ sigma @ alpha
    e = Z.T @ sigma @ alpha / s2
    d = (Z - np.outer(alpha, e)) @ W @ beta / (beta @ W @ beta)
    assert response(G, sigma, W) @ Z.ravel() == pytest.approx(np.r_[e[-1] * alpha + d, (e - e[-1] * beta)[:-1]])
    # The objective splits in two at any point, and not only at its minimum.
    a, b = rng.normal(size=K), rng.normal(size=M)
    c = alpha @ sigma @ a / s2
    first, second = e - c * beta - b, Z - np.outer(alpha, e) - np.outer(a - c * alpha, beta)
    gap = Z - np.outer(a, beta) - np.outer(alpha, b)
    assert gap == pytest.approx(np.outer(alpha, first) + second)
    assert distance(gap, sigma, W) == pytest.approx(s2 * first @ W @ first + distance(second, sigma, W))
    variance, along = sandwich(G, sigma, W, omega), np.outer(alpha, alpha) / s2
    kappa = beta @ W @ omega @ W @ beta / (beta @ W @ beta) ** 2
    assert variance[:K, :K] == pytest.approx(omega[-1, -1] * along + kappa * (inv(sigma) - along))
    of_loadings = (np.diag(omega) - 2 * beta * omega[-1] + beta**2 * omega[-1, -1]) / s2
    assert np.diag(variance)[K:] == pytest.approx(of_loadings[:-1])


def test_md_efficient_with_two_causes_and_two_indicators(rng):
    (alpha, beta, G), sigma, (first, second) = one_unobservable(rng, 2, 2), positive(rng, 2), rng.uniform(0.5, 2, 2)
    omega, s2 = np.diag([first, second]), alpha @ sigma @ alpha
    of_causes = second * alpha**2 / s2 + (np.diag(inv(sigma)) - alpha**2 / s2) / (beta[0] ** 2 / first + 1 / second)
    expected = np.r_[of_causes, (first + beta[0] ** 2 * second) / s2]
    assert np.diag(sandwich(G, sigma, inv(omega), omega)) == pytest.approx(expected)


def test_md_efficient_gives_the_lessons_variance(rng):
    s = experiments()["latent-basic"].defaults.changed({"noise": rng.uniform(1, 4), "rho": rng.uniform(-0.8, 0.8)})
    beta = np.array([0.8, 1.2, 1])
    kappas = {"gls": 1 / (beta @ s.precision @ beta), "identity": beta @ inv(s.precision) @ beta / (beta @ beta) ** 2}
    for name, kappa in kappas.items():
        assert s.n * s.sd(name, "alpha") ** 2 == pytest.approx((4 + 45 * kappa) / 49)


def test_the_eigenvector_minimises_the_distance_and_gls_is_ml(rng):
    (alpha, beta, _), W, V = one_unobservable(rng), positive(rng, M), positive(rng, M)
    P = np.outer(alpha, beta) + 0.2 * rng.normal(size=(K, M))
    data, Q = with_reduced_form(P, V), P.T @ P
    X, Y = (np.array([data[name] for name in data if name[0] == letter]).T for letter in "xy")
    n, residuals = len(X), Y - X @ np.outer(alpha, beta)
    assert np.trace(W @ residuals.T @ residuals) / n == pytest.approx(
        np.trace(W @ V) + distance(P - np.outer(alpha, beta), np.eye(K), W)
    )
    best = P @ W @ beta / (beta @ W @ beta)
    assert distance(P - np.outer(best, beta), np.eye(K), W) == pytest.approx(
        np.trace(W @ Q) - beta @ W @ Q @ W @ beta / (beta @ W @ beta)
    )
    model = PathModel.single(["y1", "y2", "y3"], ["x1", "x2", "x3", "x4"])
    roots, vectors = np.linalg.eig(Q @ W)
    leading = vectors[:, roots.argmax()]
    assert minimum_distance(model, data, weight=W).params[:M] == pytest.approx(leading / leading[-1])
    assert minimum_distance(model, data, weight="ml").params == pytest.approx(minimum_distance(model, data).params)

    # With α at its best, the determinant is a ratio of quadratic forms in β, which that eigenvector minimises.
    gap = P - np.outer(P @ inv(V) @ beta / (beta @ inv(V) @ beta), beta)
    total = beta @ inv(V + Q) @ beta / (beta @ inv(V) @ beta)
    assert np.linalg.det(V + gap.T @ gap) == pytest.approx(np.linalg.det(V + Q) * total)


def test_overlapping_regressors(rng):
    alpha, beta, _ = one_unobservable(rng, 3)
    direct, shift = np.r_[rng.normal(size=2), 0], rng.normal()
    pi = np.outer(alpha, beta) + np.outer([0, 0, 1], direct)
    assert pi[2] - pi[2, -1] * pi[0] / pi[0, -1] == pytest.approx(direct)
    assert (alpha[2] + shift) * beta + (direct - shift * beta) == pytest.approx(pi[2])
    for free, excluded in (({"y1": ["x3"], "y2": ["x3"]}, 1), ({"y1": ["x3"]}, 2)):
        model = PathModel.single(["y1", "y2", "y3"], ["x1", "x2", "x3"], free)
        data = with_reduced_form(np.outer(alpha, beta))
        assert minimum_distance(model, data).restrictions == (2 - 1) * (M - 1) + excluded - 1


def test_excluding_an_irrelevant_regressor_helps_only_if_it_is_correlated_with_the_causes(rng):
    s = experiments()["latent-exogenous"].defaults.changed({"shared": 0, "rho": rng.uniform(0.2, 0.8)})
    assert s.sd("over", "beta") < 0.99 * s.sd("just", "beta")
    s = s.changed({"rho": 0})
    assert s.sd("over", "beta") == pytest.approx(s.sd("just", "beta"))


def test_the_map_of_loading_and_direct_effect_agrees_with_the_search(rng):
    s, (beta, gamma) = experiments()["latent-exogenous"].defaults, rng.uniform(0.3, 1, (2, 5))
    data = {name: values[0] for name, values in s.world.named(s.world.draw(Streams(1, 0), s.n)).items()}
    searched = minimum_distance(MODELS["over"], data, fixed={"loading:y1": beta, "y1:x3": gamma})
    assert least_distance(data, beta, gamma) == pytest.approx(searched.distance)


def test_blockwise_rank(rng):
    B, W, blocks = rng.normal(size=(5, M)), positive(rng, M), (positive(rng, 2), positive(rng, 3))
    parts = distance(B[:2], blocks[0], W) + distance(B[2:], blocks[1], W)
    assert distance(B, linalg.block_diag(*blocks), W) == pytest.approx(parts)
    G = linalg.block_diag(one_unobservable(rng, 2)[2], one_unobservable(rng, 3)[2])
    assert len(G) - np.linalg.matrix_rank(G) == (5 - 2) * (M - 1)


def test_the_limit_of_a_block_fitted_alone(rng):
    rho, second, contrast = rng.uniform(0.1, 0.9, 3)
    s = experiments()["latent-multiple"].defaults.changed(
        {"rho": rho, "second": second, "contrast": contrast, "alike": 1}
    )
    assert s.limit("alone", "beta") == pytest.approx((0.6 + rho * second * contrast) / (1 + 0.3 * rho * second))


def test_three_covariances_give_the_mimic_loadings_and_variances(rng):
    beta, shared, own = np.r_[rng.uniform(0.5, 1.5, 2), 1], rng.uniform(0.5, 2), rng.uniform(0.5, 2, 3)
    w = shared * np.outer(beta, beta) + np.diag(own)
    assert (w[0, 1] / w[1, 2], w[0, 1] / w[0, 2]) == pytest.approx(beta[:2])
    assert w[2, 2] - w[0, 2] * w[1, 2] / w[0, 1] == pytest.approx(own[2])
    model = PathModel({"x*": Latent(["x1", "x2", "x3"], ["y1", "y2", "y3"])})
    data = with_reduced_form(np.outer(rng.normal(size=3), beta), w)
    ml, factor, gls = (inv(mimic(model, data, method=method).cov[:2, :2]) for method in ("ml", "factor", "gls"))
    assert ml == pytest.approx(factor + gls, rel=1e-4)


def test_a_rotation_changes_neither_reduced_form_nor_covariance(rng):
    loadings, A, T = rng.normal(size=(6, 2)), rng.normal(size=(4, 2)), np.linalg.qr(rng.normal(size=(2, 2)))[0]
    assert (loadings @ T) @ (loadings @ T).T == pytest.approx(loadings @ loadings.T)
    assert pytest.approx(A @ loadings.T) == (A @ T) @ (loadings @ T).T


def test_the_reduced_form_of_the_simultaneous_system(rng):
    b12, b21, beta, alpha, gamma14, gamma25 = rng.uniform(0.2, 0.8, 6)
    structural = np.array([[beta * alpha, alpha], [gamma14, 0], [0, gamma25]])
    first, fourth, fifth = structural @ inv(np.array([[1, -b21], [-b12, 1]]))
    assert fifth == pytest.approx(np.array([b12, 1]) * gamma25 / (1 - b12 * b21))
    assert (fifth[0] / fifth[1], fourth[1] / fourth[0]) == pytest.approx((b12, b21))
    assert (first[0] - b12 * first[1]) / (first[1] - b21 * first[0]) == pytest.approx(beta)
    s = experiments()["latent-simultaneous"].defaults.changed({"rho": -0.4, "gamma25": gamma25})
    assert s.limit("ols", "feedback") == pytest.approx(-0.5)


def test_the_maps_of_the_simultaneous_system_agree_with_the_search(rng):
    s, (across, up) = experiments()["latent-simultaneous"].defaults, rng.uniform(-0.2, 0.2, (2, 2, 3))
    data = {name: values[0] for name, values in s.world.named(s.world.draw(Streams(1, 0), s.n)).items()}
    for distance, fixed in (
        (system.first_distance, {"y1:y2": across - 0.5, "loading:y1": up + 0.7}),
        (system.second_distance, {"y2:y1": across + 0.4, "cause:x3": up + 0.5}),
    ):
        searched = minimum_distance(system.MODEL, data, fixed=fixed).distance
        assert distance(data, *fixed.values()) == pytest.approx(searched, abs=0.01)


def test_jorgensons_stock_has_the_stated_covariances_from_the_first_period():
    experiment = experiments()["desired-capital"]
    s = experiment.defaults.changed({"cost": 0.2, "n": 25})
    blocks = [s.world.named(experiment.draw(Streams(1, block), s)) for block in range(40)]
    for period in (0, -1):
        seen = np.cov([np.concatenate([block[name][:, period] for block in blocks]) for name in "XLKZ"])
        expected = s.world.covariance(list("XLKZ"))
        assert (np.abs(seen - expected) < 0.06 * np.sqrt(np.outer(np.diag(expected), np.diag(expected)))).all()
