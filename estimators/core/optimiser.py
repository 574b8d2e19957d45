"""The one optimiser: damped Newton steps, taken by every unfinished sample of a stack at once.

    θ ← θ − (|H| + damping)⁻¹ g

H is the Hessian or a Gauss–Newton stand-in, scaled to a unit diagonal so that units do not matter, and
|H| has its eigenvalues made positive. A step that disappoints raises that sample's damping.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from estimators.core.arrays import Array, Mask, times
from estimators.core.linalg import cholesky, invert_triangular
from estimators.core.stack import ALL, Rows

MOST_STEPS = 200
# Rounding may stop progress short of the tolerance. Below this decrement, that counts as convergence.
ROUNDING = 1e-8
FLATTEST = 1e-13
HOPELESS_DAMPING = 1e12
# From this many parameters on, eigenvectors cost more than all the rest of a step.
MANY_PARAMETERS = 8


class Local(NamedTuple):
    """An objective near `(m, k)` points. `unit` is the change that one standard error makes in it."""

    value: Array
    gradient: Array
    curvature: Array
    unit: Array | float = 1.0


# Called with some samples' parameters, and with those samples' places in the stack.
Objective = Callable[[Array, Rows], Local]


@dataclass(frozen=True, eq=False)
class Minimum:
    """`value` is infinite where the objective was undefined at the start. `decrement` is the last g'H⁻¹g."""

    params: Array
    value: Array
    converged: Mask
    decrement: Array
    curvature: Array = field(default_factory=lambda: np.empty(0))


def minimise(
    objective: Objective,
    start: Array,
    *,
    tolerance: float = 1e-12,
    most_steps: int = MOST_STEPS,
    longest_step: float = np.inf,
    secant: bool = False,
    settle: Callable[[Array, Rows], Array] | None = None,
) -> Minimum:
    """Minimise from `(m, k)` starting values. The objective is NaN or infinite where it is undefined.

    tolerance  for g'H⁻¹g in `unit`s: the squared distance to the optimum, in standard errors
    secant     correct a stand-in curvature by the change in the gradient over the last step
    settle     moves each trial point to an admissible one
    """
    params = np.array(start, dtype=float)
    count = len(params)
    converged, damping, last_decrement = np.zeros(count, dtype=bool), np.zeros(count), np.full(count, np.inf)
    with np.errstate(all="ignore"):
        here = _evaluate(objective, params, ALL)
        value, gradient, curvature, unit = here
        first_scale = np.sqrt(unit[:, None]) / _scale(curvature)
        rows = np.flatnonzero(np.isfinite(value))
        for taken in range(most_steps + 1):
            directions, sizes, eigenvalues = _newton(gradient[rows], curvature[rows], unit[rows], damping[rows])
            decrement = np.vecdot(sizes**2, eigenvalues) / unit[rows]
            relative = np.abs(times(directions, sizes)) / np.maximum(np.abs(params[rows]), first_scale[rows])
            reach = relative.max(axis=-1, initial=0)
            level = (decrement <= tolerance) | ((decrement <= ROUNDING) & (decrement >= last_decrement[rows]))
            # An objective that merely flattens out on its way to infinity still asks for long steps.
            converged[rows] = (level & (reach < 1e-3)) | ~(reach > 1e-13)
            last_decrement[rows] = decrement
            going = ~converged[rows] & (damping[rows] < HOPELESS_DAMPING)
            if taken == most_steps or not going.any():
                break

            rows, sizes, eigenvalues = rows[going], sizes[going], eigenvalues[going]
            step = times(directions[going], sizes * eigenvalues / (eigenvalues + damping[rows, None]))
            step /= np.maximum(np.abs(step).max(axis=-1, keepdims=True) / longest_step, 1)
            trial = params[rows] + step if settle is None else settle(params[rows] + step, rows)
            there = _evaluate(objective, trial, ALL if len(rows) == count else rows)
            if secant:
                _correct(there[2], trial - params[rows], there[1] - gradient[rows], decrement[going] < 1)

            gain = value[rows] - there[0] + 1e-10 * unit[rows] + 1e-14 * np.abs(value[rows])
            good = gain > -0.1 * np.vecdot(gradient[rows], step)
            damping[rows] = np.where(good, damping[rows] / 5, 5 * damping[rows] + 2 * eigenvalues.min(axis=-1))
            for kept, new in zip((params, *here), (trial, *there), strict=True):
                kept[rows[gain > 0]] = new[gain > 0]
    return Minimum(params, value, converged, last_decrement, curvature)


def gauss_newton(residuals: Array, slopes: Array, unit: Array | float = 1.0) -> Local:
    """r'r for `(m, n)` residuals with `(m, n, k)` derivatives J. Its curvature is taken as 2J'J."""
    return Local(np.vecdot(residuals, residuals), 2 * times(slopes.mT, residuals), 2 * slopes.mT @ slopes, unit)


def _evaluate(objective: Objective, params: Array, rows: Rows) -> tuple[Array, Array, Array, Array]:
    value, gradient, curvature, unit = objective(params, rows)
    defined = np.isfinite(value + gradient.sum(axis=-1) + curvature.sum(axis=(-2, -1)) + unit)
    return np.where(defined, value, np.inf), np.array(gradient), np.array(curvature), np.full(len(value), unit)


def _scale(curvature: Array) -> Array:
    scale = np.sqrt(np.abs(np.diagonal(curvature, axis1=-2, axis2=-1)))
    return np.where(scale > 0, scale, 1.0)


def _newton(gradient: Array, curvature: Array, unit: Array, damping: Array) -> tuple[Array, Array, Array]:
    """The curvature's principal directions, the Newton step along each, and its absolute eigenvalues."""
    scale = _scale(curvature)[..., None]
    signed, vectors = _diagonalised(curvature / scale / scale.mT, damping == 0)
    directions, eigenvalues = vectors / scale, np.maximum(np.abs(signed), FLATTEST)
    sizes = -times(directions.mT, gradient) / eigenvalues
    # At a saddle or a peak the gradient vanishes too, so the way down is taken whatever the slope.
    escape = np.where(signed < -1e-5, 0.1 * np.sqrt(unit[:, None] / eigenvalues), 0)
    return directions, np.copysign(np.maximum(np.abs(sizes), escape), sizes), eigenvalues


def _diagonalised(curvature: Array, undamped: Mask) -> tuple[Array, Array]:
    """μ and V with V'HV = diag(μ). A full Newton step is the same for any such V, so Cholesky's may serve."""
    if curvature.shape[-1] < MANY_PARAMETERS:
        return np.linalg.eigh(curvature)
    vectors = invert_triangular(cholesky(curvature))
    # 1/tr(H⁻¹) is near the least eigenvalue, which sets the damping after a step that fails.
    least = 1 / np.einsum("mij,mij->m", vectors, vectors)
    values, rest = np.repeat(least[:, None], curvature.shape[-1], axis=1), ~(undamped & (least > 1e-9))
    vectors *= np.sqrt(least)[:, None, None]
    values[rest], vectors[rest] = np.linalg.eigh(curvature[rest])
    return values, vectors


def _correct(curvature: Array, step: Array, change: Array, near: Mask) -> None:
    """One BFGS update, in place, for the samples that are `near` their optimum."""
    expected = times(curvature, step)
    seen, foreseen = np.vecdot(step, change), np.vecdot(step, expected)
    usable = near & (seen > 0.01 * foreseen) & (seen < 100 * foreseen)
    for vector, weight in ((change, 1 / seen), (expected, -1 / foreseen)):
        curvature[usable] += (weight[:, None, None] * vector[:, :, None] * vector[:, None, :])[usable]
