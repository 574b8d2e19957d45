import tracemalloc

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy import integrate, optimize, stats
from statsmodels.nonparametric import bandwidths
from statsmodels.nonparametric.kernel_density import KDEMultivariate
from statsmodels.nonparametric.kernel_regression import KernelReg

import estimators as est
from estimators import EstimationError, columns
from estimators.nonparametric.kernels import KERNELS
from estimators.nonparametric.sums import kernel_sums

every_kernel = pytest.mark.parametrize("name", KERNELS)
REGRESSIONS = pytest.mark.parametrize(("ours", "kind"), [(est.nadaraya_watson, "lc"), (est.local_linear, "ll")])


@every_kernel
def test_each_kernels_constants_are_its_integrals(name):
    kernel, u = KERNELS[name], np.arange(-9, 9, 1e-4) + 5e-5
    heights, shifts = kernel.bump(u), np.array([0, 0.3, 0.9, 1.4, 2.5])
    assert_allclose([heights.sum() * 1e-4, heights @ u**2 * 1e-4], [1, kernel.second_moment], rtol=1e-6)
    assert_allclose(kernel.convolved(shifts), kernel.bump(shifts[:, None] - u) @ heights * 1e-4, atol=1e-6)
    assert_allclose(kernel.bump.squared()(u), heights**2, atol=1e-15)


@given(
    st.integers(0, 10_000),
    st.sampled_from(list(KERNELS)),
    st.integers(1, 3),
    st.sampled_from([5, 150, 900]),
    st.sampled_from([0.3, 3, 300]),
    st.sampled_from(["data", "leave out", "points"]),
)
@example(0, "gaussian", 3, 900, 3, "data")  # In sorted runs, with a kernel that reaches beyond one bandwidth.
def test_every_way_of_summing_gives_the_plain_sum(seed, name, d, n, spread, where):
    rng, bump = np.random.default_rng(seed), KERNELS[name].bump
    data, values = spread * rng.normal(size=(2, d, n)) * [[[1]], [[0.5]]], rng.random((2, 2, n))
    points = spread * rng.normal(size=(2, d, 400)) if where == "points" else None
    weights = bump(data[..., None] - (data if points is None else points)[:, :, None]).prod(axis=1)
    expected = values @ (weights * (1 - np.eye(n)) if where == "leave out" else weights)
    assert_allclose(kernel_sums(bump, data, values, points, where == "leave out"), expected, rtol=2e-8, atol=1e-13)


@pytest.mark.parametrize("d", [1, 2, 3])
def test_densities_and_their_criterion_agree_with_statsmodels(rng, d):
    x, at, h = rng.normal(size=(150, d)), rng.normal(size=(7, d)), np.array([0.4, 0.6, 0.5][:d])
    expected, fit = KDEMultivariate(x, "c" * d, h), est.kernel_density(x, at, bandwidth=h)
    assert_allclose(fit.value, expected.pdf(at), rtol=1e-7)
    assert_allclose(est.density_cross_validation(x, h), expected.imse(h), rtol=1e-7)
    assert_allclose(fit.se, stats.sem(stats.norm.pdf(at, x[:, None], h).prod(axis=-1)), rtol=1e-7)


def test_the_rules_of_thumb(rng):
    x = rng.exponential(size=200)
    assert_allclose(est.kernel_density(x).bandwidth.value, bandwidths.bw_silverman(x))
    assert_allclose(est.kernel_density(x, bandwidth="normal").value, stats.gaussian_kde(x, "silverman")(x), rtol=1e-7)
    scale = x.std(ddof=1) * 200**-0.2
    assert_allclose(
        est.kernel_density(x, bandwidth="normal", kernel="epanechnikov").bandwidth.value / scale, 2.345, atol=5e-4
    )
    assert_allclose(est.histogram(x).bandwidth.value / (x.std(ddof=1) * 200 ** (-1 / 3)), 3.49, atol=1e-3)


def test_histograms_agree_with_numpy_and_the_naive_estimator_at_their_centres(rng):
    x, edges = rng.normal(size=(300, 2)), 0.2 + 0.5 * np.arange(-10, 11)
    centres = edges[:-1] + 0.25
    expected = np.histogram(x[:, 0], edges, density=True)[0]
    assert_allclose(est.histogram(x[:, 0], centres + 0.2, width=0.5, origin=0.2).value, expected)
    assert_allclose(est.naive_density(x[:, 0], centres, width=0.5).value, expected)
    grid = np.stack(np.meshgrid(centres, centres, indexing="ij"), axis=-1).reshape(-1, 2)
    assert_allclose(
        est.histogram(x, grid, width=0.5, origin=0.2).value, np.histogramdd(x, [edges] * 2, density=True)[0].ravel()
    )
    assert_allclose(est.histogram([0.1, 0.2, 0.3], [0.25, 0.35], width=0.1).value, [10 / 3] * 2)


@every_kernel
def test_a_density_integrates_to_one(rng, name):
    grid = np.linspace(-8, 8, 20_001)
    assert integrate.trapezoid(est.kernel_density(rng.normal(size=60), grid, kernel=name).value, grid) == pytest.approx(
        1, abs=1e-3
    )


