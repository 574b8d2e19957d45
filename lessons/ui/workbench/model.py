"""Step 2: a model, its variables and its options, from menus that write a formula."""

from typing import Any

import pandas as pd
import streamlit as st

from estimators import KeiryoError
from lessons.chapters import COURSE
from lessons.data import FitOptions, ReadOptions, fit_model
from lessons.data.formula.tokens import MOST_CHARACTERS
from lessons.text import Text
from lessons.ui.elements import explain
from lessons.ui.link import Pages
from lessons.ui.workbench.bench import Bench, Latest, link_to_lesson
from lessons.workbench import menus
from lessons.workbench.comparison import MOST_FITS, KeptFit, Recipe
from lessons.workbench.menus import MENU_OF, MENUS

OPTION_WIDTH = 260
STARTING_VALUES = {("arma", "order"): "1,0", ("var", "order"): "1"}


def choose_model(bench: Bench, table: pd.DataFrame, pages: Pages, text: Text) -> Recipe:
    """Returns what the menus now describe, and fits it if the button was pressed."""
    st.header(text("bench.model"), anchor=False)
    left, right = st.columns([1, 2.2], gap="large")
    with left:
        titles = {page: COURSE[page].title(text.language) for page in MENUS}
        chapter = st.selectbox(
            text("bench.chapter"), titles, format_func=titles.__getitem__, **bench.bound("chapter", text, "regression")
        )
        names = {model: text(f"models.{model}") for model in MENUS[chapter]}
        binding = bench.bound(f"model:{chapter}", text, next(iter(names)))
        model = st.pills(
            text("bench.estimator"), names, format_func=names.__getitem__, required=True, wrap=True, **binding
        )
        link_to_lesson(MENU_OF[model].lesson, pages, text)
    with right:
        formula = _choose_formula(bench, table, model, text)
        with st.container(horizontal=True, vertical_alignment="bottom"):
            options = _choose_options(bench, table, model, text)
        recipe = Recipe(str(bench.source), bench.read_as or ReadOptions(), model, formula, options)
        # The button is never disabled: a click must count even if it is what commits a typed formula.
        if st.button(text("bench.fit"), type="primary", width=160):
            _fit(bench, table, recipe, text)
    return recipe


def _choose_formula(bench: Bench, table: pd.DataFrame, model: str, text: Text) -> str:
    columns, roles, chosen = list(table.columns), MENU_OF[model].roles, {}
    for first in range(0, len(roles), 2):
        for place, role in zip(st.columns([1, 2] if len(roles) > 1 else 1), roles[first : first + 2], strict=True):
            label, prompt = text(f"roles.{role}"), text("bench.choose")
            if role in menus.SINGLE_ROLES:
                name = place.selectbox(
                    label, columns, None, placeholder=prompt, **bench.bound(f"role:{role}", text, among=columns)
                )
                chosen[role] = [] if name is None else [name]
            else:
                chosen[role] = place.multiselect(
                    label, columns, placeholder=prompt, **bench.bound(f"role:{role}", text, [], columns)
                )
    # An edited formula stands until the menus describe something new.
    written = menus.write_formula(model, table, chosen)
    if written != bench.choices.get("written"):
        bench.choices["written"] = written
        bench.choices["formula"] = written or bench.choices.get("formula", "") * (bench.choices.get("edited") is True)
        bench.choices["edited"] = bench.choices.get("edited") and not written
    binding = bench.bound("formula", text, "", then=lambda: bench.choices.update(edited=True))
    example = MENU_OF[model].template.format(**{role: role for role in roles})
    formula = st.text_input(text("bench.formula"), placeholder=example, **binding)
    st.caption(text("bench.formula_help"))
    return formula[: MOST_CHARACTERS + 1]


def _choose_options(bench: Bench, table: pd.DataFrame, model: str, text: Text) -> FitOptions:
    kinds = MENU_OF[model].errors
    cov = bench.choices.get("option:cov")
    given = {
        name: _choose_option(bench, table, model, name, text)
        for name in menus.offered_options(model, cov if cov in kinds else None)
    }
    return FitOptions(**{name: value for name, value in given.items() if value != "" and value is not False})


def _choose_option(bench: Bench, table: pd.DataFrame, model: str, name: str, text: Text) -> Any:
    """Labels carry the command line's flag, because messages name options by it."""
    label, key, columns = (
        f"{text(f'fit_options.{name}')} `--{name.replace('_', '-')}`",
        f"option:{name}",
        list(table.columns),
    )
    look: dict[str, Any] = {"width": OPTION_WIDTH, "placeholder": text("bench.default")}
    if values := MENU_OF[model].values(name):
        shown = {value: text(f"covariances.{value}") if name == "cov" else value for value in values}
        return st.selectbox(label, values, None, shown.__getitem__, **look, **bench.bound(key, text, among=values))
    if name in menus.COLUMN_OPTIONS:
        look["placeholder"] = text("bench.choose")
        return st.selectbox(label, columns, None, **look, **bench.bound(key, text, among=columns))
    if name in menus.TERM_OPTIONS:
        return menus.listed_terms(table, st.multiselect(label, columns, **look, **bench.bound(key, text, [], columns)))
    if name in menus.WHOLE_OPTIONS:
        return st.number_input(label, 0, 10_000, None, **look, **bench.bound(key, text))
    if name in menus.NUMBER_OPTIONS:
        return st.number_input(label, value=None, format="%g", **look, **bench.bound(key, text))
    if name == "collapse":
        return st.checkbox(label, **bench.bound(key, text, False))
    return st.text_input(label, **look, **bench.bound(f"{key}:{model}", text, STARTING_VALUES.get((model, name), "")))


def _fit(bench: Bench, table: pd.DataFrame, recipe: Recipe, text: Text) -> None:
    if not recipe.formula.strip():
        st.info(text("bench.incomplete"))
        return
    try:
        with st.spinner(text("bench.fitting")):
            report = fit_model(table, recipe.model, recipe.formula, recipe.options)
    except KeiryoError as problem:
        st.error(explain(problem, text.language))
        return
    bench.latest, kept = Latest(recipe, table, report), KeptFit.of(recipe, report)
    if not any(kept.repeats(other) for other in bench.kept):
        if len(bench.kept) < MOST_FITS:
            bench.kept.append(kept)
        else:
            st.warning(text("comparison.full", most=MOST_FITS))
