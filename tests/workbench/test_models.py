"""Every model, from its menus to its plots and readings."""

import numpy as np
import pandas as pd
import pytest

from lessons.chapters import COURSE, experiments
from lessons.charts.report_tables import estimate_tables
from lessons.data import MODELS, FitOptions, fit_model
from lessons.text import LANGUAGES
from lessons.workbench import menus, workbench_text
from lessons.workbench.menus import MENU_OF, MENUS
from lessons.workbench.pictures import pictures
from lessons.workbench.readings import EXPLAINED, findings, lesson_behind

HOSTILE = "<b>`x` [円]"
X, W, Z, Q, COMMON, *NOISE = np.random.default_rng(1).normal(size=(10, 300))
LATENT = X + W + COMMON
UTILITY = (X + NOISE[3]).reshape(-1, 6)
TABLE = pd.DataFrame(
    {
        **{
            HOSTILE: X,
            "w": W,
            "z": Z,
            "q": Q,
            "group": list("abc") * 100,
            "unit": np.arange(300) // 6,
            "time": np.arange(300) % 6,
        },
        **{"y": LATENT + NOISE[0], "y2": LATENT + Z + Q + NOISE[1], "y3": LATENT + NOISE[2], "y4": LATENT + NOISE[4]},
        **{
            "d": 1.0 * (X + Z + NOISE[3] > 0),
            "h": (X + Z + NOISE[3]).clip(min=0),
            "k": (X + NOISE[3]).round().clip(-1, 1),
        },
        "chosen": 1.0 * (UTILITY.max(axis=1, keepdims=True) == UTILITY).ravel(),
        "positive": np.exp(0.3 * X + 0.3 * NOISE[0]),
    }
)
ROLES = {
    **{
        "outcome": ["y"],
        "regressors": [HOSTILE, "w"],
        "endogenous": ["y2"],
        "instruments": ["z", "q"],
        "series": ["y"],
    },
    **{"selection": ["d"], "selectors": [HOSTILE, "z"], "indicators": ["y", "y3", "y4"], "causes": [HOSTILE, "w"]},
    **{"second_outcome": ["y2"], "second_regressors": ["y", "z"], "variables": [HOSTILE]},
}
OWN_ROLES = {
    **{model: {"outcome": ["d"]} for model in ("probit", "logit", "lpm")},
    **{model: {"instruments": ["z"]} for model in ("iv", "ils")},
    **{model: {"outcome": ["positive"]} for model in ("truncated", "nls-exp")},
    **{model: {"regressors": [HOSTILE]} for model in ("bounds", "known-ratio", "local-linear")},
    **{"mlogit": {"outcome": ["group"]}, "oprobit": {"outcome": ["k"]}, "tobit": {"outcome": ["h"]}},
    **{
        "conditional-logit": {"outcome": ["chosen"], "regressors": [HOSTILE, "group"]},
        "tobit3": {"selection": ["h"]},
        "var": {"variables": [HOSTILE, "y"]},
        "factor": {"variables": ["y", "y2", "y3", "y4"]},
    },
}
NEEDED = {"entity": "unit", "variance": "positive", "smooth": "z", "ratio": 1, "forecast": 3}


def fitted(model, **options):
    given = {name: NEEDED[name] for name in menus.offered_options(model, None) if name in NEEDED}
    in_panel = {"entity", "time"} <= set(menus.offered_options(model, None))
    given |= {"time": "time"} if in_panel else {"arma": {"order": "1,0"}, "var": {"order": "1"}}.get(model, {})
    formula = menus.write_formula(model, TABLE, ROLES | OWN_ROLES.get(model, {}))
    return fit_model(TABLE, model, formula, FitOptions(**given | options))


def test_the_menus_hold_every_model_and_name_real_lessons():
    assert MENU_OF.keys() == MODELS.keys() and list(MENUS) == [page for page in COURSE if page != "foundations"]
    assert {menu.lesson for menu in MENU_OF.values()} | EXPLAINED.keys() <= experiments().keys()


@pytest.mark.parametrize("model", MODELS)
def test_each_model_has_plots_and_a_reading_of_every_diagnostic(model):
    report = fitted(model)
    for text in map(workbench_text, LANGUAGES):
        charts = pictures(report, text)
        assert 1 <= len(charts) <= 2 and any(table.rows for table in estimate_tables(report, text))
        for chart in charts:
            assert chart.title and chart.caption and HOSTILE not in chart.title + chart.caption
            assert any(np.isfinite(trace["x"] + trace["y"]).any() for trace in chart.traces)
            assert "<b>`" not in str(chart.figure().layout)
        assert all(finding.reading for finding in findings(report, model, text))
        assert text(f"models.{model}") and all(
            text(f"fit_options.{name}") for name in menus.offered_options(model, "hac")
        )
    assert all(lesson_behind(warning, model) in experiments() for warning in report.warnings)


@pytest.mark.parametrize("model", [model for model, menu in MENU_OF.items() if menu.errors])
def test_every_kind_of_standard_error_on_offer_works(model):
    for kind in MENU_OF[model].errors:
        assert np.isfinite(fitted(model, cov=kind, cluster="unit" if kind == "cluster" else None).fit.se).all()


def test_the_partial_plot_has_the_coefficient_as_its_slope():
    for model in ("ols", "fe", "re"):
        report = fitted(model)
        line = pictures(report, workbench_text("en"))[0].traces[-1]
        assert np.diff(line["y"]) / np.diff(line["x"]) == pytest.approx(report.fit.params[-2], rel=1e-4)


def test_fitted_chances_of_several_outcomes_come_true():
    for model in ("logit", "mlogit", "oprobit", "conditional-logit"):
        points = pictures(fitted(model), workbench_text("en"))[0].traces[-1]
        assert (np.abs(points["y"] - points["x"]) < 2 * points["error_y"]["array"] + 0.01).all()


def test_a_worrying_diagnostic_leads_to_its_lesson():
    noisy = TABLE.assign(y=TABLE.y * TABLE.positive**3)
    found = {f.label: f for f in findings(fit_model(noisy, "ols", "y ~ positive"), "ols", workbench_text("en"))}
    assert found["Breusch–Pagan"].lesson == "heteroskedasticity" and "use robust" in found["Breusch–Pagan"].reading
    weak = fit_model(TABLE, "2sls", "y ~ [w ~ z]")
    assert lesson_behind(weak.warnings[0], "2sls") == "weak-instruments"


def test_text_becomes_categories_in_the_open_and_a_stray_word_never():
    table = TABLE.assign(w=["oops", *map(str, W[1:])])
    assert menus.write_formula("ols", table, {"outcome": ["y"], "regressors": ["group", "w"]}) == "y ~ C(group) + w"
    assert menus.write_formula("2sls", table, {"outcome": ["y"]}) == ""
