"""From moment conditions to a fit. With G = ∂ḡ/∂θ' and S = Var(√n ḡ),

    Var(θ̂) ≈ (G'WG)⁻¹ G'WSWG (G'WG)⁻¹ / n,    which is least, at (G'S⁻¹G)⁻¹/n, when W = S⁻¹.

one-step   the weights given
two-step   then W = Ŝ⁻¹ from that first estimate
iterated   the same again, until θ̂ settles
cue        Ŝ changes with θ inside the objective (continuous updating)
"""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, Mask, as_floats, flag, require_observations, require_option, times
from estimators.core.covariance import covariance_spec
from estimators.core.errors import EstimationError
from estimators.core.linalg import identity_unless, independent, invert_triangular, triangular_factor
from estimators.core.optimiser import Minimum
from estimators.core.results import Estimate
from estimators.core.stack import ALL
from estimators.core.verdicts import found_samples
from estimators.core.weights import weight_root
from estimators.gmm.moments import LinearMoments, MomentModel
from estimators.gmm.steps import (
    MOST_CUE_STEPS,
    MOST_ITERATIONS,
    MomentVariance,
    continuously_updated,
    fixed_weights,
    iterated,
)

METHODS = ("one-step", "two-step", "iterated", "cue")
GMM_COVARIANCES = ("hc0", "hc1", "hac", "cluster")
LOPSIDED = 1e4
# Moment terms held at a time when an objective is mapped.
CHUNK_SIZE = 2**20


