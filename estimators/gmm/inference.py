"""Tests after GMM. Q is ḡ'Ŝ⁻¹ḡ, V = (G'Ŝ⁻¹G)⁻¹/n, θ̂ is unrestricted, and θ̃ obeys r restrictions a(θ) = 0.

J          n Q(θ̂)                                  → χ²(L − k)
Wald       a(θ̂)' (A V A')⁻¹ a(θ̂),  A = ∂a/∂θ'       → χ²(r)
LM         n ḡ'Ŝ⁻¹G (G'Ŝ⁻¹G)⁻¹ G'Ŝ⁻¹ḡ  at θ̃        → χ²(r)
distance   n [Q(θ̃) − Q(θ̂)]                         → χ²(r)

The last three share one Ŝ, so the distance is never negative, and all agree when ḡ and a are linear.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from estimators.core.arrays import Array, as_floats, flag, times
from estimators.core.derivatives import central_differences
from estimators.core.errors import EstimationError
from estimators.core.linalg import positive_inverse, triangular_factor
from estimators.core.optimiser import MOST_STEPS, Local, minimise
from estimators.core.results import HypothesisTest
from estimators.core.stack import ALL, Rows
from estimators.gmm.estimation import GMMFit
from estimators.gmm.steps import fixed_weights, weighted_objective

MOST_PROJECTION_STEPS = 100
Function = Callable[[Array], Array]


def j_test(fit: GMMFit) -> HypothesisTest:
    """H₀: all the moment conditions hold. After `one-step`, it is the objective that one efficient step would reach."""
    model, surplus = fit.model, fit.moment_count - len(fit.names)
    if not surplus:
        raise EstimationError("just_identified")
    if fit.efficient:
        return HypothesisTest("Hansen J", fit.objective, "chi2", (surplus,))
    with np.errstate(all="ignore"):
        moments = model.at(fit.flat_params, ALL)
        root = fit.variance.root(moments.terms)
        model.stack.insist(np.isfinite(root), EstimationError("singular_test", what="Hansen J"))
        stat = triangular_factor(root @ moments.jacobian(), times(root, moments.total)[..., None])[:, -1, -1] ** 2
    return HypothesisTest("Hansen J", model.stack.restored(stat, fit.ok.ravel()), "chi2", (surplus,))


@dataclass(frozen=True, eq=False)
class RestrictionTests:
    """`restricted` is θ̃. Where it cannot be found, it and the last two statistics are NaN."""

    wald: HypothesisTest
    lm: HypothesisTest
    distance: HypothesisTest
    restricted: Array


def restriction_tests(
    fit: GMMFit, restriction: Function | Mapping[str, float], jacobian: Function | None = None
) -> RestrictionTests:
    """H₀: `restriction(params)` = 0, for a function from `(m, k)` to `(m,)` or `(m, r)`; or named values.

    The weights stay at the fit's last ones, also after `cue`.
    """
    if not fit.efficient:
        raise EstimationError("needs_efficient", what="restriction_tests")
    model, root, stack = fit.model, fit.root, fit.model.stack
    with np.errstate(all="ignore"):
        free = fixed_weights(model, root, fit.flat_params)
        cov = 2 * positive_inverse(weighted_objective(model, root, free.params, ALL).curvature)
        surface = _Restriction(*_as_functions(fit, restriction, jacobian), cov)
        wald = surface.correction(free.params, ALL)[0]
        stack.insist(np.isfinite(wald), EstimationError("singular_test", what="Wald"))

        def objective(params: Array, rows: Rows) -> Local:
            return surface.along(weighted_objective(model, root[rows], params, rows), params, rows)

        tied = minimise(objective, surface.project(free.params, ALL), secant=True, settle=surface.project)
        stack.insist(tied.converged, EstimationError("not_converged", what="Restricted GMM", steps=MOST_STEPS))
        _, gradient, curvature, _ = weighted_objective(model, root, tied.params, ALL)
        lm = np.vecdot(gradient, times(positive_inverse(curvature), gradient)) / 2
        distance, count = np.maximum(tied.value - free.value, 0), surface.values(free.params).shape[-1]
    ok = fit.ok.ravel() & free.converged
    return RestrictionTests(
        HypothesisTest("Wald", stack.restored(wald, ok), "chi2", (count,)),
        HypothesisTest("LM", stack.restored(lm, ok & tied.converged), "chi2", (count,)),
        HypothesisTest("Distance", stack.restored(distance, ok & tied.converged), "chi2", (count,)),
        stack.restored(tied.params, ok & tied.converged),
    )


def _as_functions(
    fit: GMMFit, restriction: Function | Mapping[str, float], jacobian: Function | None
) -> tuple[Function, Function | None]:
    if callable(restriction):
        return restriction, jacobian
    if not restriction:
        raise EstimationError("shape", name="restriction", shape=(0,), expected="(r,)")
    rows = np.eye(len(fit.names))[[fit.position(name) for name in restriction]]
    values = as_floats(list(restriction.values()), "restriction")
    return lambda params: params @ rows.T - values, lambda params: np.broadcast_to(rows, (len(params), *rows.shape))


@dataclass(frozen=True, eq=False)
class _Restriction:
    """The set a(θ) = 0, with lengths measured in standard errors by `cov`."""

    function: Function
    jacobian: Function | None
    cov: Array

    def values(self, params: Array) -> Array:
        values = as_floats(self.function(params), "restriction")
        if values.ndim not in (1, 2) or len(values) != len(params):
            raise EstimationError("shape", name="The restriction", shape=values.shape, expected="(m,) or (m, r)")
        return values.reshape(len(params), -1)

    def correction(self, params: Array, rows: Rows) -> tuple[Array, Array, Array]:
        """The squared distance to the linearised set, which is Wald's statistic; the step there; and (AVA')⁻¹."""
        values, (_, precision, lift) = self.values(params), self._geometry(params, rows)
        return np.vecdot(values, times(precision, values)), -times(lift, values), precision

    def project(self, params: Array, rows: Rows) -> Array:
        """Newton steps onto the set; NaN where they do not arrive."""
        params, places = params.copy(), np.arange(len(self.cov))[rows]
        going, share = np.arange(len(params)), np.ones(len(params))
        for _ in range(MOST_PROJECTION_STEPS):
            length, step, precision = self.correction(params[going], places[going])
            trial = params[going] + share[going, None] * step
            after = self.values(trial)
            closer = np.vecdot(after, times(precision, after)) < length
            params[going[closer]] = trial[closer]
            params[going[np.isnan(length)]] = np.nan
            share[going] = np.where(closer, np.minimum(4 * share[going], 1), share[going] / 4)
            going = going[length > 1e-14]
            if not len(going):
                break
        return flag(params, ~np.isin(np.arange(len(params)), going), 1)

    def along(self, local: Local, params: Array, rows: Rows) -> Local:
        """The objective as seen from within the set: no slope across it, and a curvature that keeps steps on it."""
        slopes, precision, lift = self._geometry(params, rows)
        tangent = np.eye(params.shape[-1]) - lift @ slopes
        curvature = tangent.mT @ local.curvature @ tangent + 2 * slopes.mT @ precision @ slopes
        return Local(local.value, times(tangent.mT, local.gradient), curvature)

    def _geometry(self, params: Array, rows: Rows) -> tuple[Array, Array, Array]:
        """A, (AVA')⁻¹ and VA'(AVA')⁻¹."""
        cov = self.cov[rows]
        if self.jacobian is None:
            slopes = central_differences(self.values, params, 1e-4 * np.sqrt(np.diagonal(cov, axis1=1, axis2=2)))
        else:
            slopes = as_floats(self.jacobian(params), "jacobian").reshape(len(params), -1, params.shape[-1])
        precision = positive_inverse(slopes @ cov @ slopes.mT)
        return slopes, precision, cov @ slopes.mT @ precision
