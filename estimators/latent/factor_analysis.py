"""Exploratory factor analysis by ML:  Var(y) = ΛΛ' + Θ,  with Θ diagonal and no loading restricted.

Given Θ, the best Λ comes from the H leading eigenvectors of Θ^(−½) S Θ^(−½). The other eigenvalues γ leave the misfit
Σ (γ − log γ − 1), so the search is over Θ alone.
"""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, Mask, as_floats, column_names, require_count, require_option
from estimators.core.derivatives import BEST_CHANGE, central_differences
from estimators.core.errors import EstimationError
from estimators.core.linalg import column_lengths, inverse_and_log_determinant, positive_inverse
from estimators.core.named_sample import named_sample
from estimators.core.optimiser import Local, minimise
from estimators.core.results import Estimate, HypothesisTest
from estimators.core.stack import Rows
from estimators.core.verdicts import found_samples
from estimators.latent.rotation import canonical, varimax
from estimators.latent.structure import require_few_parameters, variance_information

ROTATIONS = ("varimax", "canonical")
# The least share of a variable's variance that is its own. An estimate at this floor is a Heywood case.
FLOOR = 0.005


@dataclass(frozen=True, eq=False, kw_only=True)
class FactorFit(Estimate):
    """`params` holds the loadings, a factor at a time, and then the unique variances."""

    factors: int
    restrictions: int
    misfit: Array
    loglik: Array
    at_floor: Mask = field(repr=False)

    @property
    def loadings(self) -> Array:
        """`(..., M, H)`"""
        return _parts(self.params, self.factors)[0]

    @property
    def uniqueness(self) -> Array:
        return _parts(self.params, self.factors)[1]

    @property
    def heywood(self) -> Mask:
        return np.asarray(self.at_floor.any(axis=-1))

    def likelihood_ratio(self) -> HypothesisTest:
        """The test that there are enough factors, with Bartlett's correction."""
        if not self.restrictions:
            raise EstimationError("just_identified")
        size = self.nobs - 1 - (2 * self.at_floor.shape[-1] + 5) / 6 - 2 * self.factors / 3
        return HypothesisTest("LR", size * self.misfit, "chi2", (self.restrictions,))


def factor_analysis(
    Y: ArrayLike,
    factors: int = 1,
    *,
    rotation: str = "varimax",
    standardised: bool = True,
    names: Sequence[str] | None = None,
) -> FactorFit:
    """`Y` is `(..., n, M)`. Standard errors are for normal data, and take the rotation into account."""
    require_option("rotation", rotation, ROTATIONS)
    values, H = as_floats(Y, "Y"), require_count("factors", factors, 1)
    if values.ndim < 2:
        raise EstimationError("shape", name="Y", shape=values.shape, expected="(..., n, M)")
    n, M = values.shape[-2:]
    restrictions, names = ((M - H) ** 2 - M - H) // 2, column_names(names, M, "y")
    if restrictions < 0 or H >= M:
        raise EstimationError("too_many_factors", factors=H, variables=M)
    require_few_parameters(M * (H + 1))
    sample = named_sample(dict(zip(names, np.moveaxis(values, -1, 0), strict=True)), names, centred=True)
    stack, lengths = sample.stack, column_lengths(sample.factor)
    correlation = (sample.factor / lengths[:, None]).mT @ (sample.factor / lengths[:, None])

    def rotated(params: Array) -> Array:
        loadings, unique = _parts(params, H)
        if standardised:
            variance = np.vecdot(loadings, loadings) + unique
            loadings, unique = loadings / np.sqrt(variance)[..., None], unique / variance
        return _joined(canonical(loadings, unique) if rotation == "canonical" else varimax(loadings), unique)

    with np.errstate(all="ignore"):
        precision, log_determinant = inverse_and_log_determinant(correlation)
        start = np.sqrt((1 - H / (2 * M)) / np.diagonal(precision, axis1=1, axis2=2))
        found = minimise(lambda roots, rows: _misfit(roots, rows, correlation, H, n), start, longest_step=0.25)
        ok = sample.ok & found_samples(found, stack, "The factor analysis")
        unique = FLOOR + found.params**2
        roots, vectors = _spectrum(correlation, unique)
        loadings = np.sqrt(unique)[..., None] * vectors[..., -H:] * np.sqrt(np.maximum(roots[:, None, -H:] - 1, 0))
        params = rotated(_joined(loadings, unique))
        cov = _covariance(params, H, rotated) / n

    sd = np.ones(lengths.shape) if standardised else lengths / np.sqrt(n)
    units = np.concatenate([np.tile(sd, H), sd**2], axis=-1)
    misfit = np.maximum(found.value / n, 0)
    level = log_determinant + 2 * np.log(lengths / np.sqrt(n)).sum(axis=-1) + M * (1 + np.log(2 * np.pi))
    labels = [f"loading:{f'factor{h + 1}:' if H > 1 else ''}{name}" for h in range(H) for name in names]
    return FactorFit(
        method=f"Factor analysis ({rotation})",
        names=(*labels, *(f"variance:{name}" for name in names)),
        params=stack.restored(params * units, ok),
        cov=stack.restored(cov * units[..., None] * units[:, None], ok),
        cov_type="classical",
        nobs=n,
        df=np.inf,
        ok=ok.reshape(stack.shape),
        factors=H,
        restrictions=restrictions,
        misfit=stack.restored(misfit, ok),
        loglik=stack.restored(-n / 2 * (level + misfit), ok),
        at_floor=((unique < FLOOR * (1 + 1e-4)) & ok[:, None]).reshape(*stack.shape, M),
    )