@dataclass(frozen=True, eq=False, kw_only=True)
class GMMFit(Estimate):
    """`objective` is the minimum of n ḡ'Wḡ. `cov` is the sandwich, with S taken afresh at the estimate."""

    steps: str
    objective: Array
    model: MomentModel = field(repr=False)
    variance: MomentVariance = field(repr=False)
    # The last weights, for the flat stack: see `gmm.steps`.
    root: Array = field(repr=False)

    @property
    def efficient(self) -> bool:
        return self.steps != "one-step"

    @property
    def moment_count(self) -> int:
        return self.model.count

    @property
    def flat_params(self) -> Array:
        return self.params.reshape(-1, len(self.names))

    @property
    def moments(self) -> Array:
        """ḡ at the estimate, `(..., L)`."""
        total = times(self.model.units, self.model.total(self.flat_params, ALL))
        return self.model.stack.restored(total / self.nobs, self.ok.ravel())

    @property
    def weight(self) -> Array:
        """The last W, `(..., L, L)`."""
        root = self.root @ np.linalg.inv(identity_unless(self.ok.ravel(), self.model.units))
        return self.model.stack.restored(self.nobs * root.mT @ root, self.ok.ravel())

    def objective_at(self, params: ArrayLike) -> Array:
        """n ḡ'Wḡ of a lone sample at any `(..., k)` parameters. For `cue`, W changes with them."""
        points, model, k = as_floats(params, "params"), self.model, len(self.names)
        if model.stack.shape or points.shape[-1:] != (k,):
            expected = f"(..., {k}), for a fit of one sample"
            raise EstimationError("shape", name="params", shape=points.shape, expected=expected)

        def at(some: Array) -> Array:
            rows = np.zeros(len(some), dtype=np.intp)
            root = self.variance.root(model.at(some, rows).terms) if self.steps == "cue" else self.root
            return (times(root, model.total(some, rows)) ** 2).sum(axis=-1)

        flat, step = points.reshape(-1, k), max(1, CHUNK_SIZE // (model.n * model.count))
        with np.errstate(all="ignore"):
            return np.concatenate([at(flat[i : i + step]) for i in range(0, len(flat), step)]).reshape(
                points.shape[:-1]
            )


@dataclass(frozen=True, kw_only=True)
class GMMOptions:
    method: str
    weight: ArrayLike | str | None
    cov: str
    lags: int | None
    clusters: ArrayLike | None
    centred: bool


def estimate(model: MomentModel, options: GMMOptions) -> GMMFit:
    require_option("method", options.method, METHODS)
    require_option("cov", options.cov, GMM_COVARIANCES)
    stack, n, k = model.stack, model.n, len(model.names)
    if model.count < k:
        raise EstimationError("too_few_moments", parameters=k, moments=model.count)
    require_observations(n, k if options.method == "one-step" else model.count)
    spec = covariance_spec(options.cov, n, options.lags, options.clusters)
    variance = MomentVariance(spec, options.centred)

    with np.errstate(all="ignore"):
        found, root = _search(model, variance, options)
        ok = model.ok & found.converged
        params = flag(found.params, ok, 1)
        slopes = root @ model.jacobian(params, ALL)
        factor = triangular_factor(slopes)
        ok &= _identified(factor, model)
        r_inverse = invert_triangular(identity_unless(ok, factor))
        bread = r_inverse @ (slopes @ r_inverse).mT @ root
        cov = spec.correction(n, k) * bread @ variance.of(model.at(params, ALL).terms) @ bread.mT
    return GMMFit(
        method=f"GMM, {options.method}",
        names=model.names,
        params=stack.restored(params, ok),
        cov=stack.restored(cov, ok),
        cov_type=options.cov,
        nobs=n,
        df=spec.large_sample_df,
        ok=ok.reshape(stack.shape),
        steps=options.method,
        objective=stack.restored(found.value, ok),
        model=model,
        variance=variance,
        root=flag(root, ok, 2),
    )


def _search(model: MomentModel, variance: MomentVariance, options: GMMOptions) -> tuple[Minimum, Array]:
    stack = model.stack

    def solved(root: Array, start: Array) -> Minimum:
        found = fixed_weights(model, root, start)
        if not stack.shape and not found.converged.all():
            # A flat direction is the plainer cause, so it is ruled out first.
            if isinstance(model, LinearMoments) or np.isfinite(found.value).all():
                _identified(triangular_factor(root @ model.jacobian(found.params, ALL)), model)
            found_samples(found, stack, "GMM")
        return found

    def weights_at(found: Minimum) -> Array:
        root = variance.root(model.at(flag(found.params, found.converged, 1), ALL).terms)
        stack.insist(np.isfinite(root), EstimationError("singular_moments"))
        return root

    weight = model.weights[0] if options.weight is None else options.weight
    root = weight_root(weight, model.count, stack, model.weights)
    # The instruments are orthonormal here, so the weights of 2SLS are the identity.
    if not (isinstance(weight, str) and weight == "2sls"):
        root = root @ model.units / np.sqrt(model.n)
    if model.count == len(model.names):
        root = _balanced(model, root)
    found = solved(root, model.start)
    if options.method == "one-step":
        return found, root
    root = weights_at(found)
    found = solved(root, found.params)
    start = flag(found.params, found.converged, 1)
    if options.method == "iterated":
        found, root = iterated(model, variance, start)
        stack.insist(found.converged, EstimationError("not_converged", what="Iterated GMM", steps=MOST_ITERATIONS))
    elif options.method == "cue":
        found = continuously_updated(model, variance, start)
        found_samples(found, stack, "CUE", MOST_CUE_STEPS)
        root = weights_at(found)
    return found, root


def _balanced(model: MomentModel, root: Array) -> Array:
    """Weights cannot change a just-identified estimate, so any that rounding would swamp are replaced."""
    sizes = np.sqrt(model.at(model.start, ALL).spread)
    weighted = np.abs(np.diagonal(root, axis1=1, axis2=2)) * sizes
    lopsided = (weighted.max(axis=-1) > LOPSIDED * weighted.min(axis=-1)) & (sizes > 0).all(axis=-1)
    return np.where(lopsided[:, None, None], np.eye(model.count) / sizes[..., None], root)


def _identified(factor: Array, model: MomentModel) -> Mask:
    """The rank condition, from the triangular factor of the weighted G."""
    adds_direction = independent(factor)
    blamed = model.names[int(np.argmin(adds_direction[0]))]
    return model.stack.insist(adds_direction.all(axis=-1), EstimationError("not_identified", name=blamed))
