"""Whether the reduced form determines a path model's parameters.

Order: there are no more parameters than the reduced form has figures. Rank: no change in the parameters leaves all
of those figures as they were. Both are local conditions.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from estimators.core.arrays import Mask
from estimators.core.errors import EstimationError
from estimators.core.linalg import flat_directions
from estimators.latent.model import Path, PathModel
from estimators.latent.structure import Structure, mean_information, variance_information


@dataclass(frozen=True)
class PathIdentification:
    """`unidentified` names the parameters that move along a ridge, and `equations` those that hold them."""

    parameters: int
    figures: int
    unidentified: tuple[str, ...]
    equations: tuple[str, ...]

    @property
    def restrictions(self) -> int:
        return self.figures - self.parameters

    @property
    def failure(self) -> EstimationError | None:
        if not self.unidentified:
            return None
        named = {"names": ", ".join(self.unidentified), "equations": ", ".join(self.equations)}
        if self.restrictions < 0:
            return EstimationError("path_order", parameters=self.parameters, figures=self.figures, **named)
        return EstimationError("path_rank", **named)


def path_identification(model: PathModel, at: Mapping[Path, float] | None = None) -> PathIdentification:
    """For minimum distance: at the values in `at`, or else for almost all values."""
    structure = Structure(model)
    return identify(structure, ~structure.is_anchor, at=at)


def identify(
    structure: Structure, free: Mask, *, by_mean: bool = True, at: Mapping[Path, float] | None = None
) -> PathIdentification:
    L, M = len(structure.model.exogenous), len(structure.model.outcomes)
    # The rank at one arbitrary point is, with probability one, the rank almost everywhere.
    arbitrary = np.random.default_rng(0).uniform(0.3, 1.3, len(structure.paths))
    values = [(at or {}).get(path, value) for path, value in zip(structure.paths, arbitrary, strict=True)]
    implied = structure.implied(np.array([values]))
    information = by_mean * mean_information(implied.a, implied.b, np.eye(M))[0]
    if structure.variances:
        information = information + variance_information(implied.b, implied.c, np.eye(M))[0]
    flat = np.flatnonzero(free)[flat_directions(np.nan_to_num(information[np.ix_(free, free)]))]
    return PathIdentification(
        parameters=int(free.sum()),
        figures=by_mean * L * M + bool(structure.variances) * M * (M + 1) // 2,
        unidentified=tuple(structure.names[j] for j in flat),
        equations=tuple(dict.fromkeys(structure.paths[j][1] for j in flat)),
    )


def require_identified(structure: Structure, free: Mask, *, by_mean: bool = True) -> int:
    """The number of over-identifying restrictions."""
    verdict = identify(structure, free, by_mean=by_mean)
    if verdict.failure:
        raise verdict.failure
    return verdict.restrictions
