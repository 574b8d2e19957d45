"""Full-information maximum likelihood. With errors U = YB + XΓ and Σ concentrated out, it maximises

    n log|det B| − (n/2) log det(U'U/n).

Its variance is that of 3SLS, with X̂ taken from the restricted reduced form −ΓB⁻¹.
"""

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array
from estimators.core.errors import EstimationError
from estimators.core.linalg import general_inverse, inverse_and_log_determinant, positive_inverse
from estimators.core.named_sample import Variables
from estimators.core.optimiser import Local, minimise
from estimators.core.verdicts import found_samples, identified_samples
from estimators.systems.fit import FullSystemFit, SystemSolution, system_fields
from estimators.systems.system import LinearSystem
from estimators.systems.three_stage import three_sls


def fiml(
    system: LinearSystem,
    data: Variables,
    *,
    cov: str = "classical",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
) -> FullSystemFit:
    """The system needs an equation for each endogenous variable. The search starts at 3SLS."""
    system = system.with_auxiliary_equations()
    G, K, g = len(system.equations), len(system.exogenous), system.equation_of
    if len(system.endogenous) != G:
        raise EstimationError("incomplete_system", equations=G, variables=", ".join(system.endogenous))
    start = three_sls(system, data).solution
    sample, stack, n = start.sample, start.sample.stack, start.sample.n
    with np.errstate(all="ignore"):
        found = minimise(lambda params, rows: _deviance(params, system, sample.factor[rows], n), start.params)
        ok = start.ok & found_samples(found, stack, "FIML")
        weights = system.error_weights(found.params)
        reduced = -weights[:, :K] @ general_inverse(weights[:, K:])
        first_stage = np.concatenate([np.broadcast_to(np.eye(K), (len(ok), K, K)), reduced], -1)[
            ..., system.regressor_of
        ]
        errors, fitted = sample.factor @ weights, sample.factor[:, :K, :K] @ first_stage
        mixing = positive_inverse(errors.mT @ errors / n)
        information = (fitted.mT @ fitted) * mixing[:, g[:, None], g]
        ok &= identified_samples(information, stack, system.names)
        solution = SystemSolution(system, sample, found.params, first_stage, mixing, positive_inverse(information), ok)
        free = 2 * n * np.log(np.abs(np.diagonal(sample.factor, axis1=1, axis2=2)[:, K:]) / np.sqrt(n)).sum(axis=-1)
        fit = FullSystemFit(
            method="FIML",
            misfit=stack.restored(found.value - free, ok),
            loglik=stack.restored(-(found.value + n * G * (1 + np.log(2 * np.pi))) / 2, ok),
            **system_fields(solution, solution.bread),
        )
    return fit.with_cov(cov, lags=lags, clusters=clusters)


def _deviance(params: Array, system: LinearSystem, factor: Array, n: int) -> Local:
    """n log det Ω, where Ω = B⁻ᵀΣB⁻¹, with its exact derivatives."""
    K, i, g = len(system.exogenous), system.regressor_of, system.equation_of
    weights = system.error_weights(params)
    errors, regressors = factor @ weights, factor[..., i]
    precision, log_determinant = inverse_and_log_determinant(errors.mT @ errors / n)
    covariances = regressors.mT @ errors / n
    on_errors = covariances @ precision
    # How each regressor responds to each error, by way of the structure: zero for an exogenous one.
    responses = np.concatenate([np.zeros(weights[:, :K].shape), general_inverse(weights[:, K:]).mT], axis=1)[:, i]
    left = regressors.mT @ regressors / n - on_errors @ covariances.mT
    seen, implied = on_errors[..., g], responses[..., g]
    curvature = left * precision[:, g[:, None], g] - seen * seen.mT + implied * implied.mT
    value = n * (log_determinant - 2 * np.linalg.slogdet(weights[:, K:]).logabsdet)
    return Local(value, 2 * n * np.diagonal(implied - seen, axis1=1, axis2=2), 2 * n * curvature)
