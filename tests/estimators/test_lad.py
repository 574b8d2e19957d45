import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.optimize import linprog

from estimators import columns, lad


@given(seed=st.integers(0, 10_000), n=st.integers(12, 60), k=st.integers(1, 5), tied=st.booleans())
def test_reaches_the_minimum_of_the_linear_programme(seed, n, k, tied):
    rng = np.random.default_rng(seed)
    X = np.column_stack([np.ones(n), rng.normal(size=(n, k - 1))])
    y = X.sum(axis=1) + rng.standard_t(2, n)
    if tied:
        y, X = np.round(y), np.round(2 * X)
    bounds = [(None, None)] * k + [(0, None)] * (2 * n)
    costs = np.r_[np.zeros(k), np.ones(2 * n)]
    optimum = linprog(costs, A_eq=np.hstack([X, np.eye(n), -np.eye(n)]), b_eq=y, bounds=bounds)
    assert_allclose(np.abs(lad(y, X).resid).sum(), optimum.fun, rtol=1e-8)


def test_on_a_constant_it_is_the_median_with_the_textbook_error(rng):
    y = rng.normal(size=(400, 1001))
    fit = lad(y, np.ones((1001, 1)))
    assert_allclose(fit.params[:, 0], np.median(y, axis=1))
    assert_allclose(fit.se.mean(), np.sqrt(np.pi / 2 / 1001), rtol=0.03)


def test_an_exact_line_is_recovered():
    x = np.arange(10.0)
    assert_allclose(lad(3 - 2 * x, columns(1, x)).params, [3, -2])