def _spectrum(correlation: Array, unique: Array) -> tuple[Array, Array]:
    return np.linalg.eigh(np.nan_to_num(correlation / np.sqrt(unique[..., None] * unique[:, None])))


def _misfit(params: Array, rows: Rows, correlation: Array, factors: int, n: int) -> Local:
    """In t, where θ = FLOOR + t², so that the floor is an ordinary stationary point."""
    unique, M = FLOOR + params**2, params.shape[-1]
    roots, w = _spectrum(correlation[rows], unique)
    left = (np.arange(M) < M - factors) | (roots < 1)
    value = np.vecdot(left, roots - np.log(roots) - 1)
    # The derivatives in log θ, from those of the eigenvalues and eigenvectors.
    slope = np.vecdot(w**2, (left * (1 - roots))[:, None])
    second = ((w * (left * roots)[:, None]) @ w.mT) * ((w * left[:, None]) @ w.mT)
    for j in range(M - factors, M):
        pull = np.where(
            left & ~left[:, j, None], (roots - 1) * (roots + roots[:, j, None]) / (roots - roots[:, j, None]), 0
        )
        second += ((w * pull[:, None]) @ w.mT) * w[..., j, None] * w[:, None, :, j]
    rate = 2 * params / unique
    curvature = rate[..., None] * second * rate[:, None] + np.eye(M) * (slope * (2 / unique - rate**2))[:, None]
    return Local(n * value, n * slope * rate, n * curvature)


def _covariance(params: Array, factors: int, rotated: Callable[[Array], Array]) -> Array:
    """For one observation. Rotations get a curvature of their own, which the delta method then ignores."""
    loadings, unique = _parts(params, factors)
    identity = np.broadcast_to(np.eye(unique.shape[-1]), (len(params), unique.shape[-1], unique.shape[-1]))
    b, c = (
        np.tile(identity, (factors + 1, 1)),
        np.concatenate([loadings.mT.repeat(len(identity[0]), 1), identity / 2], 1),
    )
    information = variance_information(b, c, positive_inverse(loadings @ loadings.mT + identity * unique[:, None]))
    for first, second in itertools.combinations(range(factors), 2):
        turn = np.zeros(loadings.shape)
        turn[..., first], turn[..., second] = loadings[..., second], -loadings[..., first]
        along = _joined(turn, 0 * unique)
        information += along[..., None] * along[:, None]
    slope = central_differences(rotated, params, np.full(params.shape, BEST_CHANGE))
    return slope @ positive_inverse(information) @ slope.mT


def _parts(params: Array, factors: int) -> tuple[Array, Array]:
    table = params.reshape(*params.shape[:-1], factors + 1, -1)
    return table[..., :factors, :].mT, table[..., factors, :]


def _joined(loadings: Array, unique: Array) -> Array:
    return np.concatenate([loadings.mT.reshape(len(unique), -1), unique], axis=-1)
