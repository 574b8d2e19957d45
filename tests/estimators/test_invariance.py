"""Properties of the limited, panel and kernel estimators that hold whatever the data."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import estimators as est
from estimators import Panel, columns

ROWS = np.arange(320) % 17 > 0
PANEL, N = Panel.balanced(64, 5).subset(ROWS), ROWS.sum()


def t_ratio(fit, position):
    return fit.tvalues[..., position]


def selection(estimator, level):
    return lambda y, x, w, s: t_ratio(estimator(y, columns(1, x), level(s), columns(1, x, w)), 1)


def random_effects(y, x, w, **options):
    return est.random_effects(y, columns(1, x, w), PANEL, **options)


def standardised(curve):
    return curve.value[..., 0] / curve.se[..., 0]


# Each gives a figure that depends neither on the units of x nor on its origin.
FIGURES = {
    "probit": lambda y, x, w, s: t_ratio(est.probit(y > 0, columns(1, x, w), cov="sandwich"), 1),
    "logit": lambda y, x, w, s: t_ratio(est.logit(y > 0, columns(1, x, w)), 1),
    "effects": lambda y, x, w, s: t_ratio(est.probit(y > 0, columns(1, x, w)).marginal_effects(), 0),
    "multinomial": lambda y, x, w, s: t_ratio(est.multinomial_logit(y.round().clip(0, 2), columns(1, x)), -1),
    "ordered": lambda y, x, w, s: t_ratio(est.ordered_probit(y.round().clip(0, 2), columns(x, w)), 0),
    "truncated": lambda y, x, w, s: t_ratio(est.truncated(np.abs(y + 2), columns(1, x)), 1),
    "tobit": lambda y, x, w, s: t_ratio(est.tobit(y.clip(min=0), columns(1, x)), 1),
    "tobit-effects": lambda y, x, w, s: t_ratio(est.tobit(y.clip(min=0), columns(1, x)).marginal_effects(), 0),
    "heckman": selection(est.heckman, lambda s: s > 0),
    "type-2": selection(est.heckman_ml, lambda s: s > 0),
    "type-3": selection(est.tobit_type3, lambda s: s.clip(min=0)),
    "between": lambda y, x, w, s: t_ratio(est.between(y, columns(1, x), PANEL), 1),
    "within": lambda y, x, w, s: t_ratio(est.within(y, columns(x, w), PANEL).with_cov("cluster"), 0),
    "two-way": lambda y, x, w, s: t_ratio(est.within(y, columns(x, w), PANEL, two_way=True), 0),
    "differences": lambda y, x, w, s: t_ratio(est.first_difference(y, columns(x), PANEL), 0),
    "random": lambda y, x, w, s: t_ratio(random_effects(y, x, w), 1),
    "random-pooled": lambda y, x, w, s: t_ratio(random_effects(y, x, w, components="pooled"), 1),
    "hausman": lambda y, x, w, s: est.hausman(random_effects(y, x, w), "within").stat,
    "mundlak": lambda y, x, w, s: est.mundlak(random_effects(y, x, w)).stat,
    "anderson-hsiao": lambda y, x, w, s: t_ratio(est.anderson_hsiao(y, columns(x), PANEL), 0),
    "arellano-bond": lambda y, x, w, s: t_ratio(est.arellano_bond(y, columns(x), PANEL, method="two-step"), 0),
    "unit-root": lambda y, x, w, s: est.breitung_meyer(x, PANEL).test.stat,
    "density": lambda y, x, w, s: standardised(est.kernel_density(columns(x), bandwidth="normal")),
    "local-linear": lambda y, x, w, s: standardised(est.local_linear(y, columns(x, w), bandwidth="silverman")),
    "cross-validated": lambda y, x, w, s: standardised(est.nadaraya_watson(y, columns(x))),
    "robinson": lambda y, x, w, s: t_ratio(est.robinson(y, columns(x), columns(w)), 0),
    "ichimura": lambda y, x, w, s: t_ratio(est.ichimura(y, columns(x, w)), 1),
    "derivative": lambda y, x, w, s: t_ratio(est.average_derivative(y, columns(x, w)), 0),
    "kernel-fgls": lambda y, x, w, s: t_ratio(est.kernel_fgls(y, columns(1, x), columns(x)), 1),
}
every_figure = pytest.mark.parametrize("figure", FIGURES.values(), ids=FIGURES)
seeds, few = st.integers(0, 10_000), settings(max_examples=6)


def draw(seed, *stack):
    x, w, v, e = np.random.default_rng(seed).normal(size=(4, *stack, N))
    return 0.5 + x + 0.4 * w + 0.3 * v + e, x, w, 0.5 + 0.5 * x + w + v


def assert_close(found, expected, figure):
    """A search stops within about 1e-6 standard errors of its optimum, and Ichimura's within 1e-4."""
    assert np.isfinite(expected).all()
    assert_allclose(found, expected, rtol=1e-5, atol=1e-3 if figure is FIGURES["ichimura"] else 1e-5)


@every_figure
@few
@given(seed=seeds)
def test_neither_units_nor_a_calendar_origin_change_a_t_ratio(figure, seed):
    y, x, w, s = draw(seed)
    assert_close([figure(y, moved, w, s) for moved in (1e9 * x, 1e-9 * x, x + 2026)], [figure(y, x, w, s)] * 3, figure)


@every_figure
@few
@given(seed=seeds)
def test_a_stack_gives_each_samples_own_result_and_a_bad_sample_spoils_no_other(figure, seed):
    y, x, w, s = draw(seed, 2, 3)
    x[0, 0, 7], x[1, 0] = np.nan, 0.1
    found = figure(y, x, w, s)
    assert np.isnan(found[:, 0]).all()
    assert_close(found[:, 1:], [[figure(y[i, j], x[i, j], w[i, j], s[i, j]) for j in (1, 2)] for i in (0, 1)], figure)


@pytest.mark.parametrize("name", [name for name in FIGURES if name not in ("density", "unit-root")])
def test_regressors_that_all_samples_share_are_broadcast(name):
    (y, x, w, s), figure = draw(1), FIGURES[name]
    outcomes = y + 0.3 * np.random.default_rng(2).normal(size=(2, N))
    assert_close(figure(outcomes, x, w, s), [figure(outcome, x, w, s) for outcome in outcomes], figure)


@pytest.mark.parametrize("scale", [1e-9, 1e9])
@pytest.mark.parametrize(
    "name", ["heckman", "type-2", "type-3", "tobit", "within", "random", "arellano-bond", "ichimura"]
)
def test_the_units_of_the_outcome_change_no_t_ratio(name, scale):
    (y, x, w, s), figure = draw(3), FIGURES[name]
    assert_close(figure(scale * y, x, w, scale * s), figure(y, x, w, s), figure)
