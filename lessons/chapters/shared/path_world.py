"""A true path model: the samples it gives, and their population moments. Every variable has mean zero."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from estimators.core.arrays import Array
from estimators.core.lazy import cached_property
from estimators.latent.model import Path
from lessons.chapters.shared.processes import orthonormal_design
from lessons.montecarlo import Streams

NUDGE = 1e-30


class Sample(NamedTuple):
    """The exogenous variables and all the others, a row for each."""

    given: Array
    drawn: Array


@dataclass(frozen=True, eq=False)
class World:
    """`paths` holds coefficients, and under twice one name its error's variance. Errors are normal.

    `covariances` are those of two errors, or of two `exogenous` variables, which have variance 1 unless told otherwise.
    """

    exogenous: Sequence[str]
    paths: Mapping[Path, float]
    covariances: Mapping[Path, float] = field(default_factory=dict)

    @cached_property
    def variables(self) -> list[str]:
        return list(dict.fromkeys([*self.exogenous, *(name for path in self.paths for name in path)]))

    def places(self, names: Sequence[str]) -> list[int]:
        return [self.variables.index(name) for name in names]

    def behind(self, path: Path) -> Path:
        """The path from x*, if this one starts at its measurement x."""
        source, target = path
        return (f"{source}*", target) if source != target and (f"{source}*", source) in self.paths else path

    @cached_property
    def _matrices(self) -> Array:
        """The coefficients, with a row for each source, and the covariance of the shocks."""
        count = len(self.variables)
        matrices = np.zeros((2, count, count))
        matrices[1] = np.diag(np.arange(count) < len(self.exogenous))
        for path, value in self.paths.items():
            matrices[int(path[0] == path[1]), *self.places(path)] = value
        for pair, value in self.covariances.items():
            matrices[1, self.places(pair), self.places(pair[::-1])] = value
        return matrices

    def covariance(self, names: Sequence[str]) -> Array:
        return self._covariance(self._matrices, names)

    def nudged_covariances(self, names: Sequence[str], paths: Sequence[Path]) -> Array:
        """A complex step in each path: any function of the result has its slope, times NUDGE, as imaginary part."""
        matrices = np.tile(self._matrices.astype(complex)[:, None], (1, len(paths), 1, 1))
        for j, path in enumerate(paths):
            matrices[int(path[0] == path[1]), j, *self.places(path)] += NUDGE * 1j
        return self._covariance(matrices, names)

    def _covariance(self, matrices: Array, names: Sequence[str]) -> Array:
        effects = np.linalg.inv(np.eye(len(self.variables)) - matrices[0])[..., self.places(names)]
        return effects.mT @ matrices[1] @ effects

    def draw(self, streams: Streams, n: int) -> Sample:
        """The exogenous variables are the same in every sample, and have their population moments exactly."""
        (coefficients, shocks), K = self._matrices, len(self.exogenous)
        effects = np.linalg.inv(np.eye(len(shocks)) - coefficients)[:, K:].T
        given = np.linalg.cholesky(shocks[:K, :K]) @ orthonormal_design(n, K).T
        noisy = K + np.flatnonzero(np.diag(shocks)[K:])
        noise = np.stack([streams.normal(self.variables[j], n) for j in noisy], axis=1)
        drawn = (effects[:, noisy] @ np.linalg.cholesky(shocks[np.ix_(noisy, noisy)])) @ noise
        drawn += effects[:, :K] @ given
        return Sample(streams.shared(given), drawn)

    def named(self, sample: Sample) -> dict[str, Array]:
        rows = (*np.moveaxis(sample.given, -2, 0), *np.moveaxis(sample.drawn, -2, 0))
        return dict(zip(self.variables, rows, strict=True))


def into(target: str, **sources: float) -> dict[Path, float]:
    return {(source, target): value for source, value in sources.items()}


def out_of(source: str, **targets: float) -> dict[Path, float]:
    return {(source, target): value for target, value in targets.items()}


def variances(**of: float) -> dict[Path, float]:
    return {(name, name): value for name, value in of.items()}
