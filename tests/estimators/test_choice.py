import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy import special, stats
from statsmodels.miscmodels.ordinal_model import OrderedModel

import estimators as est
from estimators import EstimationError, columns
from estimators.limited.normal_tails import log_cdf, log_interval

BINARY = pytest.mark.parametrize(("ours", "peer"), [(est.probit, sm.Probit), (est.logit, sm.Logit)])
NAMES = ["const", "x", "w", "d"]
CHOICES = {
    "probit": est.probit,
    "logit": est.logit,
    "multinomial": est.multinomial_logit,
    "ordered": lambda y, X, names: est.ordered_probit(y, X[..., 1:], names=names[1:]),
}


@pytest.fixture
def latent(rng):
    X = columns(1, *rng.normal(size=(2, 300)), rng.random(300) < 0.4)
    return X @ [0.3, 1, -0.5, 0.7] + rng.normal(size=300), X


@BINARY
@pytest.mark.parametrize(("cov", "theirs"), [("hessian", "nonrobust"), ("sandwich", "HC0"), ("cluster", "cluster")])
def test_binary_fits_agree_with_statsmodels(latent, ours, peer, cov, theirs):
    y, X, groups = latent[0] > 0, latent[1], np.arange(300) // 6 if cov == "cluster" else None
    fit = ours(y, X, cov=cov, clusters=groups)
    expected = peer(y, X).fit(disp=0, cov_type=theirs, cov_kwds={"groups": groups} if cov == "cluster" else None)
    assert_allclose([fit.params, fit.se], [expected.params, expected.bse], rtol=1e-6)
    assert_allclose([fit.loglik, fit.pseudo_r2], [expected.llf, expected.prsquared], rtol=1e-7)
    assert_allclose(fit.likelihood_ratio().p, expected.llr_pvalue, rtol=1e-5)
    assert_allclose(fit.probabilities(), expected.predict(), atol=1e-7)


@BINARY
@pytest.mark.parametrize(("at", "theirs"), [("average", "overall"), ("mean", "mean")])
@pytest.mark.parametrize("dummy", [False, True])
def test_marginal_effects_agree_with_statsmodels(latent, ours, peer, at, theirs, dummy):
    y, X = latent[0] > 0, latent[1]
    effects = ours(y, X, names=NAMES).marginal_effects(at, discrete=["d"] * dummy)
    expected = peer(y, X).fit(disp=0).get_margeff(theirs, dummy=dummy and at == "average")
    shown = slice(2 if dummy and at == "mean" else 3)
    assert effects.names == ("x", "w", "d")
    assert_allclose(
        [effects.params[shown], effects.se[shown]], [expected.margeff[shown], expected.margeff_se[shown]], rtol=1e-5
    )


def test_population_errors_match_the_spread_of_average_effects_when_x_is_redrawn(rng):
    x, e = rng.normal(size=(2, 4000, 500))
    for fit in (est.probit(x + e > 0, columns(1, x)), est.tobit((2 * x + e).clip(min=0), columns(1, x))):
        effects = fit.marginal_effects(population=True)
        spread = pytest.approx(effects.params.var(), rel=4.5 * np.sqrt(2 / 4000))
        assert np.mean(fit.marginal_effects().se ** 2) != spread == np.mean(effects.se**2)


def test_the_linear_probability_model_is_ols_with_robust_errors(latent):
    fit, expected = (
        est.linear_probability(latent[0] > 0, latent[1]),
        sm.OLS(1.0 * (latent[0] > 0), latent[1]).fit("qr", "HC1"),
    )
    assert_allclose([fit.params, fit.se], [expected.params, expected.bse])


def test_multinomial_logit_agrees_with_statsmodels(latent):
    y, X = 10 * np.digitize(latent[0], [-0.5, 0.5, 1.5]), latent[1]
    fit, expected = est.multinomial_logit(y, X, names=NAMES), sm.MNLogit(y, X).fit(disp=0)
    assert fit.names[:5] == ("10:const", "10:x", "10:w", "10:d", "20:const")
    assert_allclose([fit.params, fit.se], [expected.params.T.ravel(), expected.bse.T.ravel()], rtol=1e-6)
    assert_allclose(fit.probabilities(), expected.predict(), atol=1e-7)
    assert_allclose(fit.likelihood_ratio().stat, expected.llr, rtol=1e-6)


def test_ordered_probit_agrees_with_statsmodels(latent):
    y, X = np.digitize(latent[0], [-0.5, 0.5, 1.5]), latent[1][:, 1:] + 3
    fit, model = est.ordered_probit(y, X), OrderedModel(y, X)
    expected = model.fit(method="newton", disp=0)
    cuts = model.transform_threshold_params(expected.params)[1:-1]
    assert_allclose(fit.params, np.r_[expected.params[:3], cuts], rtol=1e-5)
    assert_allclose(fit.se[:4], expected.bse[:4], rtol=1e-4)
    assert_allclose(fit.probabilities(), expected.predict(), atol=1e-6)


def test_with_two_outcomes_the_multiple_choice_models_are_the_binary_ones(latent):
    y, X = latent[0] > 0, latent[1]
    assert_allclose(est.multinomial_logit(y, X).tvalues, est.logit(y, X).tvalues, rtol=1e-6)
    assert_allclose(
        est.ordered_probit(y, X[:, 1:]).tvalues, np.roll(est.probit(y, X).tvalues * [-1, 1, 1, 1], -1), rtol=1e-6
    )


