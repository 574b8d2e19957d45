"""Exact probabilities for ratios of quadratic forms in normal variables."""

import numpy as np

from estimators.core.arrays import Array

LOG_STEP = 0.04
# This many SDs from zero, the answer is 0 or 1 to six digits, and the integrand oscillates too fast to sum.
FAR = 18


def chance_positive(weights: Array, copies: int = 1) -> float:
    """P(Σ wⱼzⱼ² > 0) for independent standard normals, by Imhof's inversion of the characteristic function.

    Each weight stands in the sum `copies` times.
    """
    weights = weights / np.sqrt(2 * copies * weights @ weights)
    if abs(copies * weights.sum()) > FAR:
        return float(weights.sum() > 0)
    scaled = np.exp(np.arange(-16, 8 if copies * len(weights) > 40 else 16, LOG_STEP))[:, None] * weights
    integrand = np.sin(copies * np.arctan(scaled).sum(axis=1) / 2) * np.exp(
        -copies * np.log1p(scaled**2).sum(axis=1) / 4
    )
    return float(np.clip(0.5 + LOG_STEP * integrand.sum() / np.pi, 0, 1))
