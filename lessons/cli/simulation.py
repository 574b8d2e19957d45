"""`keiryo simulate`"""

import argparse
from collections.abc import Sequence
from typing import Any

from lessons.chapters import find_experiment
from lessons.charts.tables import claims_table, performance_tables, tests_table
from lessons.cli.output import print_json, print_table, show_progress
from lessons.cli.verification import verdict_record
from lessons.montecarlo import Scene, measures
from lessons.montecarlo.executors import local_processes
from lessons.montecarlo.performance import Performance
from lessons.text import InputError


def run(options: argparse.Namespace) -> int:
    experiment = find_experiment(options.id)
    settings = experiment.defaults.changed(assignments(options.set))
    with local_processes(options.workers) as executor:
        scene = Scene(
            experiment,
            settings,
            options.lang,
            options.reps,
            options.seed,
            progress=show_progress,
            executor=executor,
        )
        simulation = scene.simulation
    if options.json:
        print_json(_document(scene))
        return 0
    print(scene.text("title"))
    print(f"{settings.spelled()} reps={simulation.reps} seed={simulation.seed}")
    for table in (*performance_tables(scene), tests_table(scene), claims_table(scene)):
        if table.rows:
            print()
            print_table([table.header, *table.rows])
            print(table.note)
    print(f"\n{scene.text('reading')}")
    return 0


def assignments(given: Sequence[str]) -> dict[str, str]:
    for assignment in given:
        if "=" not in assignment:
            raise InputError("bad_assignment", value=assignment)
    return {name.strip(): value.strip() for name, _, value in (item.partition("=") for item in given)}


def _document(scene: Scene[Any, Any]) -> dict[str, Any]:
    simulation = scene.simulation
    verdicts = scene.experiment.verdicts(simulation)
    rates = {name: measures.rejection(test) for name, test in simulation.tests.items()}
    return {
        "id": scene.experiment.id,
        "controls": scene.settings.values(),
        "reps": simulation.reps,
        "seed": simulation.seed,
        "rows": [_row(row) | {"has_moments": scene.theory[key].moments} for key, row in scene.performance.items()],
        "tests": [
            {
                "test": name,
                "rejection_rate": rate.value,
                "mcse": rate.mcse,
                "failed": simulation.reps - (rate.trials or 0),
            }
            for name, rate in rates.items()
        ],
        "claims": [verdict_record(verdict, scene.text) for verdict in verdicts if verdict.binding],
        "approximations": [verdict_record(verdict, scene.text) for verdict in verdicts if not verdict.binding],
    }


def _row(performance: Performance) -> dict[str, Any]:
    row: dict[str, Any] = {}
    for name, figure in vars(performance).items():
        if isinstance(figure, measures.Measured):
            row |= {name: figure.value, f"{name}_mcse": figure.mcse}
        else:
            row[name] = figure
    return row
