import numpy as np
import pytest
from numpy.testing import assert_allclose
from statsmodels.discrete.conditional_models import ConditionalLogit

import estimators as est
from estimators import EstimationError, columns

NAMES = ["cost", "time"]


def choices(rng, sizes, stack=()):
    choosers = np.repeat(np.arange(len(sizes)), sizes)
    X = rng.normal(size=(*stack, len(choosers), 2))
    utility = X @ [1, -0.5] + rng.gumbel(size=X.shape[:-1])
    best = np.maximum.reduceat(utility, np.cumsum(sizes) - sizes, axis=-1)
    return 1.0 * (utility == best[..., choosers]), X, choosers


@pytest.mark.parametrize("sizes", [[3] * 120, [2, 3, 5] * 40, [10] * 60])
def test_it_agrees_with_statsmodels_in_any_order_of_rows(rng, sizes):
    y, X, choosers = choices(rng, sizes)
    expected = ConditionalLogit(y, X, groups=choosers).fit(method="newton", disp=0)
    order = rng.permutation(len(y))
    fit = est.conditional_logit(y[order], X[order], [f"p{i}" for i in choosers[order]])
    assert_allclose([fit.params, fit.se], [expected.params, expected.bse], rtol=1e-5)
    assert_allclose([fit.loglik, fit.null_loglik], [expected.llf, expected.model.loglike(np.zeros(2))])
    assert_allclose(np.log(fit.probabilities()) @ y[order], fit.loglik)
    assert fit.nobs == len(sizes) and fit.likelihood_ratio().df == (2,)


@pytest.mark.parametrize("cov", ["hessian", "opg", "sandwich", "hac", "cluster"])
def test_two_alternatives_give_binary_logit_on_the_differences(rng, cov):
    y, X, choosers = choices(rng, [2] * 200)
    errors = {"cov": cov, "clusters": np.arange(200) // 5 if cov == "cluster" else None}
    fit, binary = est.conditional_logit(y, X, choosers, **errors), est.logit(y[1::2], X[1::2] - X[::2], **errors)
    assert_allclose(fit.params, binary.params, rtol=1e-6)
    assert_allclose(fit.cov, binary.cov, rtol=1e-5)
    assert_allclose([fit.loglik, fit.bic], [binary.loglik, binary.bic])


def test_interactions_with_the_alternatives_give_multinomial_logit(rng):
    W, outcome = columns(1, rng.normal(size=200)), rng.integers(3, size=200)
    X = np.einsum("jl,ik->ijlk", np.eye(3)[:, 1:], W).reshape(600, 4)
    fit = est.conditional_logit(np.eye(3)[outcome].ravel(), X, np.arange(600) // 3)
    multinomial = est.multinomial_logit(outcome, W)
    assert_allclose([fit.params, fit.se], [multinomial.params, multinomial.se], rtol=1e-5)
    assert_allclose(fit.probabilities(), multinomial.probabilities().ravel(), rtol=1e-5)


def test_units_origins_and_choosers_with_one_alternative_change_nothing(rng):
    y, X, choosers = choices(rng, [1, 2, 4] * 50)
    fit, several = est.conditional_logit(y, X, choosers), choosers % 3 > 0
    moved = (X + 2000 + choosers[:, None]) * [1e9, 1e-9]
    assert_allclose(est.conditional_logit(y[several], moved[several], choosers[several]).tvalues, fit.tvalues, 1e-6)


def test_removing_an_alternative_raises_the_others_in_proportion(rng):
    y, X, choosers = choices(rng, [3] * 80)
    fit, left = est.conditional_logit(y, X, choosers), np.arange(240) % 3 < 2
    before = fit.probabilities()[left].reshape(-1, 2)
    assert_allclose(fit.probabilities(X[left], choosers[left]).reshape(-1, 2), before / before.sum(1, keepdims=True))
    with pytest.raises(EstimationError, match="shape"):
        fit.probabilities(X[left])


def test_a_stack_equals_its_samples_and_flags_those_that_fail(rng):
    y, X, choosers = choices(rng, [2, 3] * 30, (2, 3))
    y[0, 0, :2], X[0, 1, :, 0], X[0, 2, 5, 1], X[1, 0, :, 1] = 1, y[0, 1], np.nan, choosers
    fit = est.conditional_logit(y, X, choosers, cov="sandwich")
    assert fit.ok.tolist() == [[False] * 3, [False, True, True]] and np.isnan(fit.params[~fit.ok]).all()
    alone = est.conditional_logit(y[1, 2], X[1, 2], choosers, cov="sandwich")
    assert_allclose([fit.params[1, 2], fit.se[1, 2]], [alone.params, alone.se], rtol=1e-6)
    assert_allclose(est.conditional_logit(y[1, 1:], X[1, 2], choosers).params[1], alone.params, rtol=1e-6)


@pytest.mark.parametrize(
    ("damage", "code", "words"),
    [
        (lambda y, X, c: (y * (c != 7), X, c), "none_chosen", "Chooser 7"),
        (lambda y, X, c: (np.maximum(y, c > 57), X, c), "several_chosen", "Chooser 58 .* .2 such"),
        (lambda y, X, c: (2 * y, X, c), "not_binary", "is 2"),
        (lambda y, X, c: (y, np.c_[X[:, 0], c], c), "same_for_alternatives", "time does"),
        (lambda y, X, c: (y, np.c_[X[:, 0], X[:, 0] + c], c), "collinear_within_choosers", "time is .* cost"),
        (lambda y, X, c: (y, np.c_[X[:, 0], y], c), "complete_separation", "by time,"),
        (lambda y, X, c: (y, np.c_[X[:, 0], y * (c < 5)], c), "quasi_separation", "by time,"),
        (lambda y, X, c: (y, np.c_[X[:, 0], np.where(c == 3, np.inf, X[:, 1])], c), "not_finite", "^time"),
        (lambda y, X, c: (y, X, np.where(c == 1, np.nan, c)), "no_chooser", "Row 4"),
        (lambda y, X, c: (y, X, c[1:]), "shape", "choosers"),
        (lambda y, X, c: (y[y == 1], X[y == 1], c[y == 1]), "no_alternatives", "one row"),
    ],
)
def test_bad_input_is_named(rng, damage, code, words):
    with pytest.raises(EstimationError, match=words) as caught:
        est.conditional_logit(*damage(*choices(rng, [3] * 60)), names=NAMES)
    assert caught.value.code == code
