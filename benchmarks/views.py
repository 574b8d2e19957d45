"""What each view costs to compute from cold at its default settings.

The time covers the simulation, any sweeps, the charts and the tables, but not Streamlit or the browser.
"""

import time
from functools import partial
from typing import Any

from threadpoolctl import threadpool_limits

from benchmarks.scaling import best_seconds
from lessons.chapters import chapters, experiments
from lessons.chapters.shared.worked_example import Findings, WorkedExample
from lessons.charts.tables import claims_table, performance_tables
from lessons.montecarlo import Experiment, Scene
from lessons.montecarlo.allocator import keep_freed_memory


def compute_view(experiment: Experiment[Any, Any], view: str) -> None:
    scene = Scene(experiment, experiment.defaults)
    for panel in experiment.views[view]:
        panel(scene).plain()
    performance_tables(scene)
    claims_table(scene)


def example_seconds(example: WorkedExample[Any]) -> float:
    """One run, because later ones would come from the example's own cache. It includes reading the data."""
    start, findings = time.perf_counter(), Findings(example, example.defaults)
    for panel in example.panels:
        panel(findings).plain()
    findings.text("headline")
    return time.perf_counter() - start


def main() -> None:
    keep_freed_memory()
    print(f"{'':24}{'first view':>12}{'slowest view':>14}")
    with threadpool_limits(1):
        for experiment in experiments().values():
            views = {view: best_seconds(partial(compute_view, experiment, view))[0] for view in experiment.views}
            first, slowest = next(iter(views.values())), max(views, key=views.__getitem__)
            print(f"{experiment.id:24}{first:12.3f}{views[slowest]:14.3f}  {slowest}")
        for chapter in chapters():
            for example in chapter.examples:
                print(f"{chapter.page + '/' + example.id:24}{example_seconds(example):12.3f}")


if __name__ == "__main__":
    main()
