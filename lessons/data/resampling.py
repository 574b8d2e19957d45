"""The pairs and cluster bootstraps, for any model: each resample is fitted as the table itself was."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from estimators import KeiryoError
from estimators.core.arrays import Array
from lessons.data.models import fit_model
from lessons.data.options import FitOptions
from lessons.data.report import Report
from lessons.data.tables import column
from lessons.text import InputError

FEWEST_RESAMPLES, MOST_RESAMPLES = 20, 10_000
MOST_RESAMPLED_ROWS = 200_000_000
IN_TIME_ORDER = ("arma", "var", "fgls-ar1")
Picks = NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class Resampled:
    """`draws` has a row for each resample that could be fitted. `cluster` is None for the pairs bootstrap."""

    names: tuple[str, ...]
    draws: Array
    failed: int
    cluster: str | None

    @property
    def se(self) -> Array:
        return np.ma.masked_invalid(self.draws).std(axis=0, ddof=1).filled(np.nan)

    @property
    def interval(self) -> Array:
        """The 2.5% and 97.5% points of each coefficient's draws."""
        return pd.DataFrame(self.draws).quantile([0.025, 0.975]).to_numpy()


def relies_on_order(model: str, options: FitOptions) -> bool:
    return model in IN_TIME_ORDER or options.cov_type == "hac"


def resample_fit(
    table: pd.DataFrame,
    model: str,
    formula: str,
    options: FitOptions | None = None,
    *,
    reps: int = 500,
    seed: int = 1,
    cluster: str | None = None,
    progress: Callable[[float], object] = lambda _: None,
) -> Resampled:
    """Draws whole groups of `cluster`, or else of the fit's own clusters or units, if it has any."""
    options = options or FitOptions()
    if relies_on_order(model, options):
        raise InputError("bootstrap_in_time")
    for name, value, low, high in (
        ("--bootstrap", reps, FEWEST_RESAMPLES, MOST_RESAMPLES),
        ("--seed", seed, 0, 2**32 - 1),
    ):
        if not low <= value <= high:
            raise InputError("out_of_range", name=name, value=value, low=low, high=high)
    report, cluster = fit_model(table, model, formula, options), cluster or options.cluster or options.entity
    rows = table[report.design.kept]
    if len(rows) * reps > MOST_RESAMPLED_ROWS:
        raise InputError("too_much_work", size=len(rows) * reps, most=MOST_RESAMPLED_ROWS)

    options, draws = _at_the_same_points(report, options), []
    # A group that is drawn twice must count as two. Its copies get labels of their own.
    labels = {name: column(rows, name) for name in (options.entity, options.cluster) if name is not None}
    codes = {name: pd.factorize(values)[0] for name, values in labels.items()}
    relabelled = _relabelled(options, cluster)
    for done, (picks, copy) in enumerate(_resamples(rows, cluster, options.entity, reps, seed), start=1):
        resample = rows.iloc[picks].reset_index(drop=True)
        if cluster is not None:
            for name, own in codes.items():
                resample[f"{name}\0"] = own[picks] + copy * len(rows)
        try:
            fit = fit_model(resample, model, formula, relabelled).fit
            # A category that is absent from a resample changes what the other coefficients mean.
            draws += [fit.params] * (fit.names == report.fit.names)
        except KeiryoError:
            pass
        progress(done / reps)
    if len(draws) < max(reps // 2, 2):
        raise InputError("bootstrap_failed", failed=reps - len(draws), reps=reps)
    return Resampled(report.fit.names, np.array(draws), reps - len(draws), cluster)


def _relabelled(options: FitOptions, cluster: str | None) -> FitOptions:
    if cluster is None:
        return options
    return replace(
        options, entity=options.entity and f"{options.entity}\0", cluster=options.cluster and f"{options.cluster}\0"
    )


def _at_the_same_points(report: Report, options: FitOptions) -> FitOptions:
    """A curve's default grid would move with each resample."""
    if report.curve is None or report.fit.cov_type != "pointwise":
        return options
    return replace(options, at=",".join(map(repr, report.curve.at.ravel().tolist())))


def _resamples(
    rows: pd.DataFrame, cluster: str | None, entity: str | None, reps: int, seed: int
) -> Iterator[tuple[Picks, Picks]]:
    """The rows that are drawn, and for each the number of the draw that brought it."""
    groups = np.arange(len(rows)) if cluster is None else pd.factorize(column(rows, cluster))[0]
    if cluster is not None and (groups < 0).any():
        raise InputError("bootstrap_unlabelled", name=cluster, row=rows.index[int(groups.argmin())])
    if entity is not None and pd.Series(groups).groupby(column(rows, entity).to_numpy()).nunique().max() > 1:
        raise InputError("bootstrap_splits_units", name=cluster, entity=entity)
    order, sizes, rng = np.argsort(groups, kind="stable"), np.bincount(groups), np.random.default_rng(seed)
    if len(sizes) < 2:
        raise InputError("one_category", name=cluster)
    starts = np.cumsum(sizes) - sizes
    for _ in range(reps):
        drawn = rng.integers(len(sizes), size=len(sizes))
        copy = np.repeat(np.arange(len(sizes)), sizes[drawn])
        within = np.arange(len(copy)) - (np.cumsum(sizes[drawn]) - sizes[drawn])[copy]
        yield order[starts[drawn][copy] + within], copy
