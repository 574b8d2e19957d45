"""The algebra of the chapter on errors in variables, on random inputs."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import linalg, stats

from estimators import LinearSystem, columns, fiml, indirect_least_squares, three_sls
from lessons.chapters.errors_in_variables.eiv_identification.model import Settings as Identification
from lessons.chapters.errors_in_variables.permanent_income.model import BETA
from lessons.chapters.errors_in_variables.permanent_income.model import Settings as Income


@pytest.fixture
def rng():
    return np.random.default_rng(11)


class Equation:
    """Each variable is a row of weights on independent unit shocks, so that E(ab') is a @ b.T."""

    def __init__(self, rng, excluded):
        true, u, delta, eta = np.split(np.eye(2 * excluded + 8), np.cumsum([excluded + 4, 2, 2]))
        true = rng.normal(size=(len(true), len(true))) @ true
        self.x_true, self.w, z_true = np.split(true, [2, 4])
        self.variances = rng.uniform(0.3, 1, 2)
        self.Y = rng.normal(size=(1, len(true))) @ true + u.sum(axis=0)
        self.x, self.z = self.x_true + np.sqrt(self.variances)[:, None] * delta, z_true + eta
        self.r, self.q = np.vstack([self.Y, self.x]), np.vstack([self.z, self.w])
        self.theta, self.kappa = rng.uniform(0.5, 1.5, 3), rng.normal(size=2)
        self.y = self.theta @ np.vstack([self.Y, self.x_true]) + self.kappa @ self.w + u[0]
        self.pi, self.lam = np.split(np.linalg.solve(self.q @ self.q.T, self.q @ self.r.T), [excluded])

    def error(self, d=(0, 0, 0), c=(0, 0)):
        return self.y - (self.theta + d) @ self.r - (self.kappa + c) @ self.w


def test_eiv_order_rank_moments_at_the_truth_and_away_from_it(rng):
    m, d, c = Equation(rng, 4), rng.normal(size=3), rng.normal(size=2)
    assert_allclose(m.q @ m.error(), 0, atol=1e-10)
    assert_allclose(m.x @ m.error(), -m.theta[1:] * m.variances)
    assert_allclose(m.q @ m.error(d, c), -m.q @ m.q.T @ np.r_[m.pi @ d, m.lam @ d + c])


def test_eiv_order_rank_too_few_instruments_leave_other_solutions(rng):
    m = Equation(rng, 2)
    d = 1e-3 * linalg.null_space(m.pi)[:, 0]
    error = m.error(d, -m.lam @ d)
    assert_allclose(m.q @ error, 0, atol=1e-10)
    assert (-(m.x @ error) / (m.theta + d)[1:] > 0).all()


def test_eiv_order_rank_a_known_variance_replaces_an_instrument(rng):
    m = Equation(rng, 2)
    instruments = np.vstack([m.x[:1], m.q])
    moments = instruments @ np.vstack([m.r, m.w]).T
    moments[0, 1] -= m.variances[0]
    assert_allclose(np.linalg.solve(moments, instruments @ m.y), np.r_[m.theta, m.kappa])


def test_eiv_order_rank_special_case(rng):
    rho = rng.uniform(0.1, 0.9)
    moments = Identification(link=rho).world.covariance(["x3", "x4", "x5", "x2", "y2", "x1"])
    pi = np.linalg.solve(moments[:4, :4], moments[:4, 4:])[:3]
    assert_allclose(pi, [[(0.7 + 0.4 * rho) / 1.2, rho], [0.5 / 1.2, 0], [1 / 1.2, 0]], atol=1e-12)


def test_indirect_least_squares_solves_the_reduced_form(rng):
    y1, y2, x1, x2, x3, x5 = rng.normal(size=(6, 40))
    p, q, r = np.linalg.lstsq(columns(x2, x3, x5), columns(y1, y2, x1))[0].T
    b, gamma = np.linalg.solve(columns(q, r)[1:], p[1:])
    own = p[0] - b * q[0] - gamma * r[0]
    variance = -np.mean(x1 * (y1 - b * y2 - gamma * x1 - own * x2)) / gamma
    fit = indirect_least_squares(y1, x2[:, None], y2[:, None], x1[:, None], columns(x3, x5))
    assert_allclose(fit.params, [own, b, gamma, variance])


def test_the_limit_of_the_distributed_lag(rng):
    w, phi, noise = rng.uniform(0.1, 0.8, 3)
    weights, among = (1 - w) * w ** np.arange(200), linalg.toeplitz(phi ** np.arange(200))
    slope = weights @ among[0] / (weights @ among @ weights + noise * weights @ weights)
    assert_allclose(slope, (1 + w) / (1 + w * phi + noise * (1 - w * phi)))
    right = noise / (1 - phi + phi * noise)
    assert_allclose(Income(var_delta=noise, persistence=phi, memory=right).limits("lag")["x*", "y"].value, BETA)


def test_the_formulas_of_three_stage_least_squares_and_fiml(rng):
    n = 80
    Z, errors = rng.normal(size=(n, 4)), rng.normal(size=(n, 2)) @ [[1, 0.6], [0, 0.8]]
    y1, y2 = np.linalg.solve([[1, 0.5], [-0.4, 1]], (Z @ [[1, 0], [1, 0], [0, 1], [0, 1]] + errors).T)
    data = {"y1": y1, "y2": y2, **dict(zip("abcd", Z.T, strict=True))}
    system = LinearSystem({"y1": ["y2", "a", "b"], "y2": ["y1", "c", "d"]}, list("abcd"))
    X = linalg.block_diag(*(columns(*(data[name] for name in names)) for names in system.equations.values()))
    y, fitted = np.r_[y1, y2], np.kron(np.eye(2), Z @ np.linalg.pinv(Z)) @ X

    def residuals(params):
        return (y - X @ params).reshape(2, n).T

    R = residuals(np.linalg.lstsq(fitted, y)[0])
    W = np.kron(np.linalg.inv(R.T @ R / n), np.eye(n))
    fit = three_sls(system, data)
    assert_allclose(fit.params, np.linalg.solve(fitted.T @ W @ fitted, fitted.T @ W @ y))
    assert_allclose(fit.cov, np.linalg.inv(fitted.T @ W @ fitted), atol=1e-12)

    best = fiml(system, data)
    R, jacobian = residuals(best.params), n * np.log(abs(1 - best.params[0] * best.params[3]))
    assert_allclose(best.loglik, jacobian + stats.multivariate_normal(cov=R.T @ R / n).logpdf(R).sum())
    assert_allclose(best.loglik, jacobian - n / 2 * np.linalg.slogdet(R.T @ R / n)[1] - n * np.log(2 * np.pi * np.e))


def test_the_determinant_of_the_system_with_its_auxiliary_equation(rng):
    b12, b21, gamma = rng.normal(size=3)
    assert_allclose(np.linalg.det([[1, -b12, -gamma], [-b21, 1, 0], [0, 0, 1]]), 1 - b12 * b21)


def test_the_variance_after_subtracting_the_predicted_error(rng):
    root = rng.normal(size=(2, 2))
    sigma = root @ root.T
    weights = np.array([-sigma[0, 1] / sigma[0, 0], 1])
    assert_allclose(weights @ sigma @ weights, sigma[1, 1] - sigma[0, 1] ** 2 / sigma[0, 0])
