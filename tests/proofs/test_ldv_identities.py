"""The algebra in the proofs and derivations of the chapter on limited dependent variables."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, special, stats

import estimators as est
from lessons.chapters.ldv.conditional_logit.model import Settings as Modes
from lessons.chapters.ldv.selection import Selection

phi, Phi = stats.norm.pdf, special.ndtr
LINKS = pytest.mark.parametrize("law", [stats.norm, stats.logistic])


@pytest.fixture
def rng():
    return np.random.default_rng(7)


def slope(function, at, step=1e-4):
    """The last axis is that of the argument."""
    return np.stack([(function(at + d) - function(at - d)) / (2 * step) for d in step * np.eye(len(at))], axis=-1)


def mills(t):
    return phi(t) / Phi(-t)


def delta(t):
    return mills(t) * (mills(t) - t)


def test_ml_consistent_information_inequality(rng):
    true, other = rng.dirichlet(np.ones(5), size=(2, 100))
    assert ((true * np.log(other / true)).sum(axis=1) < 0).all()


def test_ml_asymptotic_information_equality(rng):
    """In conditional logit, whose score is also the chosen x less its mean."""
    x, theta = rng.normal(size=(4, 3)), rng.normal(size=3)
    p = special.softmax(x @ theta)

    def scores(at):
        return slope(lambda t: special.log_softmax(x @ t), at)

    s = scores(theta)
    assert_allclose(s, x - p @ x, atol=1e-7)
    assert_allclose(p @ s, 0, atol=1e-7)
    assert_allclose(-np.tensordot(p, slope(scores, theta), 1), (s.T * p) @ s, atol=1e-6)


@LINKS
def test_binary_asymptotic_curvature_and_weight(rng, law):
    z, h = rng.uniform(-4, 4, 50), 1e-3

    def curvature(z):
        return -(law.logcdf(z + h) - 2 * law.logcdf(z) + law.logcdf(z - h)) / h**2

    F = law.cdf(z)
    assert_allclose(curvature(z), delta(-z) if law is stats.norm else F * (1 - F), atol=1e-6)
    assert ((curvature(z) > 0) & (curvature(z) < 1)).all()
    assert_allclose(law.pdf(z) ** 2 / (F * (1 - F)), F * curvature(z) + (1 - F) * curvature(-z), atol=1e-6)


@LINKS
def test_binary_asymptotic_information(rng, law):
    x, theta = rng.normal(size=(2, 3))
    z, signs = x @ theta, np.array([1, -1])
    s, p = slope(lambda t: law.logcdf(signs * (x @ t)), theta), law.cdf(signs * z)
    assert_allclose((s.T * p) @ s, law.pdf(z) ** 2 / p.prod() * np.outer(x, x), atol=1e-7)


def test_truncated_mean_moments(rng):
    t = rng.uniform(-3, 3, 20)
    assert_allclose(stats.truncnorm.stats(t, np.inf), [mills(t), 1 - delta(t)])
    assert_allclose((mills(t + 1e-5) - mills(t - 1e-5)) / 2e-5, delta(t), rtol=1e-6)


def test_truncated_mean_moments_of_the_selected(rng):
    a, rho = rng.uniform(-0.9, 0.9, 2)
    first, second = (
        integrate.quad(lambda r, k=k: r**k * phi(r) * Phi((a + rho * r) / np.sqrt(1 - rho**2)), -9, 9)[0] / Phi(a)
        for k in (1, 2)
    )
    assert_allclose([first, second - first**2], [rho * mills(-a), 1 - rho**2 * delta(-a)])


def test_truncated_mean_likelihoods_are_those_of_the_estimators(rng):
    x, z, v, e = rng.normal(size=(4, 300))
    X, W, y, s = est.columns(1, x), est.columns(1, x, z), x + 0.5 * v + e, 2 * (x + z + v)

    def normal_part(fit):
        index, sigma = X @ fit.params[:2], fit.params[2]
        return index / sigma, (y - index) / sigma, stats.norm.logpdf(y, index, sigma)

    fit = est.truncated(y[y > 0], X[y > 0])
    ratio, _, base = normal_part(fit)
    assert_allclose((base - np.log(Phi(ratio)))[y > 0].sum(), fit.loglik)

    fit = est.tobit(y.clip(0), X)
    ratio, _, base = normal_part(fit)
    assert_allclose(np.where(y > 0, base, np.log(Phi(-ratio))).sum(), fit.loglik)

    fit = est.heckman_ml(y, X, s > 0, W)
    (_, r, base), a, rho = normal_part(fit), W @ fit.params[3:6], fit.params[-1]
    seen = base + special.log_ndtr((a + rho * r) / np.sqrt(1 - rho**2))
    assert_allclose(np.where(s > 0, seen, np.log(Phi(-a))).sum(), fit.loglik)

    fit = est.tobit_type3(y, X, s.clip(0), W)
    (_, r, base), (sigma_v, rho) = normal_part(fit), fit.params[-2:]
    a, root = W @ fit.params[3:6] / sigma_v, np.sqrt(1 - rho**2)
    seen = base + stats.norm.logpdf((s / sigma_v - a - rho * r) / root) - np.log(sigma_v * root)
    assert_allclose(np.where(s > 0, seen, np.log(Phi(-a))).sum(), fit.loglik)


def test_the_censored_mean_and_its_slope(rng):
    index, sigma = rng.normal(size=1), 1.7

    def mean(m):
        return Phi(m / sigma) * m + sigma * phi(m / sigma)

    assert_allclose(mean(index), stats.norm.expect(loc=index[0], scale=sigma, lb=0))
    assert_allclose(slope(mean, index)[0], Phi(index / sigma), rtol=1e-6)


def test_logit_probabilities_from_gumbel_tastes_and_their_slopes(rng):
    V, betas, gumbel = rng.normal(size=3), rng.normal(size=3), stats.gumbel_r
    p = special.softmax(V)
    assert_allclose(integrate.quad(lambda t: gumbel.pdf(t) * gumbel.cdf(t + V[0] - V[1:]).prod(), -5, 40)[0], p[0])
    assert_allclose(slope(special.softmax, V), np.diag(p) - np.outer(p, p), atol=1e-8)
    assert_allclose(slope(lambda x: special.softmax(V + betas * x), np.zeros(1))[:, 0], p * (betas - p @ betas), 1e-5)


def test_the_nested_logit_odds(rng):
    s, x = Modes(rho=0.6, beta=1.3, alpha=0.4), rng.normal(size=3)
    V, p = s.beta * x + [s.alpha, 0, 0], s.chances(x)
    assert_allclose(p[1] / p[0], np.exp(V[1] - V[0]) * (1 + np.exp((V[2] - V[1]) / s.nest)) ** (s.nest - 1))


def test_the_tobit_likelihood_is_concave_after_dividing_by_sigma(rng):
    x = rng.normal(size=50)
    y = (x + rng.normal(size=50)).clip(0)

    def loglik(theta):
        a = theta[0] + theta[1] * x
        return np.where(y > 0, np.log(theta[2]) - (theta[2] * y - a) ** 2 / 2, special.log_ndtr(-a)).sum()

    for at in rng.uniform([-3, -3, 0.1], 3, size=(20, 3)):
        assert np.linalg.eigvalsh(slope(lambda theta: slope(loglik, theta), at)).max() < 0


@pytest.mark.parametrize("pi", [0, 0.3, 1])
def test_type2_ml_is_more_precise_than_two_steps_unless_rho_is_zero(pi):
    none, some = Selection(rho=0, pi=pi), Selection(rho=0.5, pi=pi)
    assert_allclose(none.type2_sds[0], none.two_step_sd(), rtol=1e-6)
    assert some.type2_sds[0] < some.two_step_sd()
