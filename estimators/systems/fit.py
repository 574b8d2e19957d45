"""The result of fitting a system. Every estimator solves  Σᵢ x̂ᵢₚ (Wuᵢ)_g = 0  for coefficient p of equation g.

x̂ is the regressor's instrument. W is the identity for 2SLS, and Σ⁻¹ for 3SLS and FIML.
"""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from estimators.core.arrays import Array, Mask
from estimators.core.errors import EstimationError
from estimators.core.influence import InfluenceFit
from estimators.core.named_sample import NamedSample
from estimators.core.results import HypothesisTest
from estimators.systems.system import LinearSystem


@dataclass(frozen=True, eq=False)
class SystemSolution:
    """For a flat stack. The exogenous variables times `first_stage` are x̂, and `mixing` is W."""

    system: LinearSystem
    sample: NamedSample
    params: Array
    first_stage: Array
    mixing: Array
    bread: Array
    ok: Mask

    @property
    def errors(self) -> Array:
        """The residuals, in the coordinates of the sample's triangular factor."""
        return self.sample.factor @ self.system.error_weights(self.params)

    @property
    def sigma(self) -> Array:
        return self.errors.mT @ self.errors / self.sample.n


@dataclass(frozen=True, eq=False, kw_only=True)
class SystemFit(InfluenceFit):
    """Coefficients are named `equation:regressor`. `sigma` is the residuals' covariance, over n."""

    sigma: Array = field(repr=False)
    solution: SystemSolution = field(repr=False)

    def influence(self) -> Array:
        solution, system = self.solution, self.solution.system
        rows = solution.sample.rows
        mixed = rows @ (system.error_weights(solution.params) @ solution.mixing)
        scores = (rows[..., : len(system.exogenous)] @ solution.first_stage) * mixed[..., system.equation_of]
        return solution.sample.stack.restored(scores @ solution.bread, solution.ok)

    def error_variance(self, equation: str, variable: str) -> Array:
        """σ²_δ of a mismeasured regressor, from E(xe) = −γσ²_δ."""
        solution, j = self.solution, self.position(f"{equation}:{variable}")
        x = solution.sample.factor[..., solution.system.regressor_of[j]]
        with np.errstate(all="ignore"):
            covariance = np.vecdot(x, solution.errors[..., solution.system.equation_of[j]]) / self.nobs
            return solution.sample.stack.restored(-covariance / solution.params[:, j], solution.ok)


@dataclass(frozen=True, eq=False, kw_only=True)
class FullSystemFit(SystemFit):
    """`misfit` is Sargan's statistic for 3SLS, and the likelihood ratio against the free reduced form for FIML."""

    misfit: Array
    loglik: Array | None = None

    @property
    def restrictions(self) -> int:
        system = self.solution.system
        return len(system.equations) * len(system.exogenous) - len(self.names)

    def restriction_test(self) -> HypothesisTest:
        """Of all over-identifying restrictions at once, for homoskedastic errors."""
        if not self.restrictions:
            raise EstimationError("just_identified")
        name = "Sargan" if self.loglik is None else "LR"
        return HypothesisTest(name, np.maximum(self.misfit, 0), "chi2", (self.restrictions,))


def system_fields(solution: SystemSolution, cov: Array) -> dict[str, Any]:
    stack, ok = solution.sample.stack, solution.ok
    return {
        "names": solution.system.names,
        "params": stack.restored(solution.params, ok),
        "cov": stack.restored(cov, ok),
        "classical": stack.restored(cov, ok),
        "cov_type": "classical",
        "nobs": solution.sample.n,
        "df": np.inf,
        "ok": ok.reshape(stack.shape),
        "sigma": stack.restored(solution.sigma, ok),
        "solution": solution,
    }
