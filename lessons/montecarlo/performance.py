"""How an estimator did over a simulation: one row of the results table."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from lessons.montecarlo import measures
from lessons.montecarlo.measures import Measured
from lessons.montecarlo.outcome import Simulation


@dataclass(frozen=True)
class Performance:
    """Where an estimator has no moments, read `median`, `spread` and `median_error` instead."""

    estimator: str
    parameter: str
    truth: float
    mean: Measured
    bias: Measured
    sd: Measured
    mean_se: Measured
    rmse: Measured
    median: Measured
    median_bias: Measured
    spread: Measured
    median_se: Measured
    median_error: Measured
    q05: Measured
    q95: Measured
    coverage: Measured
    failed: int


def performance(simulation: Simulation[Any], estimator: str, parameter: str) -> Performance:
    draws = simulation[estimator, parameter]
    error, se = simulation.error(estimator, parameter), simulation.se(estimator, parameter)
    return Performance(
        estimator=estimator,
        parameter=parameter,
        truth=simulation.truth[parameter],
        mean=measures.mean(draws),
        bias=measures.mean(error),
        sd=measures.sd(draws),
        mean_se=measures.mean(se),
        rmse=measures.root_mean_square(error),
        median=measures.median(draws),
        median_bias=measures.median(error),
        spread=measures.spread(draws),
        median_se=measures.median(se),
        median_error=measures.median(np.abs(error)),
        q05=measures.quantile(draws, 0.05),
        q95=measures.quantile(draws, 0.95),
        coverage=measures.coverage(simulation, estimator, parameter),
        failed=int((~np.isfinite(draws)).sum()),
    )
