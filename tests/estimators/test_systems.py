from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from linearmodels.system import IV3SLS
from scipy import optimize

from estimators import EstimationError, LinearSystem, columns, fiml, identification, liml, system_tsls, three_sls, tsls

EXOGENOUS = ["const", "x1", "x2", "x3", "x4"]
OVER = LinearSystem({"y1": ["const", "x1", "y2"], "y2": ["const", "x2", "x3", "x4", "y1"]}, EXOGENOUS)
BOTH_OVER = LinearSystem({"y1": ["const", "x1", "y2"], "y2": ["const", "x2", "x3", "y1"]}, EXOGENOUS)
JUST = LinearSystem({"y1": ["const", "x1", "y2"], "y2": ["const", "x2", "y1"]}, EXOGENOUS[:3])


def draw(rng, *shape):
    x1, x2, x3, x4, u1, u2 = rng.normal(size=(6, *shape))
    x1 = x1 + 0.7 * x3
    first, second = 1 + x1 + u1, 2 + x2 - 0.6 * x3 + u2 + 0.6 * u1
    y1 = (first + 0.5 * second) / 1.2
    return {"const": 1, "x1": x1, "x2": x2, "x3": x3, "x4": x4, "y1": y1, "y2": second - 0.4 * y1}


def pick(data, *names):
    return columns(*(data[name] + 0 * data["y1"] for name in names))


@pytest.mark.parametrize(("cov", "peer_cov"), [("classical", "unadjusted"), ("hc0", "robust")])
@pytest.mark.parametrize(("estimator", "method"), [(three_sls, "gls"), (system_tsls, "ols")])
def test_agrees_with_linearmodels(estimator, method, cov, peer_cov, rng):
    table = pd.DataFrame(draw(rng, 120))
    formulas = {"y1": "y1 ~ const + x1 + [y2 ~ x2 + x3 + x4]", "y2": "y2 ~ const + x2 + x3 + [y1 ~ x1 + x4]"}
    peer, fit = (
        IV3SLS.from_formula(formulas, table).fit(method=method, cov_type=peer_cov),
        estimator(BOTH_OVER, table, cov=cov),
    )
    order = [name.replace(":", "_") for name in fit.names]
    assert fit.params == pytest.approx(peer.params[order].to_numpy(), rel=1e-9)
    assert fit.cov == pytest.approx(peer.cov.loc[order, order].to_numpy(), rel=1e-7, abs=1e-12)


@given(st.integers(0, 10**6))
def test_just_identified_3sls_fiml_and_2sls_agree(seed):
    data = draw(np.random.default_rng(seed), 60)
    alone = tsls(data["y1"], pick(data, "const", "x1"), pick(data, "y2"), pick(data, "x2"))
    for fit in (system_tsls(JUST, data), three_sls(JUST, data), fiml(JUST, data)):
        assert fit.params[:3] == pytest.approx(alone.params, rel=1e-6)
        assert fit.se[:3] == pytest.approx(alone.se * np.sqrt(57 / 60), rel=1e-6)


def test_beside_a_just_identified_equation_3sls_is_2sls_and_fiml_is_liml(rng):
    data = draw(rng, 100)
    arguments = data["y1"], pick(data, "const", "x1"), pick(data, "y2"), pick(data, "x2", "x3", "x4")
    third, full, alone = three_sls(OVER, data), fiml(OVER, data), tsls(*arguments)
    assert third.params[:3] == pytest.approx(alone.params) and full.params[:3] == pytest.approx(liml(*arguments).params)
    Z = pick(data, *EXOGENOUS)
    explained = np.sum((Z @ np.linalg.lstsq(Z, alone.resid)[0]) ** 2)
    assert third.restriction_test().stat == pytest.approx(100 * explained / alone.rss)
    assert full.restriction_test().stat == pytest.approx(100 * np.log(liml(*arguments).kappa))
    assert full.restriction_test().df == (2,)


def test_fiml_reaches_the_optimum_of_a_general_optimiser(rng):
    data = draw(rng, 100)
    first, second = (pick(data, *regressors) for regressors in BOTH_OVER.equations.values())

    def loglik(theta):
        U = np.column_stack([data["y1"] - first @ theta[:3], data["y2"] - second @ theta[3:]])
        return 100 * (np.log(abs(1 - theta[2] * theta[6]) / 2 / np.pi) - np.linalg.slogdet(U.T @ U / 100)[1] / 2 - 1)

    best, fit = optimize.minimize(lambda theta: -loglik(theta), [1, 1, 0.5, 2, 1, -0.6, -0.4]), fiml(BOTH_OVER, data)
    assert fit.params == pytest.approx(best.x, abs=1e-5) and fit.loglik == pytest.approx(-best.fun)


def test_fiml_does_not_depend_on_which_variable_is_the_outcome(rng):
    data = draw(rng, 100)
    shared = LinearSystem(
        {"y1": ["const", "x1", "y2"], "supply": ["const", "x2", "x3", "y2"]}, EXOGENOUS, outcomes={"supply": "y1"}
    )
    usual, turned = fiml(BOTH_OVER, data), fiml(shared, data)
    assert turned.params[-1] == pytest.approx(1 / usual.params[-1], rel=1e-6)
    assert turned.se[:3] == pytest.approx(usual.se[:3], rel=1e-6)


