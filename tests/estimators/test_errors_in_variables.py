import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize

from estimators import (
    EstimationError,
    auxiliary_equation,
    columns,
    indirect_least_squares,
    iv,
    known_ratio,
    liml,
    ols,
    regression_bounds,
)


def draw(rng, *shape):
    """β = 2, σ²_δ = 0.49, σ²_u = 1 and σ²_ε = 0.64."""
    w, z1, z2, eps, delta, u = rng.normal(size=(6, *shape))
    true = 0.5 * w + z1 - 0.5 * z2 + 0.8 * eps
    return 1 - w + 2 * true + u, columns(1, w), columns(true + 0.7 * delta), columns(z1, z2)


def test_a_known_ratio_maximises_the_likelihood(rng):
    y, W, x, _ = draw(rng, 150)
    seen = np.cov([ols(y, W).resid, ols(x[:, 0], W).resid], bias=True)

    def misfit(theta):
        beta, signal, noise = theta[0], *np.exp(theta[1:])
        implied = signal * np.outer([beta, 1], [beta, 1]) + noise * np.diag([3, 1])
        return np.linalg.slogdet(implied)[1] + np.trace(np.linalg.solve(implied, seen))

    best, fit = optimize.minimize(misfit, [2, 0, 0], tol=1e-8).x, known_ratio(y, W, x, 3)
    assert fit.params[2:] == pytest.approx([best[0], np.exp(best[2]) * 150 / 147], rel=1e-5)
    assert fit.params[:2] == pytest.approx(ols(y - fit.params[2] * x[:, 0], W).params)
    # Fuller's variance for the normal model.
    assert fit.se[2] ** 2 == pytest.approx(np.linalg.det(seen) / np.exp(2 * best[1]) / 150, rel=1e-4)


@given(st.integers(0, 10**6), st.sampled_from([1, -1]))
def test_the_ratio_takes_the_slope_from_the_reverse_regression_to_the_direct_one(seed, sign):
    y, W, x, _ = draw(np.random.default_rng(seed), 40)
    bounds, direct = regression_bounds(sign * y, W, x), ols(sign * y, np.c_[W, x], cov="hc0")
    assert bounds.params[:3] == pytest.approx(direct.params) and bounds.se[:3] == pytest.approx(direct.se)
    assert bounds.params[-1] == pytest.approx(1 / ols(x[:, 0], np.c_[W, sign * y]).params[-1])
    slopes = known_ratio(sign * y, W, x, [0, 0.1, 1, 10, 1e13]).params[:, 2]
    assert slopes[[0, -1]] == pytest.approx(bounds.params[[5, 2]])
    assert (np.diff(sign * slopes) < 0).all()


@given(st.integers(0, 10**6))
def test_indirect_least_squares_is_simple_iv(seed):
    rng = np.random.default_rng(seed)
    y, W, x, Z = draw(rng, 60)
    endog = columns(Z[:, 1] + rng.normal(size=60))
    fit, peer = indirect_least_squares(y, W, endog, x, Z, cov="hc0"), iv(y, W, np.c_[endog, x], Z, cov="hc0")
    assert fit.params[:4] == pytest.approx(peer.params) and fit.se[:4] == pytest.approx(peer.se)
    assert fit.params[4] == pytest.approx(-np.mean(x[:, 0] * peer.resid) / peer.params[3])


def test_the_auxiliary_equation_is_liml_with_the_variances_read_off_its_residuals(rng):
    y, W, x, Z = draw(rng, 200)
    fit, peer = auxiliary_equation(y, W, x, Z), liml(y, W, x, Z)
    assert fit.params[:3] == pytest.approx(peer.params, abs=1e-6)
    beta, first = peer.params[2], x[:, 0] - np.c_[W, Z] @ fit.params[3:7]
    noise = -np.mean(first * peer.resid) / beta
    expected = [noise, np.mean(peer.resid**2) - beta**2 * noise, np.mean(first**2) - noise]
    assert fit.params[7:] == pytest.approx(expected, abs=1e-6)
    assert auxiliary_equation(y, W, x, Z, exact=True).restrictions == fit.restrictions + 1 == 2


FITS = {
    "ratio": (lambda y, W, x, Z: known_ratio(y, W, x, 1 / 0.49), [1, -1, 2, 0.49]),
    "indirect": (lambda y, W, x, Z: indirect_least_squares(y, W, None, x, Z[..., :1]), [1, -1, 2, 0.49]),
    "auxiliary": (auxiliary_equation, [1, -1, 2, 0, 0.5, 1, -0.5, 0.49, 1, 0.64]),
}


@pytest.mark.parametrize(("estimator", "truth"), FITS.values(), ids=FITS)
def test_both_kinds_of_standard_error_match_the_spread(estimator, truth, rng):
    fit = estimator(*draw(rng, 1000, 500))
    for errors in (fit.se, fit.with_cov("hc0").se):
        ratios = (fit.params - truth) / errors
        assert ratios.std(axis=0) == pytest.approx(1, abs=0.1) and ratios.mean(axis=0) == pytest.approx(0, abs=0.2)


@pytest.mark.parametrize("estimator", [fit for fit, _ in FITS.values()], ids=FITS)
def test_a_bad_sample_stops_no_other(estimator, rng):
    y, W, x, Z = draw(rng, 3, 100)
    y[0, 0], W[1, :, 1] = np.nan, 1
    fit = estimator(y, W, x, Z).with_cov("hc0")
    assert fit.ok.tolist() == [False, False, True] and np.isnan(fit.params[:2]).all()
    assert fit.params[2] == pytest.approx(estimator(y[2], W[2], x[2], Z[2]).params)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda y, W, x, Z: known_ratio(y, W, x, -1), "variance ratio"),
        (lambda y, W, x, Z: known_ratio(y, W, Z, 1), "one mismeasured regressor, not 2"),
        (lambda y, W, x, Z: regression_bounds(ols(y, np.c_[W, x]).resid, W, x), "uncorrelated"),
        (lambda y, W, x, Z: indirect_least_squares(y, W, None, x, Z), "2 for 1"),
        (lambda y, W, x, Z: auxiliary_equation(y, W, x, Z[:, :0]), "Too few instruments"),
    ],
)
def test_bad_input_is_named(call, words, rng):
    with pytest.raises(EstimationError, match=words):
        call(*draw(rng, 50))
