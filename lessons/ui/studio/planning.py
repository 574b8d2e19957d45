"""The form that describes a study, and the size of the job that it would be."""

import re
import unicodedata
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from estimators import KeiryoError
from lessons.montecarlo.controls import Choice, Range, Value
from lessons.montecarlo.runner import DEFAULT_REPS, DEFAULT_SEED, REPS, SEED
from lessons.studies import Study, study_from, written
from lessons.studies.study import pilot
from lessons.studies.study_file import FORMAT
from lessons.text import InputError, Text
from lessons.ui.elements import download, explain
from lessons.ui.studio.desk import Desk

# Their CSV has to pass through the server's memory.
MOST_DRAWS = 2_000_000
PER_ROW = 3


def plan_study(desk: Desk, text: Text) -> Study | None:
    experiment, found = desk.experiment, pilot(desk.experiment)
    controls = experiment.defaults.controls()
    left, right = st.columns([1, 1.25], border=True)
    with left:
        labels = {name: text(f"controls.{name}") for name in controls}
        swept = _choose_many(desk, "grid", text("studio.grid"), labels, text, ["n"], text("studio.grid_hint"))
        grid = {name: _choose_values(desk, name, text) for name in swept}
    with right:
        fixed = choose_fixed(desk, [name for name in controls if name not in grid], text)
    with st.container(horizontal=True):
        chosen = {
            kind: _choose_many(desk, kind, text(f"studio.{kind}"), {name: text.label(name) for name in names}, text)
            for kind, names in (("estimators", found.estimators), ("tests", found.tests))
            if names
        }
        reps = whole_number(desk, "reps", text("controls.reps"), REPS, DEFAULT_REPS, text, step=1000)
        seed = whole_number(desk, "seed", text("controls.seed"), SEED, DEFAULT_SEED, text)

    document = {"format": FORMAT, "experiment": experiment.id, "reps": reps, "seed": seed}
    try:
        study = study_from(document | chosen | {"controls": fixed, "grid": grid})
    except KeiryoError as error:
        st.error(explain(error, text.language))
        return None
    _offer(desk, study, text)
    return study


def _offer(desk: Desk, study: Study, text: Text) -> None:
    too_large = study.draws > MOST_DRAWS
    with st.container(horizontal=True, vertical_alignment="center", key="size"):
        st.button(text("studio.run"), type="primary", disabled=too_large, on_click=desk.start, args=(study,))
        download(text("studio.study_file"), f"{study.experiment.id}.toml", partial(written, study))
        st.markdown(study.describe_size(text), width="stretch")
    if too_large:
        st.warning(explain(InputError("studio_too_large", size=study.draws, most=MOST_DRAWS), text.language))


def whole_number(desk: Desk, name: str, label: str, kind: Range, default: int, text: Text, step: int = 1) -> int:
    binding = desk.bound(name, text, default)
    return int(st.number_input(label, int(kind.low), int(kind.high), step=step, width=170, **binding))


def choose_fixed(desk: Desk, names: Sequence[str], text: Text) -> dict[str, Value]:
    defaults, fixed = desk.experiment.defaults, dict[str, Any]()
    for start in range(0, len(names), PER_ROW):
        for column, name in zip(st.columns(PER_ROW, vertical_alignment="bottom"), names[start:], strict=False):
            control, label = defaults.controls()[name], text(f"controls.{name}")
            binding = desk.bound(desk.own(f"fixed:{name}"), text, getattr(defaults, name))
            if isinstance(control, Choice):
                options = _option_labels(name, control, text)
                fixed[name] = column.selectbox(label, list(options), format_func=options.__getitem__, **binding)
            elif control.whole:
                fixed[name] = column.number_input(label, int(control.low), int(control.high), **binding)
            else:
                fixed[name] = column.number_input(
                    label, control.low, control.high, step=control.step, format="%g", **binding
                )
    return fixed


def _option_labels(name: str, control: Choice, text: Text) -> dict[str, str]:
    return {option: text(f"options.{name}.{option}") for option in control.options}


def _choose_many(
    desk: Desk,
    name: str,
    label: str,
    options: dict[str, str],
    text: Text,
    default: list[str] | None = None,
    hint: str = " ",
) -> list[str]:
    binding = desk.bound(desk.own(name), text, list(options) if default is None else default)
    look: dict[str, Any] = {"placeholder": hint, "select_all": False, "wrap": True}
    return st.multiselect(label, list(options), format_func=options.__getitem__, **look, **binding)


def _choose_values(desk: Desk, name: str, text: Text) -> list[str]:
    defaults = desk.experiment.defaults
    control, label = defaults.controls()[name], text("studio.values", name=text(f"controls.{name}"))
    if isinstance(control, Choice):
        return _choose_many(desk, f"values:{name}", label, _option_labels(name, control, text), text)
    binding = desk.bound(desk.own(f"values:{name}"), text, _usual_values(control, getattr(defaults, name)))
    hint = text("studio.values_hint", low=f"{control.low:g}", high=f"{control.high:g}")
    typed = unicodedata.normalize("NFKC", st.text_input(label, max_chars=20_000, help=hint, **binding) or "")
    return re.findall(r"[^\s,;、]+", typed.replace("−", "-"))


def _usual_values(control: Range, default: float) -> str:
    if control.stops:
        values = np.minimum(default * 2 ** np.arange(4), control.high)
    else:
        values = control.low + control.step * np.round(np.linspace(0, (control.high - control.low) / control.step, 5))
    return ", ".join(dict.fromkeys(f"{round(min(value, control.high), 10) + 0:g}" for value in values.tolist()))
