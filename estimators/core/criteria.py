"""Information criteria:  AIC = −2 log L + 2k,  BIC = −2 log L + k log n,  with k parameters."""

import numpy as np

from estimators.core.arrays import Array


def akaike(loglik: Array, parameters: Array | int) -> Array:
    return -2 * loglik + 2 * parameters


def schwarz(loglik: Array, parameters: Array | int, n: int) -> Array:
    return -2 * loglik + np.log(n) * parameters
