"""An unobservable has no units: x*/s with loadings sβ fits as well as x* with β. A normalisation picks s.

    loading      the anchor's loading is 1
    causes       α'(X'X/n)α = 1
    weights      β'Sβ = 1
    disturbance  Var(ε) = 1

The last three leave the sign open. It is always that which makes the anchor's loading positive.
"""

from typing import NamedTuple

import numpy as np

from estimators.core.arrays import Array
from estimators.latent.objectives import scale_factors
from estimators.latent.problem import Problem


class Rescaled(NamedTuple):
    """New parameters, and their `(m, k, k)` derivative in the anchored ones with X'X and S taken as given."""

    params: Array
    slope: Array


def normalise(problem: Problem, params: Array, rule: str, weight: Array) -> Rescaled:
    structure, identity = problem.structure, np.eye(params.shape[-1])
    if rule == "loading":
        return Rescaled(params, identity)
    if rule == "disturbance":
        places = [structure.paths.index((name, name)) for name in structure.model.latents]
        squares, power = params[:, places], 0.5
        gradients = identity[places] / squares[..., None]
    else:
        root = problem.form.root
        metric, power = (root.mT @ root / problem.form.n, 0.5) if rule == "causes" else (weight, -0.5)
        picks = coefficient_picks(problem, rule == "causes")
        vectors = np.einsum("hik,mk->mhi", picks, params)
        squares = np.vecdot(vectors @ metric, vectors)
        gradients = 2 * np.einsum("mhi,hik->mhk", vectors @ metric, picks) / squares[..., None]
    factors = scale_factors(structure, squares**power)
    rescaled = params * factors
    return Rescaled(
        rescaled, factors[..., None] * identity + power * (rescaled[:, None] * structure.powers).mT @ gradients
    )


def coefficient_picks(problem: Problem, causes: bool) -> Array:
    """For each unobservable, the matrix that takes its α, or its β, out of the parameters."""
    model, paths = problem.structure.model, problem.structure.paths
    observed = model.exogenous if causes else model.outcomes
    wanted = [[(name, latent) if causes else (latent, name) for name in observed] for latent in model.latents]
    picks = np.array([[[path == own for path in paths] for own in row] for row in wanted], dtype=float)
    return picks.reshape(len(model.latents), len(observed), len(paths))
