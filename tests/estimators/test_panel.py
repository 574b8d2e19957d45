import tracemalloc

import linearmodels.panel as peer
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import estimators as est
from estimators import EstimationError, Panel, columns


def drawn(rng, share=1.0, units=40, periods=6):
    """y, X without a constant, and the panel. The rows are shuffled."""
    rows = rng.permutation(units * periods)[: int(share * units * periods)]
    unit, period = np.divmod(rows, periods)
    effect = rng.normal(size=units)[unit]
    X = rng.normal(size=(len(rows), 2)) + np.c_[0.5 * effect, 0.2 * period]
    return X @ [1, -1] + effect + rng.normal(size=len(rows)), X, Panel(unit, 1990 + period)


def framed(y, X, panel):
    index = pd.MultiIndex.from_arrays([panel.unit, panel.times[panel.period]])
    return pd.Series(y, index).sort_index(), pd.DataFrame(X, index).rename(columns=str).sort_index()


def with_constant(X):
    return columns(1, *X.T)


def dummies(codes):
    return np.eye(codes.max() + 1)[codes]


def assert_same(fit, expected):
    assert_allclose([fit.params, fit.se], [expected.params, expected.std_errors], rtol=1e-9)


@pytest.mark.parametrize("share", [1, 0.7])
def test_static_estimators_agree_with_linearmodels(rng, share):
    y, X, panel = drawn(rng, share)
    slopes, full = framed(y, X, panel), framed(y, with_constant(X), panel)
    assert_same(est.within(y, X, panel), peer.PanelOLS(*slopes, entity_effects=True).fit())
    assert_same(
        est.within(y, X, panel, two_way=True), peer.PanelOLS(*slopes, entity_effects=True, time_effects=True).fit()
    )
    assert_same(est.between(y, with_constant(X), panel), peer.BetweenOLS(*full).fit())
    assert_same(est.first_difference(y, X, panel), peer.FirstDifferenceOLS(*slopes).fit())
    clustered = {"cov_type": "clustered", "cluster_entity": True, "group_debias": True}
    assert_same(est.pooled(y, with_constant(X), panel).with_cov("cluster"), peer.PooledOLS(*full).fit(**clustered))


@pytest.mark.parametrize("share", [1, 0.7])
def test_clustered_within_errors_count_the_effects_only_when_clusters_cut_across_units(rng, share):
    y, X, panel = drawn(rng, share)
    fit, everything, n = est.within(y, X, panel), np.c_[X, dummies(panel.unit)], len(y)
    by_period = est.ols(y, everything, cov="cluster", clusters=panel.period)
    assert_allclose(fit.with_cov("cluster", clusters=panel.period).se, by_period.se[:2])
    by_unit = est.ols(y, everything, cov="cluster", clusters=panel.unit)
    assert_allclose(fit.with_cov("cluster").se, by_unit.se[:2] * np.sqrt((n - 42) / (n - 3)))
    assert_allclose(fit.effects, by_unit.params[2:])


@given(st.integers(0, 10_000), st.sampled_from([(30, 5), (5, 30)]), st.booleans())
def test_two_way_within_is_ols_with_both_sets_of_dummies(seed, shape, disconnected):
    y, X, panel = drawn(np.random.default_rng(seed), 0.6, *shape)
    panel = Panel(panel.unit, panel.period + 100 * disconnected * (panel.unit < 3))
    everything = np.c_[X, dummies(panel.unit), dummies(panel.period)]
    params, _, rank, _ = np.linalg.lstsq(everything, y)
    fit = est.within(y, X, panel, two_way=True)
    assert_allclose(fit.params, params[:2], atol=1e-9)
    assert fit.df == len(y) - rank


def test_two_way_differences_are_those_with_period_dummies(rng):
    y, X, panel = drawn(rng, 0.8)
    fit = est.first_difference(y, X, panel, two_way=True)
    expected = est.first_difference(y, np.c_[dummies(panel.period)[:, 1:], X], panel)
    assert_allclose([fit.params[-2:], fit.se[-2:]], [expected.params[-2:], expected.se[-2:]])
    assert_allclose(fit.resid, expected.resid)


def test_random_effects_agrees_with_linearmodels_on_a_balanced_panel(rng):
    y, X, panel = drawn(rng)
    assert_same(
        est.random_effects(y, with_constant(X), panel), peer.RandomEffects(*framed(y, with_constant(X), panel)).fit()
    )


@pytest.mark.parametrize("components", ["swamy-arora", "pooled"])
def test_unbalanced_random_effects_is_gls_with_components_from_whole_matrices(rng, components):
    y, X, panel = drawn(rng, 0.7)
    W, same, n = with_constant(X), (panel.unit[:, None] == panel.unit).astype(float), len(y)
    if components == "pooled":
        e = est.ols(y, W).resid
        sigma2_u = np.outer(e, e)[(same - np.eye(n)) == 1].mean()
        sigma2_e = e @ e / (n - 3) - sigma2_u
    else:
        P = same / same.sum(axis=0)
        sigma2_e, form = est.ols(y, np.c_[X, dummies(panel.unit)]).sigma2, P - P @ W @ np.linalg.pinv(P @ W)
        sigma2_u = (y @ form @ y - np.trace(form) * sigma2_e) / np.trace(form @ same)
    fit, expected = (
        est.random_effects(y, W, panel, components=components),
        est.gls(y, W, sigma2_e * np.eye(n) + sigma2_u * same),
    )
    assert_allclose([fit.sigma2_u, fit.sigma2_e], [sigma2_u, sigma2_e])
    assert_allclose([fit.params, fit.se], [expected.params, expected.se])


