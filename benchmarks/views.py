"""What each view costs to compute from cold at its default settings, as a multiple of drawing its samples.

The time covers the simulation, any sweeps, the charts and the tables, but not Streamlit or the browser.
"""

import math
import time
from collections.abc import Callable
from functools import partial
from typing import Any

from threadpoolctl import threadpool_limits

from lessons.chapters import chapters, experiments
from lessons.chapters.worked_example import Findings, WorkedExample
from lessons.charts.tables import claims_table, performance_tables
from lessons.montecarlo import Experiment, Scene, Streams
from lessons.montecarlo.runner import DEFAULT_REPS, DEFAULT_SEED
from lessons.montecarlo.streams import BLOCK


def best_seconds(work: Callable[[], object]) -> float:
    seconds = []
    for _ in range(3):
        start = time.perf_counter()
        work()
        seconds.append(time.perf_counter() - start)
    return min(seconds)


def draw_only(experiment: Experiment[Any, Any]) -> None:
    for block in range(math.ceil(DEFAULT_REPS / BLOCK)):
        experiment.draw(Streams(DEFAULT_SEED, block), experiment.defaults)


def compute_view(experiment: Experiment[Any, Any], view: str) -> None:
    scene = Scene(experiment, experiment.defaults)
    for panel in experiment.views[view]:
        panel(scene).figure().to_json()
    performance_tables(scene)
    claims_table(scene)


def example_seconds(example: WorkedExample[Any]) -> float:
    """One run, because later ones would come from the example's own cache. It includes reading the data."""
    start, findings = time.perf_counter(), Findings(example, example.defaults)
    for panel in example.panels:
        panel(findings).figure().to_json()
    findings.text("headline")
    return time.perf_counter() - start


def main() -> None:
    print(f"{'':24}{'draws':>8}{'first view':>12}{'ratio':>8}{'slowest view':>14}")
    with threadpool_limits(1):
        for experiment in experiments().values():
            draws = best_seconds(partial(draw_only, experiment))
            views = {view: best_seconds(partial(compute_view, experiment, view)) for view in experiment.views}
            first, slowest = next(iter(views.values())), max(views, key=views.__getitem__)
            print(f"{experiment.id:24}{draws:8.3f}{first:12.3f}{first / draws:7.0f}x{views[slowest]:14.3f}  {slowest}")
        for chapter in chapters():
            for example in chapter.examples:
                print(f"{chapter.page + '/' + example.id:32}{example_seconds(example):12.3f}")


if __name__ == "__main__":
    main()
