"""How each estimator and test did in each cell."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from lessons.montecarlo import Estimates, Simulation, measures
from lessons.montecarlo.measures import Measured
from lessons.montecarlo.performance import performance
from lessons.studies.store import Store
from lessons.studies.study import Study

REJECTION = "rejection"


@dataclass(frozen=True)
class Row:
    """An estimator of one parameter, or a test, which has no `parameter` and only a rejection rate."""

    cell: int
    method: str
    parameter: str
    truth: float
    figures: dict[str, Measured]
    failed: int
    has_moments: bool = True


@dataclass(frozen=True)
class Results:
    study: Study
    rows: list[Row]

    @property
    def parameters(self) -> list[str]:
        return list(dict.fromkeys(row.parameter for row in self.rows if row.parameter))

    def records(self) -> Iterator[dict[str, Any]]:
        """Tidy: one figure in each."""
        for row in self.rows:
            where = {"experiment": self.study.experiment.id, **self.study.cells[row.cell].values()}
            what = {"method": row.method, "parameter": row.parameter, "truth": row.truth}
            counts = {"reps": self.study.reps, "failed": row.failed, "has_moments": row.has_moments}
            for measure, figure in row.figures.items():
                yield where | what | {"measure": measure, "value": figure.value, "mcse": figure.mcse} | counts


def results_of(store: Store) -> Results:
    return Results(store.study, [row for cell in range(len(store.study.cells)) for row in _rows(store, cell)])


def _rows(store: Store, cell: int) -> Iterator[Row]:
    study, draws = store.study, store.load(store.parts(cell)[0])
    settings = study.cells[cell]
    truth, theory = study.experiment.truth(settings), study.experiment.theory(settings)
    for position, (key, df) in enumerate(zip(draws.keys, draws.df, strict=True)):
        value, se = store.series(cell, position)
        estimates = {key: Estimates(value, se, float(df))}
        found = performance(
            Simulation(estimates, settings=settings, seed=study.seed, reps=study.reps, truth=truth), *key
        )
        figures = {name: figure for name, figure in vars(found).items() if isinstance(figure, Measured)}
        yield Row(cell, *key, float(found.truth), figures, found.failed, bool(theory[key].moments))
    for position, name in enumerate(draws.names):
        _, p = store.series(cell, position, of_tests=True)
        rate = measures.share(p < measures.TEST_LEVEL, p)
        yield Row(cell, name, "", np.nan, {REJECTION: rate}, int(np.isnan(p).sum()))
