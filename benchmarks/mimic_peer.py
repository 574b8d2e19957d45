"""MIMIC samples, and their likelihood maximised one at a time by SciPy."""

import numpy as np
from scipy import optimize

from estimators import PathModel
from estimators.core.arrays import Array

CAUSES, INDICATORS = ["x1", "x2", "x3"], ["y1", "y2", "y3"]
MODEL = PathModel.single(INDICATORS, CAUSES)


def mimic_samples(rng: np.random.Generator, n: int, reps: int) -> dict[str, Array]:
    x = rng.normal(size=(3, reps, n))
    latent = np.tensordot([0.6, 0.3, 0.2], x, 1) + 0.9 * rng.normal(size=(reps, n))
    y = np.multiply.outer([0.8, 0.7, 1], latent) + rng.normal(size=(3, reps, n))
    return dict(zip(CAUSES + INDICATORS, [*x, *y], strict=True))


def scipy_loglik(data: dict[str, Array], sample: int) -> float:
    """BFGS with its defaults. The data are reduced to their moments first, and the start is the true value."""
    rows = np.array([values[sample] for values in data.values()])
    n, moments = rows.shape[1], np.cov(rows, bias=True)

    def misfit(theta: Array) -> float:
        alpha, beta, variances = theta[:3], np.append(theta[3:5], 1), theta[5:]
        errors = np.vstack([-np.outer(alpha, beta), np.eye(3)])
        omega = variances[0] * np.outer(beta, beta) + np.diag(variances[1:])
        return float(np.linalg.slogdet(omega).logabsdet + np.trace(np.linalg.solve(omega, errors.T @ moments @ errors)))

    found = optimize.minimize(misfit, [0.6, 0.3, 0.2, 0.8, 0.7, 0.81, 1, 1, 1], method="BFGS")
    return float(-n / 2 * (found.fun + 3 * np.log(2 * np.pi)))
