"""GMM for linear equations, from  E z(y − x'β) = 0.  For given weights,

    b = (X'Z W Z'X)⁻¹ X'Z W Z'y,

which is 2SLS when W = (Z'Z)⁻¹, and simple IV for any W when the equation is just identified.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import as_outcome, block_diagonal, broadcastable, join
from estimators.core.errors import EstimationError
from estimators.core.linalg import triangular_factor
from estimators.core.stack import Stack
from estimators.gmm.estimation import GMMFit, GMMOptions, estimate
from estimators.gmm.moments import LinearMoments
from estimators.iv.sample import IVSample, iv_sample


@dataclass(frozen=True, eq=False)
class Equation:
    """The arguments of `tsls`. Any of the three matrices may be None."""

    y: ArrayLike
    exog: ArrayLike | None
    endog: ArrayLike | None = None
    instruments: ArrayLike | None = None
    names: Sequence[str] | None = None
    instrument_names: Sequence[str] | None = None

    def sample(self) -> IVSample:
        none = np.empty((as_outcome(self.y).shape[-1], 0))
        endog, instruments = (none if part is None else part for part in (self.endog, self.instruments))
        sample = iv_sample(
            self.y, self.exog, endog, instruments, self.names, self.instrument_names, may_be_exogenous=True
        )
        if not sample.names:
            raise EstimationError("no_regressors")
        return sample


def linear_gmm(
    y: ArrayLike,
    exog: ArrayLike | None,
    endog: ArrayLike | None,
    instruments: ArrayLike | None,
    *,
    method: str = "two-step",
    weight: ArrayLike | str = "2sls",
    cov: str = "hc0",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
    centred: bool = False,
    names: Sequence[str] | None = None,
    instrument_names: Sequence[str] | None = None,
) -> GMMFit:
    """One equation. The moments are those of `exog` and then of `instruments`.

    `weight` is the first step's: `"2sls"`, `"identity"` or a matrix. `cov` says how S is estimated.
    """
    sample = Equation(y, exog, endog, instruments, names, instrument_names).sample()
    options = GMMOptions(method=method, weight=weight, cov=cov, lags=lags, clusters=clusters, centred=centred)
    return estimate(_linear_moments([sample], sample.names), options)


def system_gmm(
    equations: dict[str, Equation],
    *,
    method: str = "two-step",
    weight: ArrayLike | str = "2sls",
    cov: str = "hc0",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
    centred: bool = False,
) -> GMMFit:
    """Named equations on the same rows, each with its own instruments. Coefficients are named `equation:name`."""
    if not equations:
        raise EstimationError("no_regressors")
    samples = {label: equation.sample() for label, equation in equations.items()}
    first = next(iter(samples.values()))
    for label, sample in samples.items():
        if sample.n != first.n or not broadcastable(sample.ok.shape, first.ok.shape):
            raise EstimationError("shape", name=label, shape=sample.y.shape, expected=first.y.shape)
    names = tuple(f"{label}:{name}" for label, sample in samples.items() for name in sample.names)
    options = GMMOptions(method=method, weight=weight, cov=cov, lags=lags, clusters=clusters, centred=centred)
    return estimate(_linear_moments(list(samples.values()), names), options)


def _linear_moments(samples: Sequence[IVSample], names: tuple[str, ...]) -> LinearMoments:
    stack = Stack(np.broadcast_shapes(*(sample.ok.shape for sample in samples)))
    projected = [sample.coordinates[..., : sample.n_instruments, :] for sample in samples]
    ok = np.ones(stack.size, dtype=bool)
    for sample, part in zip(samples, projected, strict=True):
        ok &= stack.flat(sample.ok & sample.identified(triangular_factor(part[..., :-1])), 0)
    return LinearMoments(
        stack=stack,
        n=samples[0].n,
        names=names,
        start=np.zeros((stack.size, len(names))),
        units=block_diagonal([stack.flat(s.factor[..., : s.n_instruments, : s.n_instruments].mT, 2) for s in samples]),
        ok=ok,
        weights=("2sls", "identity"),
        equations=[
            (stack.flat(s.y, 1), stack.flat(join(s.exog, s.endog), 2), stack.flat(s.instrument_basis, 2))
            for s in samples
        ],
        intercept=np.concatenate([stack.flat(part[..., -1], 1) for part in projected], axis=-1),
        slope=-block_diagonal([stack.flat(part[..., :-1], 2) for part in projected]),
    )
