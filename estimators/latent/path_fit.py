"""The result of fitting a path model, and its standard errors.

Every estimator here sets to zero, for each parameter, the score from Π, that from Ω, or their sum. With D the
derivative of those equations and F their variance, Var(θ̂) ≈ D⁻¹FD⁻ᵀ. For minimum distance this is the sandwich
M(S)⁻¹M(SΩS)M(S)⁻¹, and for S = Ω⁻¹ or for ML it is the inverse of the information.
"""

from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np

from estimators.core.arrays import Array, Mask
from estimators.core.errors import EstimationError
from estimators.core.influence import InfluenceFit
from estimators.core.lazy import cached_property
from estimators.core.linalg import general_inverse, inverse_and_log_determinant, positive_inverse
from estimators.core.results import HypothesisTest
from estimators.core.verdicts import identified_samples
from estimators.latent.model import Path
from estimators.latent.normalisation import Rescaled, coefficient_picks, normalise
from estimators.latent.problem import Problem
from estimators.latent.structure import Implied, mean_information, variance_information


@dataclass(frozen=True, eq=False)
class Solution:
    """Anchored `params` for a flat stack. `by_mean` and `by_variance` say which scores each parameter uses.

    `weight` is S in the scores, `omega` the estimate of Ω, and `metric` the S of the normalisation β'Sβ = 1.
    """

    problem: Problem
    params: Array
    implied: Implied
    weight: Array
    omega: Array
    by_mean: Mask
    by_variance: Mask
    normalisation: str
    metric: Array
    estimated_metric: bool = False

    @cached_property
    def rescaled(self) -> Rescaled:
        return normalise(self.problem, self.params, self.normalisation, self.metric)

    def _information(self, weight: Array) -> tuple[Array, Array]:
        form, (_, _, a, b, c) = self.problem.form, self.implied
        mean = mean_information(a @ form.root.mT, b, weight)
        return mean, form.n * variance_information(b, c, weight) if c.size else np.zeros(mean.shape)

    @cached_property
    def information(self) -> tuple[Array, Array]:
        """What Π and what Ω say of the parameters."""
        return self._information(self.weight)

    @cached_property
    def bread(self) -> Array:
        """From the scores to the reported parameters."""
        (mean, variance), free = self.information, np.flatnonzero(self.problem.free)
        slope = (self.by_mean[:, None] * mean + self.by_variance[:, None] * variance)[:, free[:, None], free]
        scale = np.sqrt(np.diagonal(slope, axis1=1, axis2=2))
        scale = scale[..., None] * scale[:, None]
        inverse = np.zeros(mean.shape)
        inverse[:, free[:, None], free] = general_inverse(slope / scale) / scale
        return self.rescaled.slope @ inverse

    def covariance(self) -> Array:
        mean, variance = self.information
        if not self.problem.structure.variances:
            mean = self._information(self.weight @ self.omega @ self.weight)[0]
        filling = np.outer(self.by_mean, self.by_mean) * mean + np.outer(self.by_variance, self.by_variance) * variance
        cov = self.bread @ filling @ self.bread.mT
        if self.estimated_metric:
            # Under normality, log β'Ω̂⁻¹β has variance 2/n and is independent of the coefficients.
            loadings, along = self._scales()
            cov += along.mT @ (loadings @ self.metric @ loadings.mT) ** 2 @ along / (2 * self.problem.form.n)
        return cov

    def influence(self) -> Array:
        (pi, _, a, b, c), rows = self.implied, self.problem.sample.rows
        x, y = np.split(rows, [pi.shape[1]], axis=-1)
        weighted = (y - x @ pi) @ self.weight
        on_target = weighted @ b.mT
        scores = self.by_mean * (x @ a.mT) * on_target
        if c.size:
            scores += self.by_variance * ((weighted @ c.mT) * on_target - np.vecdot(c @ self.weight, b)[:, None])
        influence = scores @ self.bread.mT
        if self.estimated_metric:
            loadings, along = self._scales()
            squares = (weighted @ loadings.mT) ** 2
            influence += (squares - squares.mean(axis=1, keepdims=True)) @ along / (2 * len(rows[0]))
        return influence

    def _scales(self) -> tuple[Array, Array]:
        """Each unobservable's loadings, and how the parameters move with the log of its scale."""
        params = self.rescaled.params
        loadings = np.einsum("hik,mk->mhi", coefficient_picks(self.problem, causes=False), params)
        return loadings, params[:, None] * self.problem.structure.powers


