"""Each estimator against its formula, with the whole matrix of kernel weights."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, stats
from statsmodels.tools.numdiff import approx_fprime

import estimators as est
from estimators import EstimationError, columns
from estimators.nonparametric.adaptive_gls import PRIOR_WEIGHT

N = 200


def left_out_weights(*variables, h):
    return np.exp(-sum((v[:, None] - v) ** 2 for v in variables) / (2 * h**2)) * (1 - np.eye(N))


def smoothed(weights, values):
    return (weights / weights.sum(axis=1, keepdims=True)) @ values


@pytest.fixture
def draws(rng):
    return rng.uniform(-2, 2, size=(3, N)), rng.normal(size=N)


def test_robinson(draws):
    (a, b, z), e = draws
    X = columns(a + z**2, b)
    y, weights = X @ [1, -1] + np.sin(2 * z) + e, left_out_weights(z, h=0.3)
    fit, kept = est.robinson(y, X, z, bandwidth=0.3, trim=0.05), weights.sum(axis=1).argsort()[10:]
    expected = est.ols((y - smoothed(weights, y))[kept], (X - smoothed(weights, X))[kept])
    assert_allclose([fit.params, fit.with_cov("classical").se], [expected.params, expected.se], rtol=1e-7)
    assert_allclose(fit.with_cov("hc0").se, expected.with_cov("hc0").se, rtol=1e-7)
    assert_allclose(
        fit.curve([0.8], bandwidth=0.3).value, est.local_linear(y - X @ fit.params, z, [0.8], bandwidth=0.3).value
    )


def test_with_an_endless_bandwidth_robinson_is_ols_with_a_constant(draws):
    (a, b, z), e = draws
    assert_allclose(
        est.robinson(e, columns(a, b), z, bandwidth=1e7, trim=0).params, est.ols(e, columns(1, a, b)).params[1:]
    )


@pytest.mark.parametrize("link", [np.tanh, np.square])
def test_ichimura_minimises_the_left_out_errors_and_has_their_sandwich(draws, link):
    x, e = draws
    y = link([1, -0.7, 0.4] @ x) + 0.2 * e

    def errors(theta):
        index = np.r_[1, theta] @ x
        return y - smoothed(left_out_weights(index / index.std(), h=0.25), y)

    fit, expected = (
        est.ichimura(y, x.T, bandwidth=0.25, trim=0),
        optimize.least_squares(errors, [-0.7, 0.4], "3-point", ftol=1e-14),
    )
    influence = np.linalg.pinv(expected.jac) * expected.fun
    assert_allclose(fit.params, np.r_[1, expected.x], atol=1e-5)
    assert_allclose(fit.se, np.r_[0, np.linalg.norm(influence, axis=1)], rtol=1e-4, atol=1e-12)


@pytest.mark.parametrize("rescale", [False, True])
def test_the_average_derivative_and_its_influence(draws, rescale):
    x, e = draws
    x = np.sqrt(N) * np.linalg.qr((x[:2] - x[:2].mean(axis=1, keepdims=True)).T)[0]
    y, kernel = np.tanh(x @ [1, 0.5]) + 0.2 * e, left_out_weights(*x.T, h=0.5)

    def estimate(counts):
        """With each observation counted `counts` times, so that the derivative in a count is its influence."""
        score = (x - smoothed(kernel * counts, x)) / 0.25
        moment = (score.T * counts) @ (y - np.average(y, weights=counts))
        slope = (score.T * counts) @ (x - np.average(x, 0, counts)) if rescale else counts.sum() * np.eye(2)
        return np.linalg.solve(slope, moment)

    fit, influence = (
        est.average_derivative(y, x, bandwidth=0.5, trim=0, rescale=rescale),
        approx_fprime(np.ones(N), estimate, centered=True),
    )
    assert_allclose(fit.params, estimate(np.ones(N)), rtol=1e-7)
    assert_allclose(fit.cov, influence @ influence.T, rtol=1e-5)
    expected = est.delta_method(fit, lambda delta: delta[1] / delta[0])
    assert_allclose([fit.ratios().params[1:], fit.ratios().se[1:]], [expected.params, expected.se], rtol=1e-7)


def test_the_rescaled_average_derivative_of_a_plane_is_its_slope(draws):
    assert_allclose(est.average_derivative(5 + [1, -2, 3] @ draws[0], draws[0].T).params, [1, -2, 3])


def test_kernel_fgls(draws):
    (x, _, _), e = draws
    y, X, weights = x + np.exp(x / 2) * e, columns(1, x), left_out_weights(x, h=0.4)
    squares = est.ols(y, X).resid ** 2
    variance = (weights @ squares + PRIOR_WEIGHT * squares.mean()) / (weights.sum(axis=1) + PRIOR_WEIGHT)
    assert_allclose(est.kernel_fgls(y, X, x, bandwidth=0.4).params, est.wls(y, X, variance).params, rtol=1e-7)


@pytest.mark.parametrize(
    ("attempt", "code"),
    [
        (lambda y, X: est.robinson(y, columns(1, X[:, 0]), X[:, 1]), "absorbed_by_curve"),
        (lambda y, X: est.robinson(y, X[:, :1], X[:, 1], trim=0.7), "trim"),
        (lambda y, X: est.ichimura(y, X[:, :1]), "one_regressor"),
        (lambda y, X: est.ichimura(y, columns(1, *X.T)), "collinear"),
        (lambda y, X: est.ichimura(0 * y + 0.1, X), "no_spread"),
        (lambda y, X: est.average_derivative(y, X, bandwidth=1e-4), "no_neighbours"),
        (lambda y, X: est.kernel_fgls(X[:, 0], X, X), "perfect_fit"),
    ],
)
def test_bad_input_is_named(draws, attempt, code):
    with pytest.raises(EstimationError) as caught:
        attempt(draws[1], draws[0].T)
    assert caught.value.code == code


def test_cross_validation_smooths_what_a_first_fit_leaves(draws):
    (a, b, z), e = draws
    X = columns(a + z**2, b)
    y = X @ [1, -1] + np.sin(2 * z) + 0.3 * e
    left = y - X @ est.robinson(y, X, z).params
    expected = est.nadaraya_watson(left, z, [0], bandwidth="cv").bandwidth.value
    assert_allclose(est.robinson(y, X, z, bandwidth="cv").bandwidth.value, expected, rtol=1e-6)


def test_ichimura_finds_the_index_and_its_curve_by_cross_validation(draws):
    (a, b, _), e = draws
    fit = est.ichimura(np.sin(a + 0.5 * b) + 0.1 * e, columns(a, b), bandwidth="cv")
    assert abs(fit.params[-1] - 0.5) < 4.5 * fit.se[-1] < 0.15
    assert_allclose(fit.curve([-1, 0, 1]).value, np.sin([-1, 0, 1]), atol=0.1)


def test_a_curves_interval_is_normal(draws):
    (a, _, _), e = draws
    curve = est.local_linear(e, a, [-1, 1], bandwidth=0.5)
    expected = stats.norm.interval(0.9, curve.value, curve.se)
    assert_allclose(curve.tidy(0.9)[["lower", "upper"]].T, expected)
