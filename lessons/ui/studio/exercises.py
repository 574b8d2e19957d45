"""Exercise data in the studio. The ids stay in the visitor's session."""

import secrets

import streamlit as st

from estimators import KeiryoError
from lessons.montecarlo.runner import SEED
from lessons.studies.exercises import exercise_files, read_students, zipped
from lessons.text import Text
from lessons.ui.elements import ProgressBar, download, explain
from lessons.ui.studio.desk import Desk
from lessons.ui.studio.planning import choose_fixed, whole_number


def show_exercises(desk: Desk, text: Text) -> None:
    experiment = desk.experiment
    st.markdown(text("exercises.introduction"))
    left, right = st.columns([1, 2], border=True)
    listing = left.text_area(
        text("exercises.students"), height=220, max_chars=50_000, **desk.bound("students", text, "")
    )
    with right:
        values = choose_fixed(desk, list(experiment.defaults.controls()), text)
        # Students can open this page too, so the seed that it starts with is not one they could guess.
        seed = whole_number(desk, "exercise_seed", text("controls.seed"), SEED, secrets.randbelow(10**9), text)
        st.caption(text("exercises.seed_note"))
    recipe = experiment.id, values, listing, seed
    try:
        if st.button(text("exercises.make"), type="primary"):
            bar = ProgressBar(text("app.working"))
            students, settings = read_students(listing or ""), experiment.defaults.changed(values)
            desk.exercises = recipe, zipped(exercise_files(experiment, settings, students, seed, bar))
            bar.clear()
    except KeiryoError as error:
        st.error(explain(error, text.language))
    if desk.exercises and desk.exercises[0] == recipe:
        st.success(text("exercises.ready", count=len(read_students(listing or ""))))
        download(text("exercises.download"), f"{experiment.id}-exercises.zip", desk.exercises[1])
