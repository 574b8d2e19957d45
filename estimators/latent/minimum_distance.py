"""Minimum distance for a path model whose errors may have any covariance Ω:

    θ̂ minimises Σₜ vₜ'S vₜ,    vₜ = yₜ − Π(θ)'xₜ.

Any positive definite S gives a consistent estimate, and one that tends to Ω⁻¹ an efficient one.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, Mask, as_floats, require_option, times
from estimators.core.errors import EstimationError
from estimators.core.linalg import cholesky, positive_inverse
from estimators.core.named_sample import Variables
from estimators.core.results import HypothesisTest
from estimators.core.stack import ALL, Rows
from estimators.core.verdicts import found_samples
from estimators.latent.eigenvector import eigenvector_paths, explained_by, has_closed_form
from estimators.latent.model import PathModel
from estimators.latent.objectives import distance, distance_near, free_likelihood, search
from estimators.latent.path_fit import PathFit, Solution, path_fields
from estimators.latent.problem import Problem, pose
from estimators.latent.structure import Structure

WEIGHTS = ("gls", "identity", "two-step", "iterated", "ml")
NORMALISATIONS = ("loading", "causes", "weights")
MOST_ROUNDS = 500
SETTLED = 1e-10


@dataclass(frozen=True, eq=False, kw_only=True)
class DistanceFit(PathFit):
    """`distance` is tr[S(P − Π)'X'X(P − Π)] with the last `weight`. `omega` is the covariance of the residuals."""

    weight: Array = field(repr=False)
    distance: Array

    @property
    def efficient_cov(self) -> Array:
        """M(Ω⁻¹)⁻¹. It is the estimator's own variance only if its weights are efficient."""
        with np.errstate(all="ignore"):
            best = replace(self.solution, weight=positive_inverse(self.solution.omega))
            return self.solution.problem.sample.stack.restored(best.covariance(), self.ok.ravel())

    def restriction_test(self) -> HypothesisTest:
        """The least distance with S = V⁻¹, which tests the rank restriction and any others.

        For other weights, what one Gauss–Newton step would gain is taken off, so the limit is the same χ².
        """
        problem = self.solution.problem
        free = np.flatnonzero(problem.free)
        with np.errstate(all="ignore"):
            near = distance_near(self.solution.implied, problem.form, positive_inverse(problem.form.residual))
            gradient, inverse = near.gradient[:, free], positive_inverse(near.curvature[:, free[:, None], free])
            stat = near.value - np.vecdot(gradient, times(inverse, gradient)) / 2
        return self._test("Distance", problem.sample.stack.restored(stat, self.ok.ravel()))

    def strength(self, latent: str) -> HypothesisTest:
        """The F of an unobservable's causes in its anchor's regression. They are instruments, and may be weak."""
        problem = self.solution.problem
        model, form = problem.structure.model, problem.form
        causes = model.own_causes(latent) or list(model.latents[latent].causes)
        anchor, df = model.outcomes.index(dict(model.anchors)[latent]), form.n - len(model.exogenous) - model.constant
        explained = explained_by(form, model, causes)[..., anchor]
        stat = np.vecdot(explained, explained) / len(causes) / (form.residual[:, anchor, anchor] * form.n / df)
        return HypothesisTest("F", problem.sample.stack.restored(stat, self.ok.ravel()), "F", (len(causes), df))


