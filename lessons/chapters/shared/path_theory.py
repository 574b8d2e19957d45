"""Limits and asymptotic variances in a `World`, from its population moments and none of the estimators' code."""

import itertools
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import scipy
from scipy import linalg

from estimators import PathModel
from estimators.core.arrays import Array
from estimators.latent.model import Path
from lessons.chapters.shared.path_world import NUDGE, World


@dataclass(frozen=True)
class Limit:
    """A probability limit, and the SD of √n times the error if the model is true. NaN is for what is not known."""

    value: float
    root_n_sd: float = np.nan


Limits = dict[Path, Limit]
UNIDENTIFIED = Limit(np.nan)


def reduced_form(covariance: Array, exogenous: int) -> tuple[Array, Array]:
    """Π and Ω, where the exogenous variables come first."""
    top, bottom = covariance[..., :exogenous, :], covariance[..., exogenous:, :]
    pi = np.linalg.solve(top[..., :exogenous], top[..., exogenous:])
    return pi, bottom[..., exogenous:] - bottom[..., :exogenous] @ pi


def _slopes(world: World, model: PathModel, free: Sequence[Path]) -> tuple[Array, Array]:
    """Those of vec Π and vec Ω, with a column for each free parameter."""
    nudged = world.nudged_covariances([*model.exogenous, *model.outcomes], free)
    pi, omega = (part.imag.reshape(len(free), -1).T / NUDGE for part in reduced_form(nudged, len(model.exogenous)))
    return pi, omega


def _limits(free: Sequence[Path], values: Sequence[float] | Array, curvature: Array, filling: Array) -> Limits:
    """The sandwich. A parameter that moves along a flat direction has no limit."""
    roots, directions = np.linalg.eigh(curvature)
    flat = roots < 1e-11 * roots[-1]
    lost = np.abs(directions[:, flat]).sum(axis=1) > 1e-6
    inverse = (directions[:, ~flat] / roots[~flat]) @ directions[:, ~flat].T
    sds = np.sqrt(np.abs(np.diag(inverse @ filling @ inverse)))
    return {path: UNIDENTIFIED if lost[j] else Limit(float(values[j]), float(sds[j])) for j, path in enumerate(free)}


def distance_limits(
    world: World, model: PathModel, weight: Array | None = None, fixed: Collection[Path] = ()
) -> Limits:
    """Minimum distance with S = `weight`, or else Ω⁻¹. A wrong model tends to the Π that is nearest to the true one."""
    L, names = len(model.exogenous), [*model.exogenous, *model.outcomes]
    covariance = world.covariance(names)
    (pi, omega), among = reduced_form(covariance, L), covariance[:L, :L]
    S = np.linalg.inv(omega) if weight is None else weight
    free = [path for path in model.paths if path not in (*model.anchors, *fixed)]
    held = dict.fromkeys(model.anchors, 1.0) | {path: world.paths[path] for path in fixed}
    metric = np.kron(among, S)
    root = np.linalg.cholesky(metric).T

    def candidate(values: Array) -> World:
        return World(model.exogenous, held | dict(zip(free, values, strict=True)))

    found = scipy.optimize.least_squares(
        lambda values: root @ (reduced_form(candidate(values).covariance(names), L)[0] - pi).ravel(),
        [world.paths.get(path, 0.0) for path in free],
        lambda values: root @ _slopes(candidate(values), model, free)[0],
        method="lm",
        ftol=1e-14,
        max_nfev=200,
    )
    G = _slopes(candidate(found.x), model, free)[0]
    return _limits(free, found.x, G.T @ metric @ G, G.T @ np.kron(among, S @ omega @ S) @ G)


def likelihood_limits(world: World, model: PathModel, free: Sequence[Path], by_mean: bool = True) -> Limits:
    """Normal ML for a true model, from Ω alone unless `by_mean`."""
    L, covariance = len(model.exogenous), world.covariance([*model.exogenous, *model.outcomes])
    precision, (G, H) = np.linalg.inv(reduced_form(covariance, L)[1]), _slopes(world, model, free)
    information = (
        by_mean * G.T @ np.kron(covariance[:L, :L], precision) @ G + H.T @ np.kron(precision, precision) @ H / 2
    )
    return _limits(free, [world.paths.get(path, 0.0) for path in free], information, information)


def instrumented_limits(
    world: World, equations: Mapping[str, Sequence[str]], instruments: Sequence[str], jointly: bool = False
) -> Limits:
    """2SLS, or 3SLS if `jointly`. With the regressors as instruments, it is OLS."""
    C, z = world.covariance(world.variables), world.places(instruments)
    free = [(x, y) for y, regressors in equations.items() for x in regressors]
    whitened = np.linalg.solve(np.linalg.cholesky(C[np.ix_(z, z)]), C[z])
    X = linalg.block_diag(*(whitened[:, world.places(regressors)] for regressors in equations.values()))
    y = whitened[:, world.places(list(equations))].T.ravel()
    values = np.linalg.lstsq(X, y, rcond=1e-9)[0]

    errors = np.eye(len(C))[:, world.places(list(equations))]
    for (x, outcome), value in zip(free, values, strict=True):
        errors[world.places([x]), list(equations).index(outcome)] = -value
    sigma = np.kron(errors.T @ C @ errors, np.eye(len(z)))
    weight = np.linalg.inv(sigma) if jointly else np.eye(len(sigma))
    values = np.linalg.lstsq(X.T @ weight @ X, X.T @ weight @ y, rcond=1e-12)[0]
    return _limits(free, values, X.T @ weight @ X, X.T @ weight @ sigma @ weight @ X)


def equicorrelated(names: Sequence[str], rho: float) -> dict[Path, float]:
    return dict.fromkeys(itertools.combinations(names, 2), rho)
