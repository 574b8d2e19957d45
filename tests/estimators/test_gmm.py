import numpy as np
import pandas as pd
import pytest
from linearmodels.iv import IVGMM, IVGMMCUE
from linearmodels.system import IVSystemGMM
from numpy.testing import assert_allclose
from scipy import optimize
from statsmodels.sandbox.regression.gmm import NonlinearIVGMM

import estimators as est
from estimators import Equation, EstimationError, columns, gmm, j_test, linear_gmm, restriction_tests, system_gmm
from estimators.core.arrays import times

GROUPS = np.arange(150) // 5
WEIGHTS = {
    "robust": ({}, {"weight_type": "robust"}, {"cov_type": "robust"}),
    "centred": ({"centred": True}, {"center": True}, {"cov_type": "robust", "center": True}),
    "hac": (
        {"cov": "hac", "lags": 3},
        {"weight_type": "kernel", "kernel": "bartlett", "bandwidth": 3},
        {"cov_type": "kernel", "kernel": "bartlett", "bandwidth": 3},
    ),
    "cluster": (
        {"cov": "cluster", "clusters": GROUPS},
        {"weight_type": "clustered", "clusters": GROUPS},
        {"cov_type": "clustered", "clusters": GROUPS, "debiased": True},
    ),
}


def residual(params, y, X):
    return y * np.exp(-times(X, params)) - 1


@pytest.fixture
def counts(rng):
    """Three samples of an exponential mean with an endogenous regressor: y, X, Z."""
    z1, z2, v, e = rng.normal(size=(4, 3, 200))
    x = (z1 + z2 + v) / 2
    return np.exp(0.2 + 0.6 * x + 0.3 * (v + e)), columns(1, x), columns(1, z1, z2, z1 * z2)


@pytest.mark.parametrize(("ours", "weights", "errors"), WEIGHTS.values(), ids=WEIGHTS)
@pytest.mark.parametrize("method", ["two-step", "iterated"])
def test_linear_gmm_agrees_with_linearmodels(system, ours, weights, errors, method):
    fit = linear_gmm(*system, method=method, **ours)
    peer = IVGMM(*system, **weights).fit(iter_limit=2 if method == "two-step" else 500, tol=1e-20, **errors)
    assert_allclose([fit.params, fit.se], [peer.params, peer.std_errors], rtol=1e-6)
    assert_allclose(j_test(fit).stat, peer.j_stat.stat, rtol=1e-5)
    assert_allclose(fit.weight, peer.weight_matrix, rtol=1e-4, atol=1e-6)
    assert_allclose(150 * fit.moments @ fit.weight @ fit.moments, fit.objective)


@pytest.mark.parametrize(("ours", "weights", "_"), WEIGHTS.values(), ids=WEIGHTS)
def test_cue_reaches_linearmodels_minimum(system, ours, weights, _):
    fit, peer = linear_gmm(*system, method="cue", **ours), IVGMMCUE(*system, **{"center": False, **weights}).fit()
    assert_allclose(fit.objective, peer.j_stat.stat, rtol=1e-7)
    assert_allclose(fit.params, peer.params, atol=1e-4)
    assert_allclose(fit.objective_at(fit.params), fit.objective)


def test_fixed_weights_give_the_textbook_formula(system, rng):
    y, exog, endog, instruments = system
    X, Z, root = np.c_[exog, endog], np.c_[exog, instruments], rng.normal(size=(9, 6))
    for weight, W in (("identity", np.eye(6)), (root.T @ root, root.T @ root)):
        fit = linear_gmm(*system, method="one-step", weight=weight)
        H = np.linalg.solve(X.T @ Z @ W @ Z.T @ X, X.T @ Z @ W @ Z.T)
        assert_allclose(fit.params, H @ y)
        assert_allclose(fit.cov, (H * (y - X @ fit.params) ** 2) @ H.T)
        assert_allclose(fit.weight, W, atol=1e-10)
        assert_allclose(j_test(fit).stat, linear_gmm(*system, weight=weight).objective)


def test_ols_iv_and_2sls_are_special_cases(system):
    y, exog, endog, instruments = system
    assert_allclose(linear_gmm(*system, method="one-step", cov="hc1").cov, est.tsls(*system, cov="hc1").cov)
    assert_allclose(linear_gmm(y, exog, None, None).cov, est.ols(y, exog, cov="hc0").cov)
    for method in ("two-step", "iterated", "cue"):
        just = linear_gmm(y, exog, endog, instruments[:, :2], method=method, weight="identity")
        assert_allclose(just.params, est.iv(y, exog, endog, instruments[:, :2]).params)


