"""The return to schooling under four weight matrices, the last of which borrows from an hours equation."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, cast

import numpy as np

from estimators import GMMFit
from lessons.chapters.shared.worked_example import Findings, WorkedExample
from lessons.charts import Axis, Chart, Dot, dot_plot
from lessons.charts.style import PURPLE
from lessons.data import FitOptions, Report, example_table, fit_model
from lessons.montecarlo import BaseSettings, choice

INSTRUMENTS = {
    "parents": ("motheduc", "fatheduc"),
    "family": ("motheduc", "fatheduc", "huseduc"),
    "mother": ("motheduc",),
}
WEIGHTS = {"identity": ("one-step", "identity"), "2sls": ("one-step", "2sls"), "two_step": ("two-step", "2sls")}
HOURS = "hours ~ age + kidslt6 + nwifeinc + [lwage ~ exper + expersq]"


@dataclass(frozen=True)
class Settings(BaseSettings):
    instruments: str = choice("parents", tuple(INSTRUMENTS))
    units: str = choice("years", ("years", "decades", "months"))


def _wage_equation(*instruments: str) -> str:
    return f"lwage ~ exper + expersq + [educ ~ {' + '.join(instruments)}]"


def fit(s: Settings) -> dict[str, Report]:
    table, wage = example_table("mroz"), _wage_equation(*INSTRUMENTS[s.instruments])
    table["motheduc"] *= {"years": 1, "decades": 0.1, "months": 12}[s.units]
    reports = {
        name: fit_model(table, "gmm", wage, FitOptions(method=method, weight=weight))
        for name, (method, weight) in WEIGHTS.items()
    }
    return reports | {"joint": fit_model(table, "gmm", f"{wage}; {HOURS}")}


def returns(findings: Findings[Settings]) -> Chart:
    text, table = findings.text, example_table("mroz")
    dots = [
        Dot.estimated(
            "neutral", fit_model(table, "gmm", _wage_equation(name)).fit, "educ", text("alone", name=text.label(name))
        )
        for name in INSTRUMENTS[findings.settings.instruments]
    ]
    dots += [
        Dot.estimated(name, r.fit, "lwage:educ" if name == "joint" else "educ") for name, r in findings.reports.items()
    ]
    chart = dot_plot(text, "returns", dots, spec=".4f", colours={"joint": PURPLE})
    chart.rule("nominal", x=0, legend=False)
    return chart


def compromise(findings: Findings[Settings]) -> Chart:
    design = findings.reports["2sls"].design
    X, Z = np.c_[design.exog, design.endog], np.c_[design.exog, design.instruments]
    names, places = [*design.exog.columns, *design.instruments.columns], np.arange(Z.shape[1])
    ticks = {float(place): findings.text.label(name) for place, name in zip(places, names, strict=True)}
    chart = Chart(findings.text, "compromise", Axis(ticks=ticks), Axis((-1, 1)))
    for shift, name in zip((-0.27, 0, 0.27), WEIGHTS, strict=True):
        resid = design.y.to_numpy() - X @ cast(GMMFit, findings.reports[name].fit).params
        terms = Z * resid[:, None]
        chart.bars(places + shift, terms.sum(axis=0) / np.linalg.norm(terms, axis=0), name, 0.27)
    chart.rule("nominal", y=0, legend=False)
    return chart


def facts(findings: Findings[Settings]) -> dict[str, Any]:
    return {
        "has_surplus": len(INSTRUMENTS[findings.settings.instruments]) > 1,
        # A placeholder cannot hold the colon in these names.
        "joint_return": findings.fact("joint.lwage:educ"),
        "hours_f": findings.fact("joint.test.first_stage_f:hours:lwage.stat"),
    }


LESSON = WorkedExample[Settings](
    id="mroz",
    folder=Path(__file__).parent,
    position=101,
    model=r"E\big[z\, (\log \mathit{wage} - \beta_0 - \beta_1 \mathit{exper} - \beta_2 \mathit{exper}^2 "
    r"- \beta_3 \mathit{educ})\big] = 0",
    defaults=Settings(),
    fit=fit,
    terms=("educ", "exper", "expersq", "Intercept", "lwage:educ", "hours:lwage"),
    panels=(returns, compromise),
    facts=facts,
)
