"""The exact algebra in the Foundations chapter's proofs and derivations."""

import numpy as np
import pytest
import scipy
from numpy.testing import assert_allclose

from lessons.chapters.foundations.lln_clt.laws import Stable


@pytest.fixture
def rng():
    return np.random.default_rng(0)


def test_iterated_expectations_and_the_variance_decomposition(rng):
    joint, values = rng.dirichlet(np.ones(20)).reshape(4, 5), rng.normal(size=(5, 3))
    of_x, of_y = joint.sum(axis=1), joint.sum(axis=0)
    given = joint / of_x[:, None]
    means = given @ values
    assert_allclose(of_x @ means, of_y @ values)

    known = rng.normal(size=(4, 2, 3))
    assert_allclose(np.einsum("ab,aij,bj->i", joint, known, values), np.einsum("a,aij,aj->i", of_x, known, means))

    def variance(rows, chances):
        return np.cov(rows.T, aweights=chances, ddof=0)

    within = sum(chance * variance(values, row) for chance, row in zip(of_x, given, strict=True))
    assert_allclose(within + variance(means, of_x), variance(values, of_y))


def test_lln_mean_square_is_variance_plus_squared_bias(rng):
    z, c = rng.exponential(size=30), rng.normal()
    assert_allclose(np.mean((z - c) ** 2), z.var() + (z.mean() - c) ** 2)


@pytest.mark.parametrize("rank", [1, 3, 5])
def test_slutsky_any_generalised_inverse_gives_a_sum_of_squares(rng, rank):
    c = rng.normal(size=(5, rank))
    v, free = c @ c.T, rng.normal(size=(5, 5))
    plus = np.linalg.pinv(v, 1e-10)
    b = plus + free - plus @ v @ free @ v @ plus
    assert_allclose(v @ b @ v, v, atol=1e-8)
    assert_allclose(c.T @ b @ c, np.eye(rank), atol=1e-8)


def test_slutsky_projection_and_the_lessons_forms(rng):
    z, rho = rng.normal(size=3), rng.uniform()
    m, v = np.eye(3) - 1 / 3, (1 - rho) * np.eye(3) + rho
    assert_allclose(z @ m @ z, (m @ z) @ (m @ z))
    assert np.linalg.matrix_rank(m @ v @ m, 1e-10) == 2
    assert_allclose(np.linalg.eigvalsh(v), [1 - rho, 1 - rho, 1 + 2 * rho])
    assert_allclose(2 * np.trace(v @ v), 6 + 12 * rho**2)
    assert_allclose(3 * m, [[2, -1, -1], [-1, 2, -1], [-1, -1, 2]])
    assert_allclose(v @ np.ones(3), 1 + 2 * rho)
    assert_allclose(v @ m @ z, (1 - rho) * m @ z)


def test_the_stable_law_of_index_one_is_the_cauchy():
    law, x = Stable(2, 1, 1), np.linspace(-2, 6, 9)
    assert_allclose(law.pdf(x), scipy.stats.cauchy.pdf(x, 2), atol=1e-5)
    assert_allclose(law.beyond(1), 0.5, atol=1e-5)