def test_a_system_agrees_with_linearmodels(system, rng):
    y, exog, endog, z = system
    second = y / 2 + endog[:, 1] + rng.normal(size=150)
    parts = {"a": (y, exog, endog, z), "b": (second, exog[:, :1], endog[:, :1], z[:, 1:])}
    fit = system_gmm({label: Equation(*part) for label, part in parts.items()})
    roles = ("dependent", "exog", "endog", "instruments")
    frames = {
        label: {role: pd.DataFrame(values).add_prefix(role) for role, values in zip(roles, part, strict=True)}
        for label, part in parts.items()
    }
    peer = IVSystemGMM(frames, weight_type="robust").fit()
    assert fit.names == ("a:x0", "a:x1", "a:x2", "a:x3", "b:x0", "b:x1")
    assert_allclose([fit.params, fit.se], [peer.params, peer.std_errors])
    assert_allclose(j_test(fit).stat, peer.j_stat.stat)


@pytest.mark.parametrize("method", ["one-step", "two-step", "iterated", "cue"])
def test_a_callers_function_in_either_form_matches_the_linear_solution(system, method):
    y, exog, endog, instruments = system
    X, Z, options = np.c_[exog, endog], np.c_[exog, instruments], {"method": method, "cov": "hac", "weight": "identity"}
    expected = linear_gmm(*system, **options)
    as_residual = gmm(lambda b, y, X: y - times(X, b), np.zeros(4), [y, X], instruments=Z, **options)
    as_moments = gmm(lambda b, y, X, Z: Z * (y - times(X, b))[..., None], np.zeros(4), [y, X, Z], **options)
    for fit in (as_residual, as_moments):
        assert_allclose([fit.params, fit.se], [expected.params, expected.se], atol=1e-6)
        assert_allclose(fit.objective, expected.objective, rtol=1e-6)


def test_nonlinear_gmm_agrees_with_statsmodels(counts):
    y, X, Z = (part[1] for part in counts)

    class Peer(NonlinearIVGMM):
        def get_error(self, params):
            return residual(params, y, X)

    peer = Peer(y, X, Z, None).fit(
        np.zeros(2),
        2,
        Z.T @ Z / 200,
        wargs={"centered": False},
        optim_method="nm",
        has_optimal_weights=False,
        optim_args={"xtol": 1e-10, "ftol": 1e-15, "disp": 0},
    )
    fit = gmm(residual, [0, 0], counts[:2], instruments=counts[2])
    assert_allclose([fit.params[1], fit.se[1]], [peer.params, peer.bse], rtol=1e-5)
    assert_allclose(j_test(fit).stat[1], peer.jval, rtol=1e-5)


def test_nonlinear_cue_is_the_minimum_of_its_stated_objective(counts):
    y, X, Z = (part[0] for part in counts)

    def objective(params):
        g = Z * residual(params, y, X)[:, None]
        return g.sum(axis=0) @ np.linalg.solve(g.T @ g, g.sum(axis=0))

    peer = optimize.minimize(objective, [0.3, 0.6], method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-14})
    assert_allclose(gmm(residual, [0, 0], [y, X], instruments=Z, method="cue").params, peer.x, atol=1e-6)


def test_with_everything_linear_the_three_tests_coincide(system):
    fit = linear_gmm(*system, names=list("cwab"))
    _, exog, endog, instruments = system
    G = np.c_[exog, instruments].T @ np.c_[exog, endog] / 150
    gap, variance = fit.params[2:] - [1.9, -1], np.linalg.inv(150 * G.T @ fit.weight @ G)[2:, 2:]
    for restriction in ({"a": 1.9, "b": -1}, lambda b: np.stack([b[:, 2] + b[:, 3] - 0.9, b[:, 3] + 1], axis=-1)):
        tests = restriction_tests(fit, restriction)
        assert_allclose([tests.wald.stat, tests.lm.stat, tests.distance.stat], gap @ np.linalg.solve(variance, gap))
        assert_allclose(tests.restricted[2:], [1.9, -1])
        assert tests.lm.df == (2,)