def test_listed_outcomes_set_the_order_and_fail_a_sample_that_lacks_one(latent):
    y, X = np.digitize(latent[0], [0, 1]), latent[1][:, 1:]
    backwards = est.ordered_probit(y, X, outcomes={2: "high", 1: "middle", 0: "low"})
    assert backwards.names[-1] == "cut:middle|low"
    assert_allclose(backwards.params[:3], -est.ordered_probit(y, X).params[:3], rtol=1e-6)
    assert not est.multinomial_logit([y > 0], X, outcomes={0: "a", 1: "b", 2: "c"}).ok.any()
    with pytest.raises(EstimationError, match="each of the values 0, 1, and no other"):
        est.multinomial_logit(y, X, outcomes={0: "a", 1: "b"})


def separation(estimator, y, X):
    with pytest.raises(EstimationError) as caught:
        estimator(y, X, names=NAMES)
    return caught.value.code, caught.value.details["columns"]


@pytest.mark.parametrize("estimator", CHOICES.values(), ids=CHOICES)
@pytest.mark.parametrize(("scale", "level"), [(1e-9, 2000), (1, 2000), (1e9, 2000), (1, 1e8)])
def test_separation_is_told_apart_and_names_only_the_guilty(latent, estimator, scale, level):
    y, X = latent[0] > 0, latent[1]
    _, x, w, d = X.T
    X = columns(1, x, scale * (w + level), scale * d)
    assert separation(estimator, w > 0.2, X) == ("complete_separation", "w")
    assert separation(estimator, x + w > 0.2, X) == ("complete_separation", "x, w")
    assert separation(estimator, y | (d == 1), X) == ("quasi_separation", "d")
    assert separation(estimator, y & (d == 1), X) == ("quasi_separation", "d")


def test_an_outcome_that_one_group_never_chooses_is_quasi_separation(latent):
    y, X = np.digitize(latent[0], [0, 1]), latent[1]
    assert separation(est.multinomial_logit, np.where((X[:, 3] == 1) & (y == 1), 2, y), X) == ("quasi_separation", "d")


@given(st.integers(0, 10_000), st.sampled_from(list(CHOICES)))
def test_a_sample_fails_exactly_when_its_two_groups_do_not_overlap(seed, name):
    rng = np.random.default_rng(seed)
    x = rng.integers(5, size=(12, 9)).astype(float)
    y = x - 2 + rng.normal(size=x.shape) > 0
    ones, zeros = np.where(y, x, np.nan), np.where(y, np.nan, x)
    overlap = (ones[:, :, None] < zeros[:, None]).any(axis=(1, 2)) & (ones[:, :, None] > zeros[:, None]).any(
        axis=(1, 2)
    )
    assert list(CHOICES[name](y, columns(1, x), names=NAMES[:2]).ok) == list(overlap)


@pytest.mark.parametrize("estimator", CHOICES.values(), ids=CHOICES)
def test_an_outlier_on_the_expected_side_is_not_separation_and_changes_nothing(latent, estimator):
    y, X = latent[0] > 0, latent[1]
    with_outlier = estimator(np.r_[y, True], np.r_[X, [[1, 1e6, 0, 0]]], names=NAMES)
    without = estimator(y, X, names=NAMES)
    assert_allclose([with_outlier.params, with_outlier.se], [without.params, without.se], rtol=1e-4)


@pytest.mark.parametrize("estimator", CHOICES.values(), ids=CHOICES)
def test_an_outlier_on_the_wrong_side_leaves_everything_finite(latent, estimator):
    fit = estimator(np.r_[latent[0] > 0, False], np.r_[latent[1], [[1, 1e4, 0, 0]]], names=NAMES)
    assert np.isfinite([*fit.params, *fit.se, fit.loglik]).all()


def test_normal_tails_are_right_far_out():
    z = np.array([-1e8, -1e3, -45, -30.001, -29.999, -3, 0, 9, 50, 1e8])
    value, slope, curvature = log_cdf(z)
    assert_allclose(value, special.log_ndtr(z), atol=1e-16)
    assert_allclose(slope[2:], np.exp(stats.norm.logpdf(z[2:]) - special.log_ndtr(z[2:])), rtol=1e-11)
    assert_allclose([slope[:2], curvature[:2]], [-z[:2] - 1 / z[:2], 1 - z[:2] ** -2.0], rtol=1e-10)
    assert_allclose(curvature[2:7], 1 - stats.truncnorm(-z[2:7], np.inf).var(), rtol=1e-6)


def test_an_interval_far_out_has_a_finite_log_probability():
    low, high = np.array([[50, 50.1], [-51, -50], [-1, 2]]).T
    middle = (low + high) / 2
    expected = stats.norm.logpdf(middle) - stats.truncnorm(low, high).logpdf(middle)
    found = log_interval(low, high)
    assert_allclose(found.value, expected, rtol=1e-10)
    assert_allclose(-(found.low + found.high), stats.truncnorm(low, high).mean(), rtol=1e-9)


@pytest.mark.parametrize(
    ("estimator", "y", "code"),
    [
        (est.probit, np.arange(300) % 3, "not_binary"),
        (est.linear_probability, np.arange(300) % 2 + 1, "not_binary"),
        (est.logit, np.ones(300), "one_outcome"),
        (est.multinomial_logit, np.ones(300), "one_outcome"),
        (est.multinomial_logit, np.arange(300), "too_many_outcomes"),
        (est.ordered_probit, np.arange(300) % 3, "collinear"),
    ],
)
def test_bad_outcomes_and_a_constant_beside_cut_points_are_refused(latent, estimator, y, code):
    with pytest.raises(EstimationError) as caught:
        estimator(y, latent[1])
    assert caught.value.code == code
