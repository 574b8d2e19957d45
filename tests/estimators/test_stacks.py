"""Properties that every estimator and test must have, whatever the data."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import estimators as est
from estimators import columns

N = 40
CLUSTERS = np.arange(N) // 4


def instrumented(estimator, **options):
    return lambda y, w, x, z: estimator(y, columns(1, w), columns(x), z, **options)


def plain(estimator, *extra, **options):
    return lambda y, w, x, z: estimator(y, columns(1, w, x), *extra, **options)


FITS = {
    "ols": plain(est.ols),
    "hc3": plain(est.ols, cov="hc3"),
    "hac": plain(est.ols, cov="hac"),
    "cluster": plain(est.ols, cov="cluster", clusters=CLUSTERS),
    "gls": plain(est.gls, np.eye(N) + 0.3),
    "wls": plain(est.wls, np.arange(1, N + 1)),
    "fgls": plain(est.fgls),
    "fgls_ar1": plain(est.fgls_ar1),
    "lad": plain(est.lad),
    "tsls": instrumented(est.tsls),
    "liml": instrumented(est.liml, cov="hc2"),
    "gmm": instrumented(est.linear_gmm),
    "gmm-iterated": instrumented(est.linear_gmm, method="iterated", cov="hac"),
    "gmm-cue": instrumented(est.linear_gmm, method="cue"),
    "poisson": lambda y, w, x, z: est.regression_ml(np.abs(y), columns(1, w, x), "poisson", cov="sandwich"),
}
IV_TESTS = ["first_stage_f", "conditional_f", "anderson_rubin", "wu_hausman", "hausman_contrast"]
IV_TESTS += ["sargan", "hansen_j"]
FIGURES = {name: lambda *data, fit=fit: fit(*data).tvalues for name, fit in FITS.items()}
FIGURES |= {name: lambda *data, name=name: getattr(est, name)(FITS["tsls"](*data)).stat for name in IV_TESTS}
FIGURES["cragg_donald"] = lambda *data: est.cragg_donald(FITS["tsls"](*data))
FIGURES["j_test"] = lambda *data: est.j_test(FITS["gmm"](*data)).stat
FIGURES["overall_f"] = lambda *data: est.overall_f(FITS["hc3"](*data)).stat
FIGURES["breusch_pagan"] = lambda *data: est.breusch_pagan(FITS["ols"](*data)).stat

seeds = st.integers(0, 10_000)
every_figure = pytest.mark.parametrize("figure", FIGURES.values(), ids=FIGURES)


def tolerance(subject, **closed_form):
    """A search stops within about 1e-6 standard errors of its optimum, by a path that rounding can change."""
    searches = [table[name] for table in (FITS, FIGURES) for name in ("gmm-iterated", "gmm-cue", "poisson")]
    return {"rtol": 1e-5, "atol": 1e-5} if subject in searches else closed_form


def draw(seed, *stack):
    rng = np.random.default_rng(seed)
    w, v, e = rng.normal(size=(3, *stack, N))
    z = rng.normal(size=(*stack, N, 2))
    x = z.sum(axis=-1) + v
    return 1 + w + x + v / 2 + e, w, x, z


@every_figure
@given(seed=seeds)
def test_a_stack_gives_what_its_samples_give_alone(figure, seed):
    data = draw(seed, 2, 2)
    assert_allclose(figure(*data)[1, 0], figure(*(part[1, 0] for part in data)), rtol=1e-7, atol=1e-10)


@every_figure
def test_regressors_shared_by_the_stack_broadcast(figure):
    _, w, x, z = draw(0)
    y = draw(1, 3)[0]
    assert_allclose(np.broadcast_to(figure(y, w, x, z)[2], np.shape(figure(y[2], w, x, z))), figure(y[2], w, x, z))


@every_figure
@pytest.mark.parametrize("fault", ["collinear", "missing", "infinite"])
def test_a_bad_sample_is_flagged_and_spares_the_others(figure, fault):
    y, w, x, z = draw(3, 3)
    expected = figure(y, w, x, z)
    if fault == "collinear":
        w[1] = 2.0
    else:
        x[1, 7] = np.nan if fault == "missing" else np.inf
    got = figure(y, w, x, z)
    assert np.isnan(got[1]).all()
    assert_allclose(got[[0, 2]], expected[[0, 2]])


@every_figure
@given(seed=seeds, powers=st.lists(st.integers(-9, 9), min_size=4, max_size=4))
def test_units_do_not_matter(figure, seed, powers):
    data = draw(seed)
    rescaled = [part * 10.0**power for part, power in zip(data, powers, strict=True)]
    # With a log link, the outcome's units move the intercept.
    kept = slice(1, None) if figure is FIGURES["poisson"] else ...
    assert_allclose(figure(*rescaled)[kept], figure(*data)[kept], **tolerance(figure, rtol=1e-6, atol=1e-9))


@pytest.mark.parametrize("fit", FITS.values(), ids=FITS)
@given(seed=seeds)
def test_adding_a_calendar_year_moves_only_the_intercept(fit, seed):
    y, w, x, z = draw(seed)
    assert_allclose(fit(y, w + 2020, x + 1990, z).tvalues[1:], fit(y, w, x, z).tvalues[1:], **tolerance(fit, rtol=1e-6))
