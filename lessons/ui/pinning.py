"""A pinned result beside the current one. The pin is part of the link, so a comparison can be shared."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from estimators import KeiryoError
from lessons.charts import Chart
from lessons.charts.chart import share_axes
from lessons.charts.tables import comparison_table, literal, shown
from lessons.montecarlo import Experiment, Scene
from lessons.montecarlo.controls import Range
from lessons.montecarlo.runner import SEED
from lessons.text import InputError
from lessons.ui.elements import show_table
from lessons.ui.plots import show_charts


@dataclass(frozen=True)
class Pin:
    """Reads a link's `pin`, such as `n:100,pi:0.2,reps:2000,seed:1`. What it leaves out is as in `state`."""

    experiment: Experiment[Any, Any]
    reps: Range
    state: dict[str, Any]

    def read(self, name: str, given: Any) -> str:
        values = self.current() | _pairs(str(given))
        try:
            sampling = {
                "reps": self.reps.read("reps", values.pop("reps")),
                "seed": SEED.read("seed", values.pop("seed")),
            }
            return spelled(self.experiment.defaults.changed(values).values() | sampling)
        except KeiryoError as cause:
            raise InputError("bad_pin", name=name, cause=cause) from None

    def current(self) -> dict[str, Any]:
        return {name: self.state[name] for name in (*self.experiment.defaults.controls(), "reps", "seed")}


def spelled(values: dict[str, Any]) -> str:
    return ",".join(f"{name}:{value}" for name, value in values.items())


def _pairs(pin: str) -> dict[str, str]:
    return {name: value for name, _, value in (pair.partition(":") for pair in pin.split(","))}


def pinned_scene(scene: Scene[Any, Any], pin: str) -> Scene[Any, Any]:
    values = _pairs(pin)
    reps, seed = int(values.pop("reps")), int(values.pop("seed"))
    settings = scene.experiment.defaults.changed(values)
    return replace(scene, settings=settings, reps=reps, seed=seed, draw=min(scene.draw, reps - 1))


def show_comparison(
    pinned: Scene[Any, Any], scene: Scene[Any, Any], panels: Sequence[Callable[..., Chart]], large: bool
) -> None:
    """A row for each panel. The last panel leads, since that is where a view shows its many samples."""
    text = scene.text
    then, now = (each.settings.values() | {"reps": each.reps, "seed": each.seed} for each in (pinned, scene))
    changed = [name for name in now if now[name] != then[name]]

    def heading(key: str, values: dict[str, Any]) -> str:
        said = [f"{text(f'controls.{name}')} = {shown(name, values[name], text)}" for name in changed]
        return text(f"pin.{key}", changes=text.listed(said)) if said else text(f"pin.{key}_unchanged")

    for position, panel in enumerate(reversed(panels)):
        charts = [panel(pinned), panel(scene)]
        share_axes(charts)
        leads = [heading("pinned", then), heading("now", now)] if position == 0 else None
        show_charts(charts, f"compared{position}-", large, leads)
        if position == 0 and not large:
            with st.container(key="comparison"):
                st.markdown(f"##### {literal(text('pin.table'))}", anchors=False)
                show_table(comparison_table(pinned, scene))
