import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize

from estimators.core.derivatives import observation_slopes
from estimators.core.linalg import cholesky, positive_inverse, positive_solve
from estimators.core.optimiser import Local, minimise


def rosenbrock(params, rows):
    return Local(*(np.array([f(x) for x in params]) for f in (optimize.rosen, optimize.rosen_der, optimize.rosen_hess)))


def one_dimensional(value, slope, curvature):
    return lambda x, rows: Local(value(x[:, 0]), slope(x), curvature(x)[..., None])


def test_every_start_finds_the_end_of_rosenbrocks_valley(rng):
    found = minimise(rosenbrock, rng.uniform(-3, 3, (50, 2)))
    assert found.converged.all()
    assert_allclose(found.params, 1, atol=1e-5)


def test_a_start_on_a_peak_does_not_count_as_a_minimum():
    double_well = one_dimensional(lambda x: x**4 - 2 * x**2, lambda x: 4 * x**3 - 4 * x, lambda x: 12 * x**2 - 4)
    assert_allclose(np.abs(minimise(double_well, np.zeros((1, 1))).params), 1)


def test_steps_that_leave_the_domain_are_shortened_and_a_bad_start_spares_the_others():
    barrier = one_dimensional(lambda x: x - np.log(x), lambda x: 1 - 1 / x, lambda x: 1 / x**2)
    found = minimise(barrier, np.array([[50.0], [-1.0], [1e-3]]))
    assert found.converged.tolist() == [True, False, True]
    assert_allclose(found.params[[0, 2]], 1, atol=1e-5)
    assert found.value[1] == np.inf


@pytest.mark.parametrize(
    "objective",
    [
        one_dimensional(lambda x: 1 / x, lambda x: -1 / x**2, lambda x: 2 / x**3),
        one_dimensional(lambda x: np.exp(-x), lambda x: -np.exp(-x), lambda x: np.exp(-x)),
    ],
)
def test_levelling_off_at_infinity_is_not_convergence(objective):
    assert not minimise(objective, np.ones((1, 1))).converged.any()


def test_the_secant_correction_rescues_a_poor_curvature():
    too_curved = one_dimensional(lambda x: x**2, lambda x: 2 * x, lambda x: 40 + 0 * x)
    assert [minimise(too_curved, np.ones((1, 1)), most_steps=20, secant=s).converged[0] for s in (0, 1)] == [0, 1]


@pytest.mark.parametrize("units", [1e-9, 1, 1e9])
@pytest.mark.parametrize("slope", [0, 1e-12, 0.7])
def test_numerical_derivatives_do_not_depend_on_units(rng, units, slope):
    x = units * rng.normal(size=30)
    slopes = observation_slopes(lambda b: np.exp(b[:, :1] + b[:, 1:] * x), np.array([[0.3, slope / units]]))[0]
    assert_allclose(slopes, np.exp(0.3 + slope / units * x)[:, None] * np.c_[np.ones(30), x], rtol=1e-6)


def test_small_solvers_agree_with_lapack_and_flag_singular_matrices(rng):
    roots, vectors = rng.normal(size=(5, 6, 4)), rng.normal(size=(5, 4))
    roots[2, :, 3] = roots[2, :, 0] - roots[2, :, 1]
    matrices, good = roots.mT @ roots, [0, 1, 3, 4]
    assert_allclose(cholesky(matrices)[good], np.linalg.cholesky(matrices[good]).mT)
    assert_allclose(positive_inverse(matrices)[good], np.linalg.inv(matrices[good]))
    assert_allclose((matrices @ positive_solve(matrices, vectors)[..., None])[good, :, 0], vectors[good])
    assert np.isnan(positive_inverse(matrices)[2]).all() and np.isnan(positive_solve(matrices, vectors)[2]).all()