@dataclass(frozen=True, eq=False, kw_only=True)
class PathFit(InfluenceFit):
    """`pi` has a row for each exogenous variable and a column for each outcome, in the model's order.

    `deviance` is twice the log-likelihood lost against the free reduced form.
    """

    paths: tuple[Path, ...]
    pi: Array = field(repr=False)
    omega: Array = field(repr=False)
    loglik: Array
    deviance: Array
    restrictions: int
    efficient: bool
    solution: Solution = field(repr=False)

    @property
    def tvalues(self) -> Array:
        """An anchor, or a parameter that was fixed, has none."""
        return self.params / np.where(self.se > 0, self.se, np.nan)

    def path(self, source: str, target: str) -> int:
        """Where a path stands in `params`."""
        if (source, target) not in self.paths:
            raise EstimationError("unknown_coefficient", name=f"{source} → {target}", known=", ".join(self.names))
        return self.paths.index((source, target))

    def influence(self) -> Array:
        problem = self.solution.problem
        shown = [problem.structure.paths.index(path) for path in self.paths]
        return problem.sample.stack.restored(self.solution.influence()[..., shown], self.ok.ravel())

    def likelihood_ratio(self) -> HypothesisTest:
        """The test of all the model's restrictions, for normal errors."""
        if not self.efficient:
            raise EstimationError("needs_ml", what="The likelihood-ratio test")
        return self._test("LR", self.deviance)

    def _test(self, name: str, stat: Array) -> HypothesisTest:
        if not self.restrictions:
            raise EstimationError("just_identified")
        return HypothesisTest(name, np.maximum(stat, 0), "chi2", (self.restrictions,))

    def showing(self, names: dict[Path, str]) -> Self:
        """Only these paths, under these names."""
        shown = np.array([self.path(*path) for path in names])
        cov, classical = (matrix[..., shown[:, None], shown] for matrix in (self.cov, self.classical))
        changes: dict[str, Any] = {"params": self.params[..., shown], "cov": cov, "classical": classical}
        return replace(self, paths=tuple(names), names=tuple(names.values()), **changes)


def path_fields(solution: Solution, ok: Mask) -> dict[str, Any]:
    """The fields that both estimators' results have."""
    problem = solution.problem
    structure, form, stack, free = problem.structure, problem.form, problem.sample.stack, np.flatnonzero(problem.free)
    curvature = np.add(*solution.information)[:, free[:, None], free]
    ok = ok & problem.sample.ok & identified_samples(curvature, stack, [structure.names[j] for j in free])
    scaled = np.isfinite(solution.rescaled.params).all(axis=-1)
    ok = ok & stack.insist(scaled, EstimationError("no_scale", rule=solution.normalisation))

    spread, M = form.spread(form.gap(solution.implied.pi)), solution.omega.shape[-1]
    misfit = inverse_and_log_determinant(solution.omega)[1] + (positive_inverse(solution.omega) * spread).sum((1, 2))
    cov = stack.restored(solution.covariance(), ok)
    return {
        "names": structure.names,
        "paths": structure.paths,
        "params": stack.restored(solution.rescaled.params, ok),
        "cov": cov,
        "classical": cov,
        "cov_type": "classical",
        "nobs": form.n,
        "df": np.inf,
        "ok": ok.reshape(stack.shape),
        "pi": stack.restored(solution.implied.pi, ok),
        "omega": stack.restored(solution.omega, ok),
        "loglik": stack.restored(-form.n / 2 * (misfit + M * np.log(2 * np.pi)), ok),
        "deviance": stack.restored(form.n * (misfit - M - inverse_and_log_determinant(form.residual)[1]), ok),
        "restrictions": problem.restrictions,
        "solution": solution,
    }
