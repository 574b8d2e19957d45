"""Leaving out the observations whose kernel estimates rest on too few neighbours."""

import numpy as np

from estimators.core.arrays import Array, Mask
from estimators.core.errors import EstimationError
from estimators.nonparametric.sums import NEGLIGIBLE


def densest(weight: Array, trim: float) -> Mask:
    """All but the share `trim` with the least `(m, n)` weight, and any that have none. Ties are kept together."""
    if not 0 <= trim < 0.5:
        raise EstimationError("trim", value=trim)
    dropped = int(trim * weight.shape[-1])
    threshold = np.partition(weight, dropped, axis=-1)[:, dropped, None]
    return (weight >= threshold * (1 - 1e-7)) & (weight > NEGLIGIBLE)
