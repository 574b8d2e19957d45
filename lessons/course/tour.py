"""Passages that come with their own settings: the steps of a guided tour, and the things to try."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from lessons.montecarlo import Experiment, Scene
from lessons.montecarlo.controls import Choice
from lessons.text import Text


@dataclass(frozen=True)
class Stop:
    """`key` is the prefix of its text entries, such as `tour.2`."""

    key: str
    settings: Any
    view: str

    @property
    def changes(self) -> dict[str, Any]:
        """The link's parameters that show it."""
        return {**self.settings.values(), "view": self.view}

    def text(self, like: Scene[Any, Any]) -> Text:
        """Its placeholders take the values of its own settings, wherever the controls now stand."""
        return (like if like.settings == self.settings else replace(like, settings=self.settings)).text


def names_under(text: Text, prefix: str) -> list[str]:
    """Such as the names of a question's choices, in the order in which they are written."""
    start = f"{prefix}."
    return list(dict.fromkeys(key.removeprefix(start).split(".")[0] for key in text.entries if key.startswith(start)))


def tour_steps(experiment: Experiment[Any, Any]) -> list[Stop]:
    return list(_stops(experiment, "tour"))


def things_to_try(experiment: Experiment[Any, Any]) -> list[Stop]:
    return list(_stops(experiment, "trials"))


def _stops(experiment: Experiment[Any, Any], prefix: str) -> Iterator[Stop]:
    text, views = experiment.text("en"), Choice((*experiment.views, "build"))
    for name in names_under(text, prefix):
        pairs = (pair.partition("=") for pair in text.entries.get(f"{prefix}.{name}.set", "").split())
        changes = {control: value for control, _, value in pairs}
        view = views.read("view", changes.pop("view", views.options[0]))
        yield Stop(f"{prefix}.{name}", experiment.defaults.changed(changes), view)
