import numpy as np
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa.api import VAR as PeerVAR

from estimators import VAR, EstimationError, var

PROCESS = VAR([[[0.5, 0.3], [-0.2, 0.4]], [[0.1, 0], [0.2, -0.2]]], [[1, 0.4], [0.4, 2]], [1, -1])


@pytest.mark.parametrize("constant", [True, False])
def test_the_fit_agrees_with_statsmodels(constant):
    y = PROCESS.simulate(90)
    fit, peer = var(y, 2, constant=constant, names=["a", "b"]), PeerVAR(y).fit(2, trend="c" if constant else "n")
    assert_allclose([fit.params, fit.se], [peer.params.T.ravel(), peer.bse.T.ravel()])
    assert_allclose(fit.process.sigma, peer.sigma_u)
    assert_allclose(fit.resid, peer.resid)
    assert_allclose(fit.loglik, peer.llf)
    assert_allclose(fit.aic - fit.bic, (2 - np.log(88)) * 3 + 88 * (peer.aic - peer.bic))
    assert_allclose(np.sort(np.abs(fit.process.eigenvalues)), np.sort(1 / np.abs(peer.roots)))
    assert_allclose(fit.process.autocovariances(3), peer.acf(3))
    assert_allclose(fit.process.impulse_responses(5), peer.ma_rep(5))
    assert_allclose(fit.process.impulse_responses(5, orthogonal=True), peer.orth_ma_rep(5))
    assert_allclose(fit.granger("b", "a").stat, peer.test_causality(0, 1, kind="wald").test_statistic)
    assert_allclose(fit.forecast(4).interval(), peer.forecast_interval(y[-2:], 4)[1:])


def test_simulation_starts_in_the_stationary_distribution():
    draws = np.eye(8)
    first, second = (PROCESS.from_shocks(draws[:, :4].reshape(8, 2, 2), draws[:, 4:]) - PROCESS.mean).swapaxes(0, 1)
    assert_allclose([first.T @ first, second.T @ first], PROCESS.autocovariances(1))
    assert_allclose(PROCESS.mean, PROCESS.intercept + PROCESS.coefficients.sum(axis=0) @ PROCESS.mean)


def test_a_stack_flags_its_bad_samples():
    y = PROCESS.simulate(40, samples=4)
    y[1, 9, 0], y[2, :, 1] = np.nan, 2 * y[2, :, 0]
    fit = var(y, 1)
    assert fit.ok.tolist() == [True, False, False, True]
    assert_allclose(fit.forecast(2).se[3], var(y[3], 1).forecast(2).se)
    assert np.isnan(fit.process.autocovariances(1)[1:3]).all()
    for sample, words in ((y[1], "y0 has a gap: row 10"), (y[2], "Collinear"), (y[0, :4], "too short")):
        with pytest.raises(EstimationError, match=words):
            var(sample, 1)


def test_an_unstable_process_has_responses_but_no_moments():
    process = VAR([[[0.6, 0.5], [0.5, 0.6]]])
    assert_allclose(process.impulse_responses(3)[3].sum(axis=0), 1.1**3)
    with pytest.raises(EstimationError, match=r"modulus 1\.1"):
        process.autocovariances(0)


def test_a_covariance_of_the_wrong_size_is_named():
    with pytest.raises(EstimationError, match=r"sigma.*\(3, 3\).*\(2, 2\)"):
        VAR(PROCESS.coefficients, np.eye(3))
