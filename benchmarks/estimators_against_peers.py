"""Seconds per replication beside a loop over statsmodels, linearmodels or SciPy.

Both sides get the same samples, run on one thread, and return estimates and standard errors, which must agree.
Searches stop at different points, so for ARMA and MIMIC it is our likelihood that must be as high. Each side's
time is its best of several passes.
"""

import argparse
import statistics
import sys
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd
import statsmodels.api as sm
from linearmodels.iv import IV2SLS, IVGMM, IVLIML
from linearmodels.panel import PanelOLS
from numpy.typing import ArrayLike
from statsmodels.tsa.arima.model import ARIMA
from threadpoolctl import threadpool_limits

from benchmarks.mimic_peer import MODEL, mimic_samples, scipy_loglik
from estimators import (
    ARMA,
    ARMAFit,
    Estimate,
    MimicFit,
    Panel,
    arma,
    liml,
    linear_gmm,
    logit,
    mimic,
    ols,
    probit,
    tsls,
    within,
)
from estimators.core.arrays import Array
from lessons.montecarlo.allocator import keep_freed_memory

LIKELIHOOD_SLACK, LEAST_SHARE = 1e-4, 0.99
PERIODS = 5
HEADLINE, LEAST_MEAN = ("OLS", "2SLS", "Probit", "Within", "ARMA(1,1)"), 200


@dataclass(frozen=True)
class Case:
    name: str
    peer: str
    stacked: Callable[[], Estimate]
    single: Callable[[int], ArrayLike]
    target: float | None = None
    # A peer that takes milliseconds for each sample makes one pass.
    slow_peer: bool = False
    # In standard errors: how far from its optimum a search may stop.
    slack: float = 0.0


def cases(n: int, reps: int) -> list[Case]:
    rng = np.random.default_rng(1)
    W = np.concatenate([np.ones((reps, n, 1)), rng.normal(size=(reps, n, 1))], axis=-1)
    Z, v = rng.normal(size=(reps, n, 2)), rng.normal(size=(reps, n, 1))
    x = 0.5 * Z.sum(axis=-1, keepdims=True) + v
    X = np.concatenate([W, x], axis=-1)
    y = X.sum(axis=-1) + 0.5 * v[..., 0] + rng.normal(size=(reps, n))

    def peer_ols(i: int, cov: str = "nonrobust") -> tuple[Array, Array]:
        fit = sm.OLS(y[i], X[i]).fit(cov_type=cov)
        return fit.params, fit.bse

    def peer_iv(i: int, model: type[IV2SLS] | type[IVLIML]) -> tuple[Array, Array]:
        fit = model(y[i], W[i], x[i], Z[i]).fit(cov_type="unadjusted", debiased=True)
        return np.asarray(fit.params), np.asarray(fit.std_errors)

    def peer_gmm(i: int) -> tuple[Array, Array]:
        fit = IVGMM(y[i], W[i], x[i], Z[i]).fit()
        return np.asarray(fit.params), np.asarray(fit.std_errors)

    choices = (0.3 + 0.7 * X[..., 1] + 0.4 * X[..., 2] + rng.spawn(1)[0].normal(size=(reps, n)) > 0).astype(float)
    rows = slice(n - n % PERIODS)
    panel, moving = Panel.balanced(n // PERIODS, PERIODS), X[:, rows, 1:]
    index = pd.MultiIndex.from_arrays([panel.unit, panel.period])

    def choice_case(name: str, ours: Callable[..., Estimate], model: type[sm.Probit], target: float | None) -> Case:
        def peer_choice(i: int) -> tuple[Array, Array]:
            fit = model(choices[i], X[i]).fit(disp=0)
            return fit.params, fit.bse

        return Case(name, "statsmodels", lambda: ours(choices, X), peer_choice, target, slack=2e-6)

    def peer_within(i: int) -> tuple[Array, Array]:
        fit = PanelOLS(pd.Series(y[i, rows], index), pd.DataFrame(moving[i], index), entity_effects=True).fit()
        return np.asarray(fit.params), np.asarray(fit.std_errors)

    def series_case(name: str, process: ARMA) -> Case:
        series, (p, q) = process.simulate(n, reps, rng), (len(process.ar), len(process.ma))

        def peer_arma(i: int) -> float:
            with warnings.catch_warnings(action="ignore"):
                return float(ARIMA(series[i], order=(p, 0, q)).fit().llf)

        return Case(name, "statsmodels", lambda: arma(series, (p, q)), peer_arma, target=100, slow_peer=True)

    paths = mimic_samples(rng.spawn(1)[0], n, reps)
    return [
        Case("OLS", "statsmodels", lambda: ols(y, X), peer_ols, target=20),
        Case("OLS, HC3", "statsmodels", lambda: ols(y, X, cov="hc3"), lambda i: peer_ols(i, "HC3")),
        Case("2SLS", "linearmodels", lambda: tsls(y, W, x, Z), lambda i: peer_iv(i, IV2SLS), target=300),
        Case("LIML", "linearmodels", lambda: liml(y, W, x, Z), lambda i: peer_iv(i, IVLIML)),
        Case("GMM", "linearmodels", lambda: linear_gmm(y, W, x, Z), peer_gmm, target=200),
        series_case("MA(1)", ARMA(ma=0.5, mean=1)),
        series_case("ARMA(1,1)", ARMA(0.5, 0.3, mean=1)),
        choice_case("Probit", probit, sm.Probit, 15),
        choice_case("Logit", logit, sm.Logit, None),
        Case(
            "Within", "linearmodels", lambda: within(y[:, rows], moving, panel), peer_within, target=500, slow_peer=True
        ),
        Case("MIMIC", "SciPy", lambda: mimic(MODEL, paths), lambda i: scipy_loglik(paths, i), 30, slow_peer=True),
    ]


def best_time(work: Callable[[], Array], passes: int) -> tuple[float, Array]:
    seconds = []
    for _ in range(passes):
        start = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - start)
    return min(seconds), result


