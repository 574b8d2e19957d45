"""Central differences, for functions whose caller gives no derivative."""

from collections.abc import Callable

import numpy as np

from estimators.core.arrays import Array

# The relative change in a function at which rounding and truncation errors balance.
BEST_CHANGE = float(np.finfo(float).eps ** (1 / 3))
MOST_RETRIES = 5


def central_differences(function: Callable[[Array], Array], params: Array, steps: Array) -> Array:
    """The `(..., J, k)` Jacobian of a function from `(..., k)` to `(..., J)`."""
    slopes = [
        (function(params + steps * unit) - function(params - steps * unit)) / (2 * steps[..., j, None])
        for j, unit in enumerate(np.eye(params.shape[-1]))
    ]
    return np.stack(slopes, axis=-1)


def observation_slopes(function: Callable[[Array], Array], params: Array) -> Array:
    """The `(m, n, ..., k)` derivatives of a function from `(m, k)` to `(m, n, ...)`.

    Each step is resized until it moves the function by about `BEST_CHANGE`, so units do not matter.
    """
    with np.errstate(all="ignore"):
        slopes = [_slope(function, params, unit) for unit in np.eye(params.shape[-1])]
    return np.moveaxis(np.stack(slopes, axis=1), 1, -1)


def _slope(function: Callable[[Array], Array], params: Array, unit: Array) -> Array:
    size = np.abs(params @ unit)
    step = BEST_CHANGE * np.where(size > 0, size, 1.0)
    slope: Array | None = None
    for _ in range(MOST_RETRIES):
        above, below = function(params + step[:, None] * unit), function(params - step[:, None] * unit)
        found = ((above - below).T / (2 * step)).T
        slope = found if slope is None else np.where(np.isfinite(found), found, slope)
        moved = np.abs(above - below).sum(axis=1) / (np.abs(above) + np.abs(below)).sum(axis=1).clip(min=1e-300)
        change = np.nan_to_num(moved.reshape(len(params), -1).max(axis=1), nan=1.0)
        factor = np.clip(BEST_CHANGE / change, 1e-5, 1e5)
        retry = ((factor < 0.03) | (factor > 30)) & np.isfinite(size)
        if not retry.any():
            break
        step = np.where(retry, step * factor, step)
    return np.asarray(slope)