@REGRESSIONS
@pytest.mark.parametrize("d", [1, 2])
def test_regressions_and_their_criterion_agree_with_statsmodels(rng, ours, kind, d):
    X, at, h = rng.uniform(-2, 2, size=(120, d)), rng.uniform(-2, 2, size=(6, d)), np.array([0.4, 0.6][:d])
    y = np.sin(2 * X[:, 0]) + rng.normal(size=120)
    expected = KernelReg(y, X, "c" * d, kind, h)
    assert_allclose(ours(y, X, at, bandwidth=h).value, expected.fit(at)[0], atol=1e-7)
    assert_allclose(ours(y, X, bandwidth=h).value, expected.fit()[0], atol=1e-7)
    criterion = est.regression_cross_validation(y, X, h, linear=kind == "ll", trim=0)
    assert_allclose(criterion, expected.cv_loo(h, expected.est[kind]), rtol=1e-7)


@REGRESSIONS
def test_a_regressions_variance_sums_its_squared_weights_and_left_out_residuals(rng, ours, kind):
    x, y = rng.normal(size=(2, 50))
    weights, hat = (ours(np.eye(50), x, at, bandwidth=0.7).value for at in ([-1, 0.5], None))
    left_out = (y - y @ hat) / (1 - np.diag(hat))
    assert_allclose(ours(y, x, [-1, 0.5], bandwidth=0.7).se ** 2, left_out**2 @ weights**2, rtol=1e-6)


@every_kernel
def test_local_linear_reproduces_a_plane_and_has_no_estimate_far_from_the_data(rng, name):
    X = rng.random((400, 2)) + 2000
    fit = est.local_linear(X @ [3, -1], X, [[2000, 2000], [2000.5, 2001], [2100, 2000]], bandwidth=0.5, kernel=name)
    assert_allclose(fit.value, [4000, 4000.5, np.nan], rtol=1e-10)


def test_cross_validation_finds_the_minimum(rng):
    x = rng.normal(size=200)
    y = np.sin(2 * x) + 0.5 * rng.normal(size=200)
    for fit, criterion in (
        (est.kernel_density(x, bandwidth="cv"), lambda h: est.density_cross_validation(x, h)),
        (est.local_linear(y, x), lambda h: est.regression_cross_validation(y, x, h, linear=True)),
    ):
        expected = optimize.minimize_scalar(criterion, bounds=(0.1, 1), method="bounded").x
        assert_allclose(fit.bandwidth.value, expected, rtol=0.005)
        assert fit.bandwidth.at_edge == 0


def test_a_bandwidth_at_either_edge_of_the_search_is_flagged(rng):
    x = rng.normal(size=300)
    assert est.kernel_density(x.round(), bandwidth="cv").bandwidth.at_edge == -1
    assert est.local_linear(x + 0.1 * (-1) ** x.argsort().argsort(), x).bandwidth.at_edge == 1


@given(
    st.lists(st.sampled_from([0, 0, 0, 0, 1e-3, 1, -7, 1e6]), min_size=3, max_size=30),
    st.sampled_from(["silverman", "normal", "cv"]),
)
def test_a_chosen_bandwidth_is_positive_whatever_the_ties_and_outliers(values, rule):
    x = np.array([*values, 2.0])
    for fit in (est.kernel_density(x, bandwidth=rule), est.nadaraya_watson(np.cos(x), x, bandwidth=rule)):
        assert 0 < fit.bandwidth.value[0] < np.inf
        assert np.isfinite([fit.value, fit.se]).all()


@pytest.mark.parametrize(
    ("attempt", "code"),
    [
        *(
            (lambda x, h=h: est.kernel_density(x, bandwidth=h), "bad_bandwidth")
            for h in (0, -1, np.nan, np.inf, 1e-300)
        ),
        (lambda x: est.kernel_density(x, bandwidth=[1, 2]), "shape"),
        (lambda x: est.kernel_density(x, bandwidth="best"), "unknown_option"),
        (lambda x: est.kernel_density(x, [[1, 2]]), "shape"),
        (lambda x: est.kernel_density(0 * x + 0.1), "no_spread"),
        (lambda x: est.local_linear(x, columns(1, x)), "no_spread"),
        (lambda x: est.local_linear(x[1:], x), "shape"),
        (lambda x: est.histogram(np.r_[x, np.nan]), "not_finite"),
        (lambda x: est.kernel_density(np.tile(x, (11, 1)).T), "dimensions"),
    ],
)
def test_bad_input_is_named(rng, attempt, code):
    with pytest.raises(EstimationError) as caught:
        attempt(rng.normal(size=30))
    assert caught.value.code == code


@pytest.mark.parametrize("name", ["gaussian", "epanechnikov"])
def test_memory_grows_with_n_and_not_with_its_square(rng, name):
    def peak(n):
        x = rng.normal(size=n)
        tracemalloc.start()
        assert np.isfinite(est.local_linear(x, x, bandwidth=2, kernel=name).se).all()
        used = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return used

    assert peak(6000) < 6 * peak(1500)