def test_a_negative_component_is_flagged_and_gives_pooled_ols(rng):
    _, X, panel = drawn(rng)
    e = rng.normal(size=len(X))
    y = X.sum(axis=1) + e - 0.9 * panel.spread(panel.means(e))
    fit = est.random_effects(y, with_constant(X), panel)
    assert fit.negative_component and fit.raw_sigma2_u < 0 == fit.sigma2_u
    assert_allclose(fit.params, est.ols(y, with_constant(X)).params)


def test_hausman_is_the_contrast_and_with_one_variance_is_mundlak(rng):
    y, X, panel = drawn(rng)
    fixed, random = est.within(y, X, panel), est.random_effects(y, with_constant(X), panel)
    gap = fixed.params - random.params[1:]
    assert_allclose(est.hausman(random).stat, gap @ np.linalg.solve(fixed.cov - random.cov[1:, 1:], gap))
    assert_allclose(est.hausman(random, "within").stat, est.mundlak(random, "classical").stat)
    between = est.between(y, with_constant(X), panel).params[1:]
    assert_allclose(est.mundlak_regression(random).params[1:], [*fixed.params, *(between - fixed.params)])


def test_fixed_traits_and_period_dummies_add_no_degrees_of_freedom(rng):
    y, X, panel = drawn(rng)
    trait = rng.normal(size=40)[panel.unit]
    fit = est.random_effects(y, np.c_[dummies(panel.period), trait, X, trait**2 + panel.period], panel)
    assert est.hausman(fit).df == est.mundlak(fit).df == (2,)
    assert_allclose(est.hausman(fit, "within").stat, est.mundlak(fit, "classical").stat)


def test_a_negative_hausman_statistic_keeps_its_sign(rng):
    panel = Panel.balanced(50, 5)
    effect, (x, e) = rng.normal(size=50)[panel.unit], rng.normal(size=(2, 250))
    x = x - panel.spread(panel.means(x)) + 0.2 * effect
    fit = est.random_effects(x + effect + e, columns(1, x), panel)
    assert est.hausman(fit).stat < -1 and np.isnan(est.hausman(fit).p)
    assert est.mundlak(fit).p < 0.001


@pytest.mark.parametrize(
    "times",
    [[1990, 1991, 1993, 1994], [1970, 1980, 2000, 2010], [2000, 2000.25, 2000.75, 2001], [1, 1.083, 1.25, 1.333]],
)
def test_lags_follow_the_time_and_never_span_a_gap_even_one_that_all_share(times):
    panel = Panel(list("bbbbaa"), [times[j] for j in (3, 0, 2, 1, 3, 1)])
    assert_array_equal(panel.lag([3, 0, 2, 1, 13, 11]), [2, np.nan, np.nan, 0, np.nan, np.nan])
    assert panel.gaps == 2


def test_a_subset_keeps_the_length_of_a_period():
    whole = Panel.balanced(2, 5)
    assert (whole.subset(whole.period % 2 == 0).earlier() == -1).all()


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (
            lambda y, X, p: Panel(["a", "b", "a"], [1990.0, 1990.0, 1990.0]),
            "Unit a has more than one row for time 1990; row 3",
        ),
        (lambda y, X, p: Panel([1, np.nan]), "entity holds a missing"),
        (lambda y, X, p: Panel([1, 1], ["May", "June"]).earlier(), "time as a number"),
        (lambda y, X, p: Panel([1, 1, 1], [0, 1, 2.5]).earlier(), "not multiples of one step"),
        (lambda y, X, p: est.first_difference(y, X, Panel(p.unit)), "need each row's time"),
        (lambda y, X, p: est.within(y, np.c_[X, 1e9 * np.sqrt(p.unit)], p), "absorb x2"),
        (lambda y, X, p: est.first_difference(y, np.c_[np.sqrt(p.unit), X], p), "absorb x0"),
        (lambda y, X, p: est.within(y, np.c_[X, np.sqrt(p.unit) + p.period], p, two_way=True), "absorb x2"),
        (lambda y, X, p: est.within(y, np.c_[X, X[:, 0] + p.unit], p), "removed, x2 is a linear combination of x0"),
        (lambda y, X, p: est.within(y[1:], X[1:], p), "as the panel"),
        (lambda y, X, p: est.within(y, X, Panel(np.arange(len(y)))), "too small"),
        (lambda y, X, p: est.between(y, X, p).with_cov("cluster", clusters=p.period), "stay in one cluster"),
        (lambda y, X, p: est.hausman(est.random_effects(y, columns(1, p.unit), p)), "cannot be compared"),
        (lambda y, X, p: est.random_effects(X[:, 0] + p.unit, X, p), "needs it to be positive"),
    ],
)
def test_faults_are_named(rng, attempt, words):
    with pytest.raises(EstimationError, match=words):
        attempt(*drawn(rng, 0.8))


def test_memory_grows_with_the_rows_and_not_with_their_square(rng):
    def peak(units):
        sample = drawn(rng, 0.8, units)
        tracemalloc.start()
        est.within(*sample, two_way=True).with_cov("cluster")
        used = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return used

    assert peak(8000) < 6 * peak(2000)
