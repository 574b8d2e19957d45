"""Each likelihood is written out again with SciPy's distributions, and differentiated numerically."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from statsmodels.tools.numdiff import approx_fprime, approx_hess

import estimators as est
from estimators import EstimationError, columns

LIMITS = pytest.mark.parametrize(("lower", "upper"), [(0, np.inf), (-np.inf, 1.5), (-0.5, 2)])


@pytest.fixture
def sample(rng):
    """The latent outcome, its regressors, the latent selection variable, and its regressors."""
    x, w, v, e = rng.normal(size=(4, 400))
    return 0.5 + x + 1.3 * (0.6 * v + 0.8 * e), columns(1, x), 2 * (0.3 + 0.5 * x + w + v), columns(1, x, w)


def assert_is_the_maximum(fit, log_density):
    scores = approx_fprime(fit.params, log_density, centered=True)
    inverse = np.linalg.inv(-approx_hess(fit.params, lambda theta: log_density(theta).sum()))
    assert_allclose(fit.loglik, log_density(fit.params).sum(), rtol=1e-12)
    assert_allclose(inverse @ scores.sum(axis=0) / fit.se, 0, atol=1e-5)
    scale = np.outer(fit.se, fit.se)
    assert_allclose(fit.cov / scale, inverse / scale, atol=1e-4)
    assert_allclose(fit.with_cov("sandwich").cov / scale, inverse @ scores.T @ scores @ inverse / scale, atol=1e-4)


@LIMITS
def test_tobit(sample, lower, upper):
    y, X = sample[0].clip(lower, upper), sample[1]

    def log_density(theta):
        law = stats.norm(X @ theta[:2], theta[2])
        return np.select([y == lower, y == upper], [law.logcdf(y), law.logsf(y)], law.logpdf(y))

    def effect(theta):
        def observed_mean(shift):
            law = stats.norm(theta[0] + theta[1] * (X[:, 1] + shift), theta[2])
            low, high = max(lower, -50), min(upper, 50)
            inside = law.mean() * (law.cdf(high) - law.cdf(low)) + law.var() * (law.pdf(low) - law.pdf(high))
            return (low * law.cdf(low) + high * law.sf(high) + inside).mean()

        return (observed_mean(1e-3) - observed_mean(-1e-3)) / 2e-3

    fit = est.tobit(y, X, lower=lower, upper=upper)
    assert_is_the_maximum(fit, log_density)
    effects, expected = fit.marginal_effects(), est.delta_method(fit, effect)
    assert_allclose([effects.params, effects.se], [expected.params, expected.se], rtol=1e-5)


@LIMITS
def test_truncated_regression(sample, lower, upper):
    kept = (lower < sample[0]) & (sample[0] < upper)
    y, X = sample[0][kept], sample[1][kept]

    def log_density(theta):
        mean, sd = X @ theta[:2], theta[2]
        return stats.truncnorm((lower - mean) / sd, (upper - mean) / sd, mean, sd).logpdf(y)

    assert_is_the_maximum(est.truncated(y, X, lower=lower, upper=upper), log_density)


def test_type_2(sample):
    y, X, s, W = sample

    def log_density(theta):
        mean, sd, index, rho = X @ theta[:2], theta[2], W @ theta[3:6], theta[6]
        given_y = stats.norm(index + rho * (y - mean) / sd, np.sqrt(1 - rho**2))
        return np.where(s > 0, stats.norm(mean, sd).logpdf(y) + given_y.logsf(0), stats.norm(index).logcdf(0))

    assert_is_the_maximum(est.heckman_ml(np.where(s > 0, y, np.nan), X, s > 0, W), log_density)


def test_type_3(sample):
    y, X, s, W = sample

    def log_density(theta):
        sds, rho = theta[[2, 6]], theta[7]
        pair = stats.multivariate_normal(cov=np.outer(sds, sds) * [[1, rho], [rho, 1]])
        errors = np.c_[y - X @ theta[:2], s - W @ theta[3:6]]
        return np.where(s > 0, pair.logpdf(errors), stats.norm(W @ theta[3:6], theta[6]).logcdf(0))

    assert_is_the_maximum(est.tobit_type3(np.where(s > 0, y, np.nan), X, s.clip(min=0), W), log_density)


def test_with_the_same_regressors_type_3_is_a_tobit_and_a_regression_on_its_residual(sample):
    y, _, s, W = sample
    fit, first = est.tobit_type3(y, W, s.clip(min=0), W), est.tobit(s.clip(min=0), W)
    second = est.ols(y[s > 0], np.c_[W, s - W @ first.params[:3]][s > 0])
    assert_allclose(fit.params[[0, 1, 2, 4, 5, 6, 7]], [*second.params[:3], *first.params], rtol=1e-5, atol=1e-7)


def test_heckmans_errors_are_greenes_formula_on_the_selected_rows(sample):
    y, X, s, W = sample
    fit, first = est.heckman(y, np.where(s[:, None] > 0, X, np.nan), s > 0, W), est.probit(s > 0, W)
    index, W, y = (W @ first.params)[s > 0], W[s > 0], y[s > 0]
    mills = stats.norm.pdf(index) / stats.norm.cdf(index)
    X, delta = np.c_[X[s > 0], mills], np.diag(mills * (mills + index))
    second = est.ols(y, X)
    b, bread, F = second.params[-1], np.linalg.inv(X.T @ X), X.T @ delta @ W
    s2 = (second.rss + b**2 * np.trace(delta)) / len(y)
    assert_allclose(fit.params, np.r_[second.params, first.params])
    assert_allclose(
        fit.cov[:3, :3], bread @ (s2 * X.T @ X - b**2 * X.T @ delta @ X + b**2 * F @ first.cov @ F.T) @ bread
    )
    assert_allclose([fit.uncorrected_se, fit.se[3:]], [second.se, first.se])


def test_in_a_large_sample_heckmans_covariances_are_that_of_gmm_on_both_steps(rng):
    x, w, v, e = rng.normal(size=(4, 40_000))
    y, X, seen, W = x + 0.8 * v + 0.6 * e, columns(1, x), x + w + v > 0, columns(1, x, w)

    def moments(theta):
        index = W @ theta[3:]
        regressors, sign = np.c_[X, est.inverse_mills(index)], 2 * seen - 1
        second = regressors * (seen * (y - regressors @ theta[:3]))[:, None]
        return np.c_[second, W * (sign * est.inverse_mills(sign * index))[:, None]]

    fit = est.heckman(y, X, seen, W)
    influence = moments(fit.params) @ np.linalg.inv(approx_fprime(fit.params, lambda t: moments(t).sum(axis=0))).T
    scale = np.outer(fit.se, fit.se)
    assert_allclose(fit.with_cov("sandwich").cov / scale, influence.T @ influence / scale, atol=0.02)
    assert_allclose(fit.cov / scale, influence.T @ influence / scale, atol=0.06)


def test_an_outcome_far_in_the_tail_leaves_the_likelihoods_finite(sample):
    y, X, s, W = (np.array(part) for part in sample)
    X[np.argmin(y), 1], W[np.argmin(s), 2] = 300, 300
    for fit in (est.tobit(y.clip(min=0), X), est.heckman_ml(y, X, s > 0, W), est.tobit_type3(y, X, s.clip(min=0), W)):
        assert np.isfinite([*fit.params, *fit.se, fit.loglik]).all()


@pytest.mark.parametrize(
    ("fit", "code"),
    [
        (lambda y, X, s, W: est.tobit(y, X), "beyond_limits"),
        (lambda y, X, s, W: est.tobit(y, X, lower=1, upper=1), "limits"),
        (lambda y, X, s, W: est.truncated(y, X, lower=-np.inf), "limits"),
        (lambda y, X, s, W: est.tobit(0 * y, X), "too_few_observed"),
        (lambda y, X, s, W: est.tobit(X[:, 1].clip(min=0), X), "perfect_fit"),
        (lambda y, X, s, W: est.tobit(y.clip(min=0), np.c_[X, y < -1]), "collinear_where_observed"),
        (lambda y, X, s, W: est.truncated(np.exp(s), X), "truncation_runaway"),
        (lambda y, X, s, W: est.heckman(y, X, s, W), "not_binary"),
        (lambda y, X, s, W: est.heckman(y, X, W[:, 2] > 0, W), "complete_separation"),
        (lambda y, X, s, W: est.heckman(y * np.nan, X, s > 0, W), "not_finite"),
        (lambda y, X, s, W: est.heckman_ml(s, W, s > 0, W), "correlation_at_boundary"),
        (lambda y, X, s, W: est.tobit_type3(y, X, s, W), "beyond_limits"),
    ],
)
def test_what_cannot_be_estimated_is_named(sample, fit, code):
    with pytest.raises(EstimationError) as caught:
        fit(*sample)
    assert caught.value.code == code
