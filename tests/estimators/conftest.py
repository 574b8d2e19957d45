import numpy as np
import pytest

from estimators import columns


@pytest.fixture
def rng():
    return np.random.default_rng(20)


@pytest.fixture
def regression(rng):
    """A heteroskedastic sample: y and X."""
    x = rng.normal(size=(2, 80))
    return 1 + 2 * x[0] - x[1] + np.exp(x[0] / 2) * rng.normal(size=80), columns(1, *x)


@pytest.fixture
def system(rng):
    """Two endogenous regressors and four instruments: y, exog, endog, instruments."""
    n = 150
    w, z, v = rng.normal(size=n), rng.normal(size=(n, 4)), rng.normal(size=(n, 2))
    x = z @ np.array([[0.6, 0.1], [0.3, -0.5], [0.0, 0.4], [0.2, 0.2]]) + w[:, None] / 2 + v
    u = (v @ [0.5, -0.3] + rng.normal(size=n)) * np.exp(z[:, 0] / 3)
    return 1 + w + x @ [2.0, -1.0] + u, columns(1, w), x, z