def minimum_distance(
    model: PathModel,
    data: Variables,
    *,
    weight: ArrayLike | str = "gls",
    normalisation: str = "loading",
    fixed: Mapping[str, ArrayLike] | None = None,
    cov: str = "classical",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
) -> DistanceFit:
    """`weight` is a `(..., M, M)` matrix in the order of `model.outcomes`, or one of:

    gls       the inverse of the free reduced form's residual covariance
    identity  simultaneous least squares
    two-step  the inverse of the residual covariance under identity weights
    iterated  that step repeated until nothing changes
    ml        a direct search of the normal likelihood, which ends at the same point

    `fixed` holds parameters at given values. A grid of them gives a stack, and so the profile of the objective.
    """
    require_option("normalisation", normalisation, NORMALISATIONS)
    method, M = weight if isinstance(weight, str) else "given", len(model.outcomes)
    if isinstance(weight, str):
        require_option("weight", weight, WEIGHTS)
    matrix = np.eye(M) if isinstance(weight, str) else _given_weight(weight, M)
    problem = pose(Structure(model), data, fixed, normalisation, matrix.shape[:-2])
    structure, form, stack = problem.structure, problem.form, problem.sample.stack
    with np.errstate(all="ignore"):
        S = positive_inverse(form.residual) if method in ("gls", "ml") else stack.flat(matrix, 2).copy()
        params, ok = least_distance(problem, S)
        if method == "ml":
            found = search(
                free_likelihood(structure, form), structure, params, problem.free, any_scale=problem.any_scale
            )
            params, ok = found.params, found_samples(found, stack, "The likelihood's search")
        elif method in ("two-step", "iterated"):
            ok = _reweight(problem, params, S, ok, until_settled=method == "iterated")

        implied, efficient = structure.implied(params), method not in ("identity", "given")
        omega = form.spread(form.gap(implied.pi))
        S = positive_inverse(omega) if method == "ml" else S
        every = np.ones(len(structure.paths), dtype=bool)
        scoring, noisy = positive_inverse(omega) if efficient else S, efficient and normalisation == "weights"
        fields = path_fields(
            Solution(problem, params, implied, scoring, omega, every, ~every, normalisation, S, noisy), ok
        )
        figures = {"weight": S, "distance": distance_near(implied, form, S).value}
    fields |= {name: stack.restored(values, fields["ok"].ravel()) for name, values in figures.items()}
    fit = DistanceFit(method=f"Minimum distance ({method})", efficient=efficient, **fields)
    return fit.with_cov(cov, lags=lags, clusters=clusters)


def _given_weight(weight: ArrayLike, outcomes: int) -> Array:
    matrix = as_floats(weight, "weight")
    if matrix.shape[-2:] != (outcomes, outcomes):
        raise EstimationError("shape", name="weight", shape=matrix.shape, expected=f"(..., {outcomes}, {outcomes})")
    if matrix.ndim == 2 and (
        np.isnan(cholesky(matrix)).any()
        or not np.allclose(matrix, matrix.T, rtol=1e-8, atol=1e-12 * np.abs(matrix).max())
    ):
        raise EstimationError("not_positive_definite", name="weight")
    return matrix


def least_distance(problem: Problem, weight: Array, rows: Rows = ALL, start: Array | None = None) -> tuple[Array, Mask]:
    """The minimum for some of the samples, whose weights are given."""
    structure, form = problem.structure, problem.form[rows]
    closed = problem.any_scale and has_closed_form(structure.model)
    if closed or start is None:
        start = eigenvector_paths(structure, form, weight, problem.given[rows], problem.free)
    if closed:
        return start, np.asarray(np.isfinite(start).all(axis=-1))
    found = search(distance(structure, form, weight), structure, start, problem.free, any_scale=problem.any_scale)
    return found.params, found_samples(found, problem.sample.stack, "Minimum distance")


def _reweight(problem: Problem, params: Array, weight: Array, ok: Mask, until_settled: bool) -> Mask:
    """Updates `params` and `weight` in place. Returns the samples that finished."""
    ok, rows = ok.copy(), np.flatnonzero(ok)
    for _ in range(MOST_ROUNDS if until_settled else 1):
        form = problem.form[rows]
        spread = form.spread(form.gap(problem.structure.implied(params[rows]).pi))
        new = positive_inverse(spread)
        size = np.sqrt(np.diagonal(new, axis1=1, axis2=2))
        change = (np.abs(new - weight[rows]) / (size[..., None] * size[:, None])).max(axis=(1, 2))
        weight[rows], rows = new, rows[change > SETTLED]
        if not len(rows):
            break
        params[rows], ok[rows] = least_distance(problem, weight[rows], rows, params[rows])
        rows = rows[ok[rows]]
    ok[rows] = not until_settled
    return problem.sample.stack.insist(ok, EstimationError("not_converged", what="The iteration", steps=MOST_ROUNDS))
