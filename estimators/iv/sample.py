"""The data of an IV model  y = Wγ + Xβ + u,  with W exogenous, X endogenous and Z excluded instruments."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, Mask, as_matrix, as_outcome, column_names, join, require_observations
from estimators.core.errors import EstimationError
from estimators.core.lazy import cached_property
from estimators.core.linalg import (
    column_lengths,
    finite_samples,
    full_rank_samples,
    identity_unless,
    independent,
    invert_triangular,
    triangular_factor,
)


@dataclass(frozen=True, eq=False)
class IVSample:
    """`factor` is the R of [W Z X y]. Its rows split X and y into what W, then Z, explain, and the rest."""

    y: Array
    exog: Array
    endog: Array
    instruments: Array
    names: tuple[str, ...]
    instrument_names: tuple[str, ...]
    factor: Array
    ok: Mask

    @property
    def n(self) -> int:
        return self.y.shape[-1]

    @property
    def n_exog(self) -> int:
        return self.exog.shape[-1]

    @property
    def n_endog(self) -> int:
        return self.endog.shape[-1]

    @property
    def n_excluded(self) -> int:
        return self.instruments.shape[-1]

    @property
    def n_instruments(self) -> int:
        return self.n_exog + self.n_excluded

    @property
    def endog_names(self) -> tuple[str, ...]:
        return self.names[self.n_exog :]

    @property
    def coordinates(self) -> Array:
        """The columns of `factor` that belong to [W X y]."""
        return np.delete(self.factor, np.s_[self.n_exog : self.n_instruments], axis=-1)

    @property
    def explained(self) -> Array:
        """A, with A'A the part of [X y]'[X y] that Z explains beyond W."""
        return self.factor[..., self.n_exog : self.n_instruments, self.n_instruments :]

    @property
    def unexplained(self) -> Array:
        """B, with B'B the part of [X y]'[X y] that neither W nor Z explains."""
        return self.factor[..., self.n_instruments :, self.n_instruments :]

    @cached_property
    def all_instruments(self) -> Array:
        return join(self.exog, self.instruments)

    @cached_property
    def instrument_basis(self) -> Array:
        """An orthonormal basis of [W Z]."""
        width = self.n_instruments
        with np.errstate(invalid="ignore"):
            return (invert_triangular(self.factor[..., :width, :width]).mT @ self.all_instruments.mT).mT

    @cached_property
    def endog_fitted(self) -> Array:
        """X̂, the first stage's fitted values."""
        return self.instrument_basis @ self.factor[..., : self.n_instruments, self.n_instruments : -1]

    def identified(self, fitted_factor: Array) -> Mask:
        """The rank condition: X̂, whose triangular factor is given, must keep a share of each column of X."""
        regressors = self.coordinates[..., :-1]
        keeps = independent(fitted_factor, column_lengths(regressors))
        if keeps.ndim == 1 and not keeps.all():
            # Collinear regressors are the plainer cause, so they are ruled out first.
            full_rank_samples(triangular_factor(regressors), self.names)
            raise EstimationError("rank_condition", column=self.names[int(np.argmin(keeps))])
        return np.asarray(keeps.all(axis=-1))

    def least_canonical_r2(self, variables: int) -> Array:
        """The least R² on Z, after W, of any combination of the first `variables` columns of [X y]."""
        if self.n_excluded < variables:
            return np.zeros(self.ok.shape)
        start = self.n_instruments
        basis = np.linalg.qr(self.factor[..., self.n_exog :, start : start + variables]).Q
        return np.linalg.svd(basis[..., : self.n_excluded, :], compute_uv=False)[..., -1] ** 2


def iv_sample(
    y: ArrayLike,
    exog: ArrayLike | None,
    endog: ArrayLike,
    instruments: ArrayLike,
    names: Sequence[str] | None,
    instrument_names: Sequence[str] | None,
    *,
    may_be_exogenous: bool = False,
) -> IVSample:
    y = as_outcome(y)
    n = y.shape[-1]
    W = np.empty((n, 0)) if exog is None else as_matrix(exog, y, "exog")
    X, Z = as_matrix(endog, y, "endog"), as_matrix(instruments, y, "instruments")
    n_exog, n_endog, n_excluded = W.shape[-1], X.shape[-1], Z.shape[-1]
    if n_endog == 0 and not may_be_exogenous:
        raise EstimationError("no_endogenous")
    if n_excluded < n_endog:
        raise EstimationError("too_few_instruments", endogenous=n_endog, instruments=n_excluded)
    width = n_exog + n_excluded
    require_observations(n, width)
    names = column_names(names, n_exog + n_endog)
    instrument_names = column_names(instrument_names, n_excluded, "z")

    blocks = (W, Z, X, y[..., None])
    factor = triangular_factor(*blocks)
    order = (*names[:n_exog], *instrument_names, *names[n_exog:], "y")
    ok = finite_samples(factor, blocks, order)
    ok = np.asarray(ok & full_rank_samples(factor[..., :width, :width], order))
    return IVSample(y, W, X, Z, names, instrument_names, identity_unless(ok, factor), ok)
