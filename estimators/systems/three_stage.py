"""2SLS equation by equation, and 3SLS. With X̂ the block-diagonal matrix of first-stage fitted values,

    b = [X̂'(Σ⁻¹ ⊗ I)X̂]⁻¹ X̂'(Σ⁻¹ ⊗ I)y,

where Σ is the covariance of the 2SLS residuals, over n.
"""

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import block_diagonal, times
from estimators.core.errors import EstimationError
from estimators.core.linalg import (
    cholesky,
    column_lengths,
    full_rank_samples,
    identity_unless,
    independent,
    invert_triangular,
    triangular_factor,
    vanished,
)
from estimators.core.named_sample import Variables, named_sample
from estimators.systems.fit import FullSystemFit, SystemFit, SystemSolution, system_fields
from estimators.systems.identification import require_identified
from estimators.systems.system import LinearSystem


def system_tsls(
    system: LinearSystem,
    data: Variables,
    *,
    cov: str = "classical",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
) -> SystemFit:
    """Each equation's instruments are the exogenous variables, less its own mismeasured ones."""
    with np.errstate(all="ignore"):
        solution, K, g = _two_stages(system, data), len(system.exogenous), system.equation_of
        fitted = solution.sample.factor[:, :K, :K] @ solution.first_stage
        filling = (fitted.mT @ fitted) * solution.sigma[:, g[:, None], g]
        fit = SystemFit(method="2SLS", **system_fields(solution, solution.bread @ filling @ solution.bread))
    return fit.with_cov(cov, lags=lags, clusters=clusters)


def three_sls(
    system: LinearSystem,
    data: Variables,
    *,
    cov: str = "classical",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
) -> FullSystemFit:
    """A mismeasured variable is made endogenous, and gets an auxiliary equation."""
    with np.errstate(all="ignore"):
        first = _two_stages(system.with_auxiliary_equations(), data)
        system, sample, K, k = first.system, first.sample, len(first.system.exogenous), len(first.system.names)
        outcomes = sample.factor[..., system.places([system.outcome(label) for label in system.equations])]
        whitening = invert_triangular(cholesky(first.sigma)).mT
        stochastic = np.isfinite(whitening).all(axis=(1, 2)) & ~vanished(first.errors.mT, outcomes.mT).any(axis=-1)
        ok = first.ok & sample.stack.insist(stochastic, EstimationError("singular_errors"))

        # Whitened across equations, the projected system is one least-squares problem.
        regressors = whitening[:, :, None, system.equation_of] * sample.factor[:, None, :K, system.regressor_of]
        targets = (whitening @ outcomes[:, :K].mT).reshape(len(ok), -1, 1)
        factor = identity_unless(ok, triangular_factor(regressors.reshape(len(ok), -1, k), targets))
        inverse = invert_triangular(factor[:, :k, :k])
        params, bread = times(inverse, factor[:, :k, k]), inverse @ inverse.mT
        solution = SystemSolution(system, sample, params, first.first_stage, whitening.mT @ whitening, bread, ok)
        misfit = sample.stack.restored(factor[:, k, k] ** 2, ok)
        fit = FullSystemFit(method="3SLS", misfit=misfit, **system_fields(solution, bread))
    return fit.with_cov(cov, lags=lags, clusters=clusters)


def _two_stages(system: LinearSystem, data: Variables) -> SystemSolution:
    require_identified(system)
    sample = named_sample(data, system.variables, independent=len(system.exogenous))
    factor, ok, params, breads = sample.factor, sample.ok, [], []
    first_stage = np.zeros((len(factor), len(system.exogenous), len(system.names)))
    for position, (label, regressors) in enumerate(system.equations.items()):
        instruments, own = system.places(system.instruments(label)), system.places([*regressors, system.outcome(label)])
        width, k = len(instruments), len(regressors)
        projected = triangular_factor(factor[..., instruments], factor[..., own])[:, :width]
        second = triangular_factor(projected[..., width:])
        keeps = independent(second[:, :k, :k], column_lengths(factor[..., own[:-1]]))
        if not sample.stack.shape and not keeps.all():
            full_rank_samples(triangular_factor(factor[0][:, own[:-1]]), regressors)
            raise EstimationError("rank_condition", column=f"{label}:{regressors[int(np.argmin(keeps))]}")
        ok = ok & keeps.all(axis=-1)
        inverse = invert_triangular(identity_unless(ok, second[:, :k, :k]))
        params.append(times(inverse, second[:, :k, k]))
        breads.append(inverse @ inverse.mT)
        places = np.flatnonzero(system.equation_of == position)
        first_stage[:, np.array(instruments)[:, None], places] = (
            invert_triangular(projected[..., :width]) @ projected[..., width:-1]
        )
    mixing = np.eye(len(system.equations))
    return SystemSolution(
        system, sample, np.concatenate(params, axis=-1), first_stage, mixing, block_diagonal(breads), ok
    )
