import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from statsmodels.multivariate.factor_rotation import rotate_factors

from estimators import EstimationError, PathModel, factor_analysis, mimic
from estimators.latent.factor_analysis import _misfit
from estimators.latent.rotation import varimax

LOADINGS = np.array([[0.9, 0.1], [0.8, 0], [0.7, 0.3], [0.3, 0.6], [0, 0.8], [0.2, 0.7]])


def draw(rng, *shape):
    return rng.normal(size=(*shape, 2)) @ LOADINGS.T + 0.6 * rng.normal(size=(*shape, 6))


def test_one_factor_is_mimic_without_causes(rng):
    Y, names = draw(rng, 300)[:, :4], list("abcd")
    fit = factor_analysis(Y, standardised=False)
    peer = mimic(PathModel.single(names, []), dict(zip(names, Y.T, strict=True)), normalisation="disturbance")
    assert fit.params == pytest.approx(peer.params[:-1], rel=1e-5)
    assert fit.se == pytest.approx(peer.se[:-1], rel=1e-5)
    assert fit.loglik == pytest.approx(peer.loglik)


@pytest.mark.parametrize("rotation", ["varimax", "canonical"])
def test_every_rotation_has_the_same_likelihood(rotation, rng):
    Y = draw(rng, 300) * np.arange(1, 7)
    fit = factor_analysis(Y, 2, rotation=rotation, standardised=False)
    implied = fit.loadings @ fit.loadings.T + np.diag(fit.uniqueness)
    assert fit.loglik == pytest.approx(stats.multivariate_normal(Y.mean(axis=0), implied).logpdf(Y).sum())
    off_diagonal = fit.loadings[:, 0] @ (fit.loadings[:, 1] / fit.uniqueness)
    assert (abs(off_diagonal) < 1e-9) == (rotation == "canonical")


@given(st.integers(0, 10**6))
def test_varimax_agrees_with_statsmodels_from_any_rotation(seed):
    rng = np.random.default_rng(seed)
    simple = np.repeat(np.eye(3), 3, axis=0) + 0.15 * rng.normal(size=(9, 3))
    lengths = np.linalg.norm(simple, axis=1, keepdims=True)
    turned = simple @ stats.ortho_group.rvs(3, random_state=rng)
    assert varimax(turned[None])[0] == pytest.approx(rotate_factors(simple / lengths, "varimax")[0] * lengths, abs=1e-4)


@pytest.mark.parametrize("options", [{}, {"rotation": "canonical", "standardised": False}], ids=str)
def test_standard_errors_match_the_spread_so_signs_and_order_hold_still(options, rng):
    fit = factor_analysis(draw(rng, 1000, 600), 2, **options)
    assert fit.ok.all()
    assert fit.params.std(axis=0) == pytest.approx(fit.se.mean(axis=0), rel=0.12)


def test_the_searchs_derivatives_are_those_of_its_objective(rng):
    correlation, at, steps = np.corrcoef(draw(rng, 300).T), rng.uniform(0.5, 0.8, 6), 1e-5 * np.eye(6)
    with np.errstate(divide="ignore"):  # As in the optimiser: the quotients in question are discarded.
        here, up, down = (_misfit(at + s, slice(None), correlation[None], 2, 1) for s in (0 * steps, steps, -steps))
    assert here.gradient[0] == pytest.approx((up.value - down.value) / 2e-5, abs=1e-7)
    assert here.curvature[0] == pytest.approx((up.gradient - down.gradient) / 2e-5, abs=1e-7)


def test_a_bad_sample_stops_no_other(rng):
    Y = draw(rng, 3, 200)
    Y[1, 0, 0] = np.nan
    fit = factor_analysis(Y, 2)
    assert fit.ok.tolist() == [True, False, True] and not fit.heywood[1]
    assert fit.params[2] == pytest.approx(factor_analysis(Y[2], 2).params, abs=1e-7)


def test_too_many_factors_are_refused(rng):
    with pytest.raises(EstimationError, match="6 variables have too few covariances for 4"):
        factor_analysis(draw(rng, 100), 4)


def test_the_likelihood_ratio_has_bartletts_correction(rng):
    Y = draw(rng, 300)
    fit = factor_analysis(Y, 2)
    implied, seen = fit.loadings @ fit.loadings.T + np.diag(fit.uniqueness), np.corrcoef(Y.T)
    distance = np.log(np.linalg.det(implied) / np.linalg.det(seen)) + np.trace(np.linalg.solve(implied, seen)) - 6
    test = fit.likelihood_ratio()
    assert (test.stat, *test.df) == pytest.approx(((299 - 17 / 6 - 4 / 3) * distance, 4))
