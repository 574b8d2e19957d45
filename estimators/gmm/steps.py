"""The minimisations of GMM. A weight matrix is held as its root C, with W = C'C, so the objective is |C Σgᵢ|².

With efficient weights, W is the inverse of S = Var(Σgᵢ), and the objective is on the scale of a χ².
"""

from dataclasses import dataclass

import numpy as np

from estimators.core.arrays import Array, flag, times
from estimators.core.covariance import CovarianceSpec, neighbour_sums, score_covariance
from estimators.core.linalg import cholesky, identity_unless, independent, invert_triangular, triangular_factor
from estimators.core.optimiser import Local, Minimum, gauss_newton, minimise
from estimators.core.stack import ALL, Rows
from estimators.gmm.moments import LinearMoments, MomentModel

MOST_ITERATIONS = 200
MOST_CUE_STEPS = 40


@dataclass(frozen=True, eq=False)
class MomentVariance:
    """How S is estimated. `centred` takes each moment about its own mean."""

    spec: CovarianceSpec
    centred: bool

    def of(self, terms: Array) -> Array:
        return score_covariance(self._about_mean(terms), self.spec)

    def root(self, terms: Array) -> Array:
        """C for W = S⁻¹; NaN where S is singular."""
        return invert_triangular(cholesky(self.of(terms))).mT

    def kernel_times(self, values: Array) -> Array:
        """Kv, where S = g'Kg."""
        return self._about_mean(neighbour_sums(self._about_mean(values), self.spec))

    def _about_mean(self, values: Array) -> Array:
        return values - values.mean(axis=-2, keepdims=True) if self.centred else values


def weighted_objective(model: MomentModel, root: Array, params: Array, rows: Rows) -> Local:
    """`root` is for the samples at `rows`."""
    moments = model.at(params, rows)
    unit = np.einsum("mij,mij,mj->m", root, root, moments.spread) / model.count
    return gauss_newton(times(root, moments.total), root @ moments.jacobian(), unit)


def fixed_weights(model: MomentModel, root: Array, start: Array, rows: Rows = ALL) -> Minimum:
    """The minimum for given weights: by least squares when the moments are linear in θ."""
    if not isinstance(model, LinearMoments):
        places = np.arange(model.stack.size)[rows]

        def objective(params: Array, some: Rows) -> Local:
            whole = isinstance(rows, slice) and isinstance(some, slice)
            return weighted_objective(model, root[some], params, ALL if whole else places[some])

        return minimise(objective, start, secant=True)
    k = len(model.names)
    factor = triangular_factor(root @ model.slope[rows], -times(root, model.intercept[rows])[..., None])
    ok = np.asarray(independent(factor[:, :k, :k]).all(axis=-1) & np.isfinite(factor).all(axis=(1, 2)))
    params = times(invert_triangular(identity_unless(ok, factor[:, :k, :k])), factor[:, :k, k])
    return Minimum(flag(params, ok, 1), np.where(ok, factor[:, k, k] ** 2, np.inf), ok, np.zeros(len(ok)))


def iterated(model: MomentModel, variance: MomentVariance, start: Array) -> tuple[Minimum, Array]:
    """Re-estimates the weights until θ stops moving. Returns the last weights too."""
    count = len(start)
    params, value, converged = start.copy(), np.full(count, np.nan), np.zeros(count, dtype=bool)
    roots, last_step = np.full((count, model.count, model.count), np.nan), np.zeros(start.shape)
    rows = np.flatnonzero(np.isfinite(start).all(axis=-1))
    for iteration in range(MOST_ITERATIONS):
        if not len(rows):
            break
        some = ALL if len(rows) == count else rows
        roots[rows] = root = variance.root(model.at(params[rows], some).terms)
        found = fixed_weights(model, root, params[rows], some)
        slopes, step = root @ model.jacobian(found.params, some), found.params - params[rows]
        moved, moved_before = times(slopes, step), times(slopes, last_step[rows])
        distance = np.vecdot(moved, moved)
        value[rows], converged[rows] = found.value, found.converged & (distance < 1e-13)
        # Near the end the steps shrink geometrically, so every other one can jump to the limit (Aitken).
        ratio = np.vecdot(moved, moved_before) / np.vecdot(moved_before, moved_before)
        jump = (iteration % 2 == 1) & (distance < 0.01) & (np.abs(ratio) < 0.97) & ~converged[rows]
        params[rows] = found.params + np.where(jump, ratio / (1 - ratio), 0)[:, None] * step
        last_step[rows] = step
        rows = rows[found.converged & ~converged[rows]]
    return Minimum(params, value, converged, np.zeros(count)), roots


def continuously_updated(model: MomentModel, variance: MomentVariance, start: Array) -> Minimum:
    """The minimum of g(θ)'S(θ)⁻¹g(θ). It may lie at infinity, where the objective levels off."""

    def objective(params: Array, rows: Rows) -> Local:
        moments = model.at(params, rows)
        terms = moments.terms
        root = variance.root(terms)
        whitened = times(root, moments.total)
        multiplier = times(root.mT, whitened)
        along, slopes = times(terms, multiplier)[..., None], moments.slopes_along(multiplier)
        smoothed_slopes = variance.kernel_times(slopes)
        # Half of S's derivative belongs in the gradient, and all of it in the curvature.
        adjusted = moments.jacobian(1 - variance.kernel_times(along)[..., 0])
        fully_adjusted = root @ (adjusted - terms.mT @ smoothed_slopes)
        curvature = fully_adjusted.mT @ fully_adjusted - slopes.mT @ smoothed_slopes
        return Local(np.vecdot(whitened, whitened), 2 * times(adjusted.mT, multiplier), 2 * curvature)

    return minimise(objective, start, most_steps=MOST_CUE_STEPS, secant=not isinstance(model, LinearMoments))