@pytest.mark.parametrize("estimator", [system_tsls, three_sls, fiml])
def test_a_mismeasured_variable_is_corrected_for(estimator, rng):
    data = draw(rng, 100_000)
    data["x1"] = data["x1"] + 0.8 * rng.normal(size=100_000)
    equations = {"y1": OVER.equations["y1"], "y2": ["const", "x2", "x3", "x4"]}
    fit = estimator(LinearSystem(equations, EXOGENOUS, mismeasured=["x1"]), data)
    assert np.abs(fit.params[:3] - [1, 1, 0.5]).max() < 4 * fit.se[:3].max() < 0.2
    assert fit.error_variance("y1", "x1") == pytest.approx(0.64, abs=0.04)
    assert fit.with_cov("hc0").se == pytest.approx(fit.se, rel=0.03)


@pytest.mark.parametrize("estimator", [system_tsls, three_sls, fiml])
def test_a_bad_sample_stops_no_other(estimator, rng):
    data = draw(rng, 3, 80)
    data["y1"][0, 0], data["x4"][1] = np.nan, data["x3"][1]
    fit = estimator(BOTH_OVER, data, cov="hc0")
    assert fit.ok.tolist() == [False, False, True] and np.isnan(fit.se[:2]).all()
    alone = estimator(BOTH_OVER, {name: np.broadcast_to(v, (3, 80))[2] for name, v in data.items()}, cov="hc0")
    assert fit.params[2] == pytest.approx(alone.params) and fit.se[2] == pytest.approx(alone.se)


def statuses(equations, mismeasured=(), **values):
    verdicts = identification(LinearSystem(equations, ["x1", "x2", "x3", "x4"], mismeasured), **values)
    return [verdict.status for verdict in verdicts.values()]


def test_each_mismeasured_regressor_uses_up_an_exclusion():
    equations = {"y1": ["y2", "x1", "x2"], "y2": ["y1", "x2", "x3", "x4"]}
    assert statuses(equations) == ["over", "just"]
    assert statuses(equations, ["x1"]) == ["just", "just"]
    assert statuses(equations, ["x2"]) == ["just", "borrowed"]
    assert statuses(equations, ["x3"]) == ["over", "order"]
    assert statuses(equations, ["x1", "x2"]) == ["order", "order"]
    assert statuses(equations, ["x1"], covariance=np.eye(4)) == ["rank", "just"]
    assert statuses(equations, at={"y1:x1": 0}) == ["over", "rank"]


def test_the_order_condition_is_not_enough():
    """x3 and x4 shift the third equation only, and y3 does not reach y2."""
    equations = {"y1": ["y2", "x1", "x2"], "y2": ["y1", "x1"], "y3": ["y1", "x3", "x4"]}
    assert statuses(equations) == ["rank", "over", "over"]
    with pytest.raises(EstimationError, match=r"y1 fails the rank condition.*\(x3, x4\).*only 0"):
        three_sls(LinearSystem(equations, ["x1", "x2", "x3", "x4"]), {})


@given(st.lists(st.booleans(), min_size=18, max_size=18))
def test_without_measurement_error_the_rank_condition_is_the_textbook_one(included):
    """An equation's excluded variables must have coefficients of rank G − 1 in the others."""
    names, table, equations = ["y1", "y2", "y3", "x1", "x2", "x3"], np.reshape(included, (3, 6)), {}
    table[range(3), range(3)] = True
    for row, outcome in zip(table, names, strict=False):
        equations[outcome] = ["x4", *(name for name, kept in zip(names, row, strict=True) if kept and name != outcome)]
    coefficients = table * np.random.default_rng(1).normal(size=(3, 6))
    expected = [(~row).any() and np.linalg.matrix_rank(coefficients[:, ~row]) == 2 for row in table]
    assert [status in ("over", "just") for status in statuses(equations)] == expected


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda d: three_sls(replace(JUST, mismeasured=["x1"]), d), r"y1 fails the order condition.*\(x1, y2\)"),
        (lambda d: fiml(LinearSystem({"y1": OVER.equations["y1"]}, EXOGENOUS), d), "1 for y1, y2"),
        (lambda d: three_sls(OVER, d | {"y1": d["x1"] + d["y2"]}), "singular covariance"),
        (lambda d: three_sls(OVER, d | {"x4": 2 * d["x3"]}), "x4 is a linear combination of x3"),
        (lambda d: three_sls(OVER, d | {"y2": d["x1"]}), "y2 is a linear combination of x1"),
        (lambda d: replace(OVER, mismeasured=["y2"]), "not among the exogenous"),
        (lambda d: replace(OVER, exogenous=["y1"]), "y1 is listed twice"),
    ],
)
def test_bad_input_is_named(call, words, rng):
    with pytest.raises(EstimationError, match=words):
        call(draw(rng, 50))
