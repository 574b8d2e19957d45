"""Every computed sentence of a lesson under each of its scenarios, for an author to read."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from lessons.chapters.shared.worked_example import Findings, WorkedExample
from lessons.charts import Chart
from lessons.charts.tables import settings_line
from lessons.montecarlo import Scene
from lessons.montecarlo.streams import BLOCK


def _line(chart: Chart) -> str:
    return f"**{chart.title}**: {chart.caption}"


def experiment_captions(scene: Scene[Any, Any]) -> Iterator[str]:
    """One block of samples is enough to judge a sentence by."""
    experiment, text = scene.experiment, scene.text
    cases: dict[str, Any] = {text("app.reset"): {}}
    cases |= {text(f"scenarios.{name}"): dict(c) for name, c in experiment.scenarios.items()}
    for name, changes in cases.items():
        case = replace(scene, settings=experiment.defaults.changed(changes), reps=BLOCK)
        yield f"## {name}\n\n{settings_line(case.settings.values(), text)}\n\n{case.text('reading')}"
        yield "\n".join(
            f"- {text(f'views.{view}')} · {_line(panel(case))}"
            for view, panels in experiment.views.items()
            for panel in panels
        )


def example_captions(example: WorkedExample[Any], language: str) -> Iterator[str]:
    """At the defaults, and with each control at each of its other options or ends."""
    ends = [{name: end} for name, control in example.defaults.controls().items() for end in control.ends]
    for settings in dict.fromkeys(example.defaults.changed(changes) for changes in ({}, *ends)):
        findings = Findings(example, settings, language)
        text = findings.text
        yield f"## {settings_line(settings.values(), text)}\n\n{text('headline')}"
        yield "\n".join(f"- {_line(panel(findings))}" for panel in example.panels)
        if "discussion" in text:
            yield text("discussion")
