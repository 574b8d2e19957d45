"""The algebra in the proofs about filters, ARMA processes and sample means, on random inputs."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import linalg
from statsmodels.tsa.statespace.varmax import VARMAX

from estimators import ARMA, autocovariances
from lessons.chapters.arma.linear_filters import model as filters
from lessons.chapters.arma.vector_processes import model as vectors
from lessons.montecarlo.streams import BLOCK

TERMS = 150


@pytest.fixture
def rng():
    return np.random.default_rng(3)


def random_variance(rng):
    root = rng.normal(size=(2, 2))
    return root @ root.T + np.eye(2)


def product(a, b):
    result = np.zeros((len(a) + len(b) - 1, 2, 2))
    for i, coefficient in enumerate(a):
        result[i : i + len(b)] += coefficient @ b
    return result


def monic(tail):
    return np.concatenate([np.eye(2)[None], tail])


def weights(ar, ma=()):
    psi = np.zeros((TERMS, 2, 2))
    psi[: len(ma) + 1] = [np.eye(2), *ma]
    for j in range(TERMS):
        psi[j] += sum(ar[i - 1] @ psi[j - i] for i in range(1, min(j, len(ar)) + 1))
    return psi


def gamma(psi, omega, h):
    return gamma(psi, omega, -h).T if h < 0 else (psi[h:] @ omega @ psi[: max(len(psi) - h, 0)].mT).sum(axis=0)


def loadings(psi, delay, length):
    """The matrix that turns (xₜ, xₜ₋₁, …), stacked, into the output `delay` periods ago."""
    blocks = np.zeros((length, 2, 2))
    blocks[delay : delay + len(psi)] = psi
    return np.hstack(blocks)


def test_mean_square_filter_bounds_the_gap_for_any_input(rng):
    psi, root = rng.normal(size=(5, 2, 2)), rng.normal(size=(10, 10))
    largest = np.sqrt(np.diag(root @ root.T).reshape(5, 2).sum(axis=1).max())
    assert np.linalg.norm(np.hstack(psi) @ root) <= largest * np.linalg.norm(psi, axis=(1, 2)).sum()


def test_linear_process_autocovariances_come_from_shared_shocks(rng):
    psi, omega = rng.normal(size=(4, 2, 2)), random_variance(rng)
    for h in range(6):
        assert_allclose(loadings(psi, 0, 9) @ np.kron(np.eye(9), omega) @ loadings(psi, h, 9).T, gamma(psi, omega, h))


def test_filtering_gives_the_double_sum_and_its_total(rng):
    inner, psi, omega = rng.normal(size=(3, 2, 2)), rng.normal(size=(4, 2, 2)), random_variance(rng)
    both = product(psi, inner)
    for h in range(-3, 4):
        double = sum(psi[i] @ gamma(inner, omega, h + j - i) @ psi[j].T for i in range(4) for j in range(4))
        assert_allclose(double, gamma(both, omega, h))
    before, after = (sum(gamma(w, omega, h) for h in range(-6, 7)) for w in (inner, both))
    assert_allclose(after, psi.sum(axis=0) @ before @ psi.sum(axis=0).T)


def test_lag_operator_inverse_is_two_sided_and_is_the_adjugate_over_the_determinant(rng):
    ar = 0.2 * rng.normal(size=(2, 2, 2))
    phi, psi, identity = monic(-ar), weights(ar), monic(np.zeros((TERMS - 1, 2, 2)))
    assert_allclose([product(phi, psi)[:TERMS], product(psi, phi)[:TERMS]], [identity, identity], atol=1e-12)
    adjugate = np.trace(phi, axis1=1, axis2=2)[:, None, None] * np.eye(2) - phi
    inverse_roots, g, j = np.roots(product(phi, adjugate)[:, 0, 0]), np.ones(1), np.arange(TERMS)
    for root in inverse_roots:
        g = np.convolve(g, root**j)[:TERMS]
    assert_allclose(product(adjugate, g.real[:, None, None] * np.eye(2))[:TERMS], psi, atol=1e-12)
    assert (np.abs(g) <= (j + 1) ** 4 * np.abs(inverse_roots).max() ** j).all()


def test_lag_operator_filters_in_turn_differ_from_their_product_by_the_tails(rng):
    a, b, x, m = rng.normal(size=(4, 2, 2)), rng.normal(size=(6, 2, 2)), rng.normal(size=(10, 2)), 4
    u = [sum(b[lag] @ x[i + lag] for lag in range(6)) for i in range(m)]
    left = sum(a[i] @ u[i] - product(a, b)[i] @ x[i] for i in range(m))
    assert_allclose(left, sum(a[i] @ (u[i] - sum(b[lag] @ x[i + lag] for lag in range(m - i))) for i in range(m)))


def test_ar_representation_satisfies_yule_walker(rng):
    ar, omega = 0.2 * rng.normal(size=(2, 2, 2)), random_variance(rng)
    psi = weights(ar)
    for h in range(4):
        recursion = sum(ar[i - 1] @ gamma(psi, omega, h - i) for i in (1, 2))
        assert_allclose(gamma(psi, omega, h), recursion + (h == 0) * omega)


def test_arma_representation_gives_its_recursion_and_its_inverse(rng):
    (ar, ma), omega = 0.2 * rng.normal(size=(2, 2, 2, 2)), random_variance(rng)
    psi, theta = weights(ar, ma), monic(ma)
    assert_allclose(product(weights(ar), theta)[:TERMS], psi, atol=1e-12)
    for h in range(5):
        recursion = sum(ar[i - 1] @ gamma(psi, omega, h - i) for i in (1, 2))
        assert_allclose(gamma(psi, omega, h), recursion + sum(theta[j] @ omega @ psi[j - h].T for j in range(h, 3)))
    pi = product(weights(-ma), monic(-ar))
    assert_allclose(product(pi, psi)[:20], monic(np.zeros((19, 2, 2))), atol=1e-12)


def test_cesaro_kronecker_writes_the_weighted_sum_with_partial_sums(rng):
    a, n = rng.normal(size=9), 9
    assert_allclose(np.arange(1, n + 1) @ a / n, (n + 1) / n * a.sum() - np.cumsum(a).mean())


def test_dependent_lln_counts_the_pairs_at_each_lag(rng):
    psi, omega, n = rng.normal(size=(9, 2, 2)), random_variance(rng), 6
    average = sum(loadings(psi, t, 15) for t in range(n)) / n
    later = sum((1 - j / n) * gamma(psi, omega, j) for j in range(1, n))
    assert_allclose(n * average @ np.kron(np.eye(15), omega) @ average.T, gamma(psi, omega, 0) + later + later.T)


@pytest.mark.parametrize("j", [0, 2, 5, 8])
def test_linear_clt_shifted_sums_differ_only_at_the_ends(j):
    n, dates = 5, np.arange(-10, 6)
    difference = (np.isin(dates, np.arange(1, n + 1) - j) * 1.0 - (dates >= 1)) / np.sqrt(n)
    assert_allclose(difference @ difference, 2 * min(j / n, 1))


def test_all_sample_autocovariances_add_up_to_zero(rng):
    sample = autocovariances(rng.normal(size=12), 11)
    assert_allclose(2 * sample.sum(), sample[0])


def test_a_filters_autocovariances_are_those_of_the_same_arma():
    s = filters.Settings(decay=0.7, terms=256, rho=-0.4)
    process = ARMA([s.decay + s.rho, -s.decay * s.rho], sigma2=1 - s.rho**2)
    assert_allclose([s.covariance(0, s.terms, h) for h in range(4)], process.autocovariances(3))


def test_vector_arma_moments_and_responses_agree_with_statsmodels():
    s = vectors.Settings(a22=0.2, theta=0.5, theta12=-0.6)
    with pytest.warns(Warning, match="VARMA"):
        peer = VARMAX(np.eye(20, 2), order=(1, 1), trend="n")
    params = np.r_[s.matrix.ravel(), s.ma_matrix.ravel(), np.linalg.cholesky(vectors.SIGMA)[np.tril_indices(2)]]
    peer.update(params)
    transition, selection, design = peer["transition"], peer["selection"], peer["design"]
    state = linalg.solve_discrete_lyapunov(transition, selection @ peer["state_cov"] @ selection.T)
    powers = np.array([np.linalg.matrix_power(transition, h) for h in range(5)])
    assert_allclose(s.autocovariances(4), design @ powers @ state @ design.T)
    assert_allclose(s.impulse_responses(4), design @ powers @ selection, atol=1e-12)


def test_a_vector_arma_starts_in_its_stationary_distribution():
    class UnitDraws:
        """Each replication has one draw equal to 1, so sums of products over replications are covariances."""

        used = 0

        def normal(self, _name, n):
            self.used += n
            return np.eye(BLOCK)[:, self.used - n : self.used]

    s = vectors.Settings(n=20, theta=0.5, theta12=-0.6)
    y = vectors.draw(UnitDraws(), s).y
    assert_allclose([y[:, h].T @ y[:, 0] for h in range(3)], s.autocovariances(2))
