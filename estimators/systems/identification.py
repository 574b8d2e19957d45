"""Which equations of a system are identified, when some exogenous variables may be mismeasured.

An equation's error e is uncorrelated with every exogenous x, but for its own mismeasured ones: E(xe) = −γσ²_δ.

    order   it excludes at least as many exogenous variables as it has endogenous and mismeasured regressors
    rank    the excluded variables move those regressors independently

An equation that fails alone is still identified if other equations reveal the σ²_δ that it lacks.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, as_floats, block_diagonal
from estimators.core.errors import EstimationError
from estimators.core.linalg import cholesky, flat_directions
from estimators.systems.system import LinearSystem


@dataclass(frozen=True)
class Identification:
    """One equation. `rank` is how many of its `endogenous` and `mismeasured` regressors the `excluded` can move."""

    equation: str
    endogenous: tuple[str, ...]
    mismeasured: tuple[str, ...]
    excluded: tuple[str, ...]
    rank: int
    in_system: bool

    @property
    def needed(self) -> int:
        return len(self.endogenous) + len(self.mismeasured)

    @property
    def alone(self) -> bool:
        return self.rank == self.needed

    @property
    def status(self) -> Literal["over", "just", "borrowed", "order", "rank"]:
        if self.alone:
            return "over" if len(self.excluded) > self.needed else "just"
        return "borrowed" if self.in_system else "order" if len(self.excluded) < self.needed else "rank"

    @property
    def failure(self) -> EstimationError | None:
        """Why the equation cannot be estimated by its own instruments."""
        if self.alone:
            return None
        details = {
            "equation": self.equation,
            "needed": self.needed,
            "regressors": ", ".join((*self.endogenous, *self.mismeasured)),
        }
        if self.in_system:
            return EstimationError("equation_borrows", equation=self.equation, regressors=", ".join(self.mismeasured))
        if len(self.excluded) < self.needed:
            return EstimationError("equation_order", excluded=len(self.excluded), **details)
        return EstimationError("equation_rank", excluded=", ".join(self.excluded), rank=self.rank, **details)


def identification(
    system: LinearSystem, at: Mapping[str, float] | None = None, covariance: ArrayLike | None = None
) -> dict[str, Identification]:
    """For almost all values, or with the coefficients in `at` and this covariance of the true exogenous variables."""
    for name in (at or {}).keys() - set(system.names):
        raise EstimationError("unknown_coefficient", name=name, known=", ".join(system.names))
    rng = np.random.default_rng(0)
    params = np.array([(at or {}).get(name, rng.uniform(0.3, 1.3)) for name in system.names])
    moments, K = _moments(system, params, covariance, rng), len(system.exogenous)

    # The derivative of every equation's conditions, in all coefficients and then in each σ²_δ.
    blocks = [moments[None][..., system.places(regressors)] for regressors in system.equations.values()]
    weights = system.error_weights(params[None])[0]
    by_variance = [np.kron(weights[k], np.eye(K)[k])[:, None] for k in system.places(system.mismeasured)]
    slope = np.hstack([block_diagonal(blocks)[0], *by_variance])
    flat = flat_directions(slope.T @ slope)[: len(params)]

    verdicts = {}
    for position, (label, regressors) in enumerate(system.equations.items()):
        exact = [name for name in regressors if name in system.instruments(label)]
        own = moments[np.ix_(system.places(system.instruments(label)), system.places(regressors))]
        verdicts[label] = Identification(
            equation=label,
            endogenous=tuple(name for name in regressors if name in system.endogenous),
            mismeasured=tuple(name for name in regressors if name in system.mismeasured),
            excluded=tuple(name for name in system.exogenous if name not in regressors),
            rank=int(np.linalg.matrix_rank(own, rtol=1e-10) if own.size else 0) - len(exact),
            in_system=not flat[system.equation_of == position].any(),
        )
    return verdicts


def _moments(system: LinearSystem, params: Array, covariance: ArrayLike | None, rng: np.random.Generator) -> Array:
    """The covariance of the true exogenous variables with all variables."""
    K = len(system.exogenous)
    if covariance is None:
        draws = rng.normal(size=(K, 2 * K + 2))
        covariance = draws @ draws.T / draws.shape[1]
    among = as_floats(covariance, "covariance")
    if among.shape != (K, K) or np.isnan(cholesky(among)).any():
        raise EstimationError("not_positive_definite", name=f"The {K} × {K} covariance")
    on_x, on_y = np.split(system.error_weights(params[None])[0], [K])
    inverse = np.linalg.pinv(on_y)
    # Where equations are missing, the reduced form is left unrestricted.
    unrestricted = rng.normal(size=(K, len(on_y))) @ (np.eye(len(on_y)) - on_y @ inverse)
    return among @ np.hstack([np.eye(K), unrestricted - on_x @ inverse])


def require_identified(system: LinearSystem) -> None:
    for verdict in identification(system).values():
        if verdict.failure:
            raise verdict.failure
