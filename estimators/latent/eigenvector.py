"""The closed form for one unobservable, which also starts the search in every other path model.

With Π = αβ', the distance is least when β is the leading eigenvector of QS, where Q = P'X'XP. Exogenous regressors
are first partialled out of Q. Given β, the model is linear in α and Γ, and GLS gives them.
"""

import numpy as np

from estimators.core.arrays import Array, Mask, times
from estimators.core.linalg import cholesky, invert_triangular, positive_inverse, pseudo_inverse, triangular_factor
from estimators.latent.model import PathModel
from estimators.latent.objectives import distance_near
from estimators.latent.reduced_form import ReducedForm
from estimators.latent.structure import Structure


def has_closed_form(model: PathModel) -> bool:
    """Whether rank one, for the causes that have no direct effect, is the model's only restriction."""
    (name, latent), *others = model.latents.items()
    count, regressors = len(model.outcomes), [x for listed in model.direct.values() for x in listed]
    if others or len(latent.indicators) < count or set(regressors) & set(model.outcomes):
        return False
    unrestricted = all(regressors.count(x) == count - (x in latent.causes) for x in regressors)
    return unrestricted and bool(model.own_causes(name))


def eigenvector_paths(structure: Structure, form: ReducedForm, weight: Array, given: Array, free: Mask) -> Array:
    """`given` with its `free` paths filled in. If the model restricts Ω, the residuals help to find the loadings."""
    model, params = structure.model, given.copy()
    structural = _with_feedback(structure, form, params, free)
    spread = structural.mT @ positive_inverse(weight) @ structural
    for name, latent in model.latents.items():
        explained = explained_by(form, model, model.own_causes(name) or list(latent.causes)) @ structural
        signal, noise = explained.mT @ explained, spread
        shared = sum(set(latent.indicators) <= set(other.indicators) for other in model.latents.values()) > 1
        if structure.variances and not shared:
            # An indicator's own noise is about what the other indicators leave unexplained.
            signal = signal + form.n * spread
            noise = np.eye(len(model.outcomes)) / np.diagonal(positive_inverse(signal), axis1=1, axis2=2)[:, None]
        among = np.array([model.outcomes.index(y) for y in latent.indicators])
        loadings = leading_eigenvector(signal[:, among[:, None], among], noise[:, among[:, None], among])
        places = [structure.paths.index((name, y)) for y in latent.indicators]
        params[:, places] = np.where(free[places], loadings / loadings[:, -1:], params[:, places])
    return with_linear_paths(structure, form, weight, params, free)


def leading_eigenvector(signal: Array, noise: Array) -> Array:
    """That of QS, for Q = `signal` and S⁻¹ = `noise`, by way of a symmetric matrix with the same eigenvalues."""
    root = cholesky(noise)
    whitening = invert_triangular(root)
    return times(root.mT, np.linalg.eigh(np.nan_to_num(whitening.mT @ signal @ whitening)).eigenvectors[..., -1])


def explained_by(form: ReducedForm, model: PathModel, causes: list[str]) -> Array:
    """E, with E'E the part of Y'Y that `causes` explain beyond the other exogenous variables."""
    chosen, count = np.isin(model.exogenous, causes), len(model.exogenous)
    if chosen.all() or not chosen.any():
        return form.explained[:, chosen]
    factor = triangular_factor(form.root[..., np.argsort(chosen, kind="stable")], form.explained)
    return factor[:, count - len(causes) : count, count:]


def with_linear_paths(structure: Structure, form: ReducedForm, weight: Array, params: Array, free: Mask) -> Array:
    """GLS for the free paths that start at an exogenous variable, given the others."""
    linear, params = np.flatnonzero(structure.from_exogenous & free), params.copy()
    if len(linear):
        near = distance_near(structure.implied(params), form, weight)
        params[:, linear] -= times(pseudo_inverse(near.curvature[:, linear[:, None], linear]), near.gradient[:, linear])
    return params


def _with_feedback(structure: Structure, form: ReducedForm, params: Array, free: Mask) -> Array:
    """Fills in the paths between outcomes by 2SLS, with each unobservable replaced by its causes. Returns I − B."""
    model = structure.model
    structural = np.tile(np.eye(len(model.outcomes)), (len(params), 1, 1))
    for outcome, regressors in model.direct.items():
        others = [name for name in regressors if name in model.outcomes]
        if not others:
            continue
        causes = [x for latent in model.latents.values() if outcome in latent.indicators for x in latent.causes]
        sources, target = [model.outcomes.index(name) for name in others], model.outcomes.index(outcome)
        included = form.root[..., np.isin(model.exogenous, [*regressors, *causes])]
        fitted = np.concatenate([form.explained[..., sources], included], axis=-1)
        slopes = times(pseudo_inverse(fitted.mT @ fitted), times(fitted.mT, form.explained[..., target]))
        places = [structure.paths.index((name, outcome)) for name in others]
        params[:, places] = np.where(free[places], slopes[:, : len(others)], params[:, places])
        structural[:, sources, target] = -params[:, places]
    return structural
