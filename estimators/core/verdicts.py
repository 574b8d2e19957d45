"""Which samples a search has estimated. For a lone sample, failure is an error that names its cause."""

from collections.abc import Sequence

import numpy as np

from estimators.core.arrays import Array, Mask
from estimators.core.errors import EstimationError
from estimators.core.linalg import cholesky
from estimators.core.optimiser import MOST_STEPS, Minimum
from estimators.core.stack import Stack


def found_samples(found: Minimum, stack: Stack, what: str, steps: int = MOST_STEPS) -> Mask:
    stack.insist(np.isfinite(found.value), EstimationError("bad_start", what=what))
    return stack.insist(found.converged, EstimationError("not_converged", what=what, steps=steps))


def identified_samples(curvature: Array, stack: Stack, names: Sequence[str]) -> Mask:
    """Whether the objective curves in every direction. If not, the first parameter that adds none is named."""
    ok = np.isfinite(cholesky(curvature)[:, 0, 0])
    if not stack.shape and not ok.all():
        j = next(j for j in range(len(names)) if np.isnan(cholesky(curvature[0, : j + 1, : j + 1])).any())
        raise EstimationError("not_identified", name=names[j])
    return ok