def compare(case: Case, reps: int, passes: int) -> tuple[float, bool]:
    def ours() -> Array:
        fit = case.stacked()
        return fit.loglik if isinstance(fit, ARMAFit | MimicFit) else np.stack([fit.params, fit.se], axis=1)

    our_seconds, our_figures = best_time(ours, passes)
    peer_passes = 1 if case.slow_peer else passes
    peer_seconds, peer_figures = best_time(lambda: np.array([case.single(i) for i in range(reps)]), peer_passes)
    ratio, target = peer_seconds / our_seconds, f"{case.target:.0f}x" if case.target else "-"
    line = (
        f"{case.name:10}{our_seconds / reps:12.2e}{peer_seconds / reps:12.2e}  {case.peer:13}{ratio:7.0f}x{target:>8}"
    )
    as_high = 1.0
    if our_figures.ndim == 1:
        as_high = float(np.mean(our_figures > peer_figures - LIKELIHOOD_SLACK))
        line += f"  likelihood as high in {as_high:.2%}"
    else:
        se = peer_figures[:, 1:]
        np.testing.assert_allclose(our_figures / se, peer_figures / se, rtol=1e-7, atol=case.slack)
    print(line, flush=True)
    return ratio, ratio >= (case.target or 0) and as_high >= LEAST_SHARE


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--n", type=int, default=200)
    parser.add_argument("--reps", type=int, default=2000)
    parser.add_argument("--passes", type=int, default=3)
    parser.add_argument("names", nargs="*", help="the cases to run (default: all)")
    options = parser.parse_args()
    keep_freed_memory()
    print(f"n = {options.n}, {options.reps} replications, one thread; seconds per replication")
    print(f"{'':10}{'keiryo':>12}{'peer':>12}{'':15}{'ratio':>8}{'target':>8}")
    with threadpool_limits(1):
        chosen = [case for case in cases(options.n, options.reps) if case.name in (options.names or [case.name])]
        found = {case.name: compare(case, options.reps, options.passes) for case in chosen}
    met = [passed for _, passed in found.values()]
    if found.keys() >= set(HEADLINE):
        mean = statistics.geometric_mean(found[name][0] for name in HEADLINE)
        print(f"Geometric mean over {', '.join(HEADLINE)}: {mean:.0f}x (target {LEAST_MEAN}x)")
        met.append(mean >= LEAST_MEAN)
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
