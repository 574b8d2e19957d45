"""What the estimators of a path model minimise. W(θ) is the covariance of y − Π(θ)'x.

    distance    tr[S (P − Π)'X'X(P − Π)]
    likelihood  n log|W| with Ω free, or n[log|Ω| + tr(Ω⁻¹W)] with Ω = Ω(θ)

The curvature given to the optimiser is the expected one: Gauss–Newton steps, or Fisher's scoring.
"""

from dataclasses import replace

import numpy as np

from estimators.core.arrays import Array, Mask
from estimators.core.linalg import inverse_and_log_determinant
from estimators.core.optimiser import Local, Minimum, Objective, minimise
from estimators.core.stack import Rows
from estimators.latent.reduced_form import ReducedForm
from estimators.latent.structure import Implied, Structure, mean_information, variance_information


def distance_near(implied: Implied, form: ReducedForm, weight: Array) -> Local:
    gap, a = form.gap(implied.pi), implied.a @ form.root.mT
    weighted = gap @ weight
    gradient, curvature = -2 * np.vecdot(a @ weighted, implied.b), 2 * mean_information(a, implied.b, weight)
    return Local(_trace(weighted, gap), gradient, curvature, _trace(weight, form.residual) / weight.shape[-1])


def distance(structure: Structure, form: ReducedForm, weight: Array) -> Objective:
    return lambda params, rows: distance_near(structure.implied(params), form[rows], weight[rows])


def free_likelihood(structure: Structure, form: ReducedForm) -> Objective:
    """Its gradient is that of the distance with S = W⁻¹, which is why iterating the weights leads to ML."""

    def objective(params: Array, rows: Rows) -> Local:
        implied, own = structure.implied(params), form[rows]
        precision, log_determinant = inverse_and_log_determinant(own.spread(own.gap(implied.pi)))
        return distance_near(implied, own, precision)._replace(value=form.n * log_determinant, unit=1.0)

    return objective


def likelihood(structure: Structure, form: ReducedForm, spread: Array | None = None) -> Objective:
    """Given `spread`, it stands for W, and only the restriction on Ω is used."""

    def objective(params: Array, rows: Rows) -> Local:
        implied, own = structure.implied(params), form[rows]
        precision, log_determinant = inverse_and_log_determinant(implied.omega)
        seen = own.spread(own.gap(implied.pi)) if spread is None else spread[rows]
        value = form.n * (log_determinant + _trace(precision, seen))
        gradient = 2 * form.n * np.vecdot(implied.c @ (precision - precision @ seen @ precision), implied.b)
        curvature = 2 * form.n * variance_information(implied.b, implied.c, precision)
        if spread is not None:
            return Local(value, gradient, curvature)
        mean = distance_near(implied, own, precision)
        return Local(value, gradient + mean.gradient, curvature + mean.curvature)

    return objective


def search(objective: Objective, structure: Structure, start: Array, free: Mask, *, any_scale: bool = False) -> Minimum:
    """Minimise over the `free` parameters. With `any_scale` the anchors move too, and end at 1 again.

    A search that held a weak anchor at 1 might have to pass through infinity to reach the optimum.
    """
    moving = np.flatnonzero(free | (any_scale & structure.is_anchor))

    def over_moving(values: Array, rows: Rows) -> Local:
        params = start[rows].copy()
        params[:, moving] = values
        value, gradient, curvature, unit = objective(params, rows)
        curvature = curvature[:, moving[:, None], moving]
        if any_scale:
            # A change of scale leaves the objective level. Curvature added along it keeps the steps off it.
            along = values[:, None] * structure.powers[:, moving]
            wall = along * np.diagonal(curvature, axis1=1, axis2=2)[:, None]
            curvature += wall.mT @ (wall / np.vecdot(wall, along)[..., None])
        return Local(value, gradient[:, moving], curvature, unit)

    found, params = minimise(over_moving, start[:, moving], secant=True), start.copy()
    params[:, moving] = found.params
    return replace(found, params=params * scale_factors(structure, 1 / params[:, structure.is_anchor]))


def scale_factors(structure: Structure, scales: Array) -> Array:
    """What each parameter is multiplied by, when the unobservables are divided by `(m, H)` scales."""
    return (scales[..., None] ** structure.powers).prod(axis=1)


def _trace(first: Array, second: Array) -> Array:
    """tr(A'B)"""
    return np.einsum("mij,mij->m", first, second)
