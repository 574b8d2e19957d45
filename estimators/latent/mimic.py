"""Multiple indicators, multiple causes. The unobservables have disturbances, and the indicators' errors are unrelated:

    Π = AΛ',    Ω = ΛΨΛ' + Θ,    Θ diagonal.

The loadings stand in both restrictions. ML uses both; each shortcut takes the loadings from one of them.
"""

import itertools
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, Mask, require_option
from estimators.core.linalg import identity_unless, positive_inverse
from estimators.core.named_sample import Variables
from estimators.core.verdicts import found_samples
from estimators.latent.eigenvector import eigenvector_paths, has_closed_form, with_linear_paths
from estimators.latent.identification import require_identified
from estimators.latent.minimum_distance import least_distance
from estimators.latent.model import PathModel
from estimators.latent.normalisation import coefficient_picks
from estimators.latent.objectives import likelihood, search
from estimators.latent.path_fit import PathFit, Solution, path_fields
from estimators.latent.problem import Problem, pose
from estimators.latent.structure import Structure

METHODS = ("ml", "factor", "gls")
NORMALISATIONS = ("loading", "causes", "disturbance")
DISTURBANCES = ("independent", "correlated", "none")


@dataclass(frozen=True, eq=False, kw_only=True)
class MimicFit(PathFit):
    """Variances are not kept positive, so that an impossible estimate shows."""

    @property
    def negative(self) -> Mask:
        """For each parameter, whether it is a variance below zero."""
        return np.array([source == target for source, target in self.paths]) & (self.params < 0)

    @property
    def heywood(self) -> Mask:
        """Whether a variance is negative, or the disturbances have correlations that none can have."""
        latents = list(self.solution.problem.structure.model.latents)
        among = np.zeros((*self.ok.shape, len(latents), len(latents)))
        for j, (source, target) in enumerate(self.paths):
            if source in latents and target in latents:
                among[..., latents.index(target), latents.index(source)] = self.params[..., j]
        return np.asarray(
            self.negative.any(axis=-1) | (np.linalg.eigvalsh(identity_unless(self.ok, among))[..., 0] < 0)
        )


def mimic(
    model: PathModel,
    data: Variables,
    *,
    method: str = "ml",
    normalisation: str = "loading",
    disturbances: str = "independent",
    fixed: Mapping[str, ArrayLike] | None = None,
    cov: str = "classical",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
) -> MimicFit:
    """`method` is `ml` for normal errors, or a shortcut:

    factor  loadings and variances from a factor analysis of the residuals; causes from the factor scores
    gls     loadings and causes by minimum distance; variances from its residuals
    """
    require_option("method", method, METHODS)
    require_option("normalisation", normalisation, NORMALISATIONS[: 2 if disturbances == "none" else 3])
    require_option("disturbances", disturbances, DISTURBANCES)
    variances = [(name, name) for name in (*model.outcomes, *(() if disturbances == "none" else model.latents))]
    covariances = itertools.combinations(model.latents, 2) if disturbances == "correlated" else ()
    structure = Structure(model, (*variances, *covariances))
    problem = pose(structure, data, fixed, normalisation)
    by_mean = structure.from_exogenous if method == "factor" else ~structure.is_variance
    by_variance = structure.is_variance if method == "gls" else ~structure.from_exogenous
    with np.errstate(all="ignore"):
        params, ok = {"ml": _by_likelihood, "factor": _by_factors, "gls": _by_gls}[method](problem)
        implied = structure.implied(params)
        precision = positive_inverse(implied.omega)
        solution = Solution(
            problem, params, implied, precision, implied.omega, by_mean, by_variance, normalisation, precision
        )
        fit = MimicFit(method=f"MIMIC ({method})", efficient=method == "ml", **path_fields(solution, ok))
    return fit.with_cov(cov, lags=lags, clusters=clusters)


def _by_likelihood(problem: Problem) -> tuple[Array, Mask]:
    structure = problem.structure
    found = search(
        likelihood(structure, problem.form), structure, _start(problem), problem.free, any_scale=problem.any_scale
    )
    return found.params, found_samples(found, problem.sample.stack, "The likelihood's search")


def _by_factors(problem: Problem) -> tuple[Array, Mask]:
    structure, form = problem.structure, problem.form
    moving = problem.free & ~structure.from_exogenous
    require_identified(structure, moving, by_mean=False)
    found = search(
        likelihood(structure, form, form.residual), structure, _start(problem), moving, any_scale=problem.any_scale
    )
    ok = found_samples(found, problem.sample.stack, "The factor analysis")
    precision = positive_inverse(structure.implied(found.params).omega)
    return with_linear_paths(structure, form, precision, found.params, problem.free), ok


def _paths_by_distance(problem: Problem) -> tuple[Array, Mask]:
    form, paths, means = problem.form, ~problem.structure.is_variance, Structure(problem.structure.model)
    restrictions = require_identified(means, problem.free[paths])
    first = Problem(means, problem.sample, form, problem.given[:, paths], problem.free[paths], restrictions)
    params = problem.given.copy()
    params[:, paths], ok = least_distance(first, positive_inverse(form.residual))
    return params, ok


def _by_gls(problem: Problem) -> tuple[Array, Mask]:
    structure, form, paths = problem.structure, problem.form, ~problem.structure.is_variance
    params, ok = _paths_by_distance(problem)
    spread = form.spread(form.gap(structure.implied(params).pi))
    found = search(
        likelihood(structure, form, spread), structure, _with_variances(problem, params), problem.free & ~paths
    )
    return found.params, ok & found_samples(found, problem.sample.stack, "The search for the variances")


def _with_two_indicators(problem: Problem) -> Array:
    """Three variances leave Ω unrestricted, so ML has a closed form. A search would be slow to reach it near β = 0."""
    structure, form, params = problem.structure, problem.form, _paths_by_distance(problem)[0]
    spread, beta = form.spread(form.gap(structure.implied(params).pi)), params[:, 0]
    shared = spread[:, 0, 1] / beta
    params[:, structure.is_variance] = np.c_[spread[:, 0, 0] - beta**2 * shared, spread[:, 1, 1] - shared, shared]
    return params


def _start(problem: Problem) -> Array:
    model = problem.structure.model
    if (
        problem.any_scale
        and has_closed_form(model)
        and (len(model.outcomes), len(problem.structure.variances)) == (2, 3)
    ):
        return _with_two_indicators(problem)
    weight = positive_inverse(problem.form.residual)
    return _with_variances(
        problem, eigenvector_paths(problem.structure, problem.form, weight, problem.given, problem.free)
    )


def _with_variances(problem: Problem, params: Array) -> Array:
    """Positive variances that suit the loadings. 1/β'V⁻¹β is a disturbance's variance plus its best proxy's noise."""
    structure, residual, guess = problem.structure, problem.form.residual, params.copy()
    model = structure.model
    loadings = np.einsum("hik,mk->mhi", coefficient_picks(problem, causes=False), params)
    disturbances = 0.7 / np.vecdot(loadings @ positive_inverse(residual), loadings)
    whole = np.diagonal(residual, axis1=1, axis2=2)
    own = np.maximum(whole - np.einsum("mh,mhi->mi", disturbances, loadings**2), 0.1 * whole)
    for name, variance in zip((*model.outcomes, *model.latents), (*own.T, *disturbances.T), strict=True):
        if (name, name) in structure.paths:
            guess[:, structure.paths.index((name, name))] = variance
    return np.where(problem.free, guess, params)