def test_only_wald_depends_on_how_a_restriction_is_written(counts):
    fit = gmm(residual, [0, 0], counts[:2], instruments=counts[2])
    product = restriction_tests(fit, lambda b: b[:, 0] * b[:, 1] - 0.15)
    ratio = restriction_tests(fit, lambda b: b[:, 1] - 0.15 / b[:, 0])
    assert_allclose([product.lm.stat, product.distance.stat], [ratio.lm.stat, ratio.distance.stat], rtol=1e-5)
    assert (np.abs(product.wald.stat / ratio.wald.stat - 1) > 0.01).all()

    y, X, Z = (part[2] for part in counts)
    alone = gmm(residual, [0, 0], [y, X], instruments=Z)
    peer = optimize.minimize_scalar(
        lambda b: alone.objective_at([0.15 / b, b]), bounds=(0.3, 1), options={"xatol": 1e-9}
    )
    assert_allclose(product.distance.stat[2], peer.fun - alone.objective, rtol=1e-6)


def test_a_bad_sample_spares_the_others_in_nonlinear_gmm(counts):
    y, X, Z = counts
    y[0, 3], Z[1, :, 3] = np.nan, 1
    for method in ("one-step", "iterated", "cue"):
        fit = gmm(residual, [0, 0], [y, X], instruments=Z, method=method)
        assert fit.ok.tolist() == [False, False, True]
        assert_allclose(fit.params[2], gmm(residual, [0, 0], [y[2], X[2]], instruments=Z[2], method=method).params)
        assert np.isnan(j_test(fit).stat).tolist() == [True, True, False]
    assert np.isnan(restriction_tests(fit, {"theta1": 0.6}).lm.stat).tolist() == [True, True, False]


@pytest.mark.parametrize("units", [1e-9, 1, 1e6, 1e12])
def test_a_just_identified_fit_survives_moments_of_very_different_sizes(system, units):
    y, exog, endog, instruments = system
    x = units * (y + 5)
    fit = gmm(
        lambda b, x: columns(x - b[:, :1], x**2 - b[:, :1] ** 2 - b[:, 1:]), [x[0], x[0] ** 2], [x], method="one-step"
    )
    assert_allclose([*fit.params, fit.se[0]], [x.mean(), x.var(), x.std() / np.sqrt(150)], rtol=1e-5)
    linear = linear_gmm(y, exog, endog, instruments[:, :2] * [units, 1], method="one-step", weight="identity")
    assert_allclose(linear.tvalues, est.iv(y, exog, endog, instruments[:, :2], cov="hc0").tvalues)


def twice(b, y):
    return columns(y - b, 2 * (y - b))


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda s: gmm(lambda b, y: columns(y - b[:, :1]), [0, 0], [s[0]]), "at least as many moment"),
        (lambda s: gmm(lambda b, y: columns(y - b[:, :1], y**2), [0, 0], [s[0]]), "theta1 is not identified"),
        (lambda s: gmm(twice, [0], [s[0]]), "singular"),
        (lambda s: gmm(lambda b, y: columns(y - np.log(b)), [-1], [s[0]]), "starting values"),
        (lambda s: gmm(lambda b, y: y - b, [0], [s[0]]), r"shape \(1, 150\), but \(1, 150, L\)"),
        (lambda s: gmm(twice, [0], s[0]), "list of arrays"),
        (lambda s: gmm(twice, [0], [s[0]], weight="2sls"), "one of: identity"),
        (lambda s: linear_gmm(*s, weight=-np.eye(6)), "positive definite"),
        (lambda s: linear_gmm(*s, weight=np.eye(4)), r"\(\.\.\., 6, 6\)"),
        (lambda s: linear_gmm(*s, method="three-step"), "one of"),
        (lambda s: linear_gmm(*s, cov="cluster", clusters=np.arange(150) % 3), "too few observations or clusters"),
        (lambda s: linear_gmm(*s[:3], s[3][:, :1]), "Too few instruments"),
        (lambda s: j_test(linear_gmm(*s[:3], s[3][:, :2])), "just identified"),
        (lambda s: restriction_tests(linear_gmm(*s, method="one-step"), {"x1": 0}), "efficient weights"),
        (lambda s: restriction_tests(linear_gmm(*s), lambda b: b[:, [1, 1]]), "redundant"),
        (lambda s: restriction_tests(linear_gmm(*s), lambda b: b[:, 1] ** 2 + 1), "did not converge"),
    ],
)
def test_bad_input_is_named(system, attempt, words):
    with pytest.raises(EstimationError, match=words):
        attempt(system)
