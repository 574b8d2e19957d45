"""Married women's work: whether, how many hours, and at what wage."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, cast

import numpy as np
from scipy import special

from estimators import HeckmanFit, OLSFit, inverse_mills
from estimators.limited.normal_tails import normal_density
from lessons.chapters.shared.worked_example import Findings, WorkedExample
from lessons.charts import Axis, Chart, Dot, dot_plot, scatter_with_fits
from lessons.charts.chart import padded
from lessons.charts.style import BLUE, ORANGE, PURPLE, SKY
from lessons.data import Report, example_table, fit_model
from lessons.montecarlo import BaseSettings, choice

ALL = "nwifeinc + educ + exper + expersq + age + kidslt6 + kidsge6"
WAGE = "lwage ~ educ + exper + expersq"
COLOURS = {"ols_positive": ORANGE, "tobit": PURPLE, "type2": PURPLE, "type3": BLUE, "observed_mean": SKY}


@dataclass(frozen=True)
class Settings(BaseSettings):
    outcome: str = choice("works", ("works", "hours", "wage"))


def fit(s: Settings) -> dict[str, Report]:
    table = example_table("mroz")
    if s.outcome == "works":
        return {model: fit_model(table, model, f"inlf ~ {ALL}") for model in ("lpm", "logit", "probit")}
    if s.outcome == "hours":
        plans = {"ols": (table, "ols"), "ols_positive": (table[table.hours > 0], "ols"), "tobit": (table, "tobit")}
        return {name: fit_model(rows, model, f"hours ~ {ALL}") for name, (rows, model) in plans.items()}
    return {
        "ols": fit_model(table, "ols", WAGE),
        "two_step": fit_model(table, "heckman", f"{WAGE}; inlf ~ {ALL}"),
        "type2": fit_model(table, "heckman-ml", f"{WAGE}; inlf ~ {ALL}"),
        "type3": fit_model(table, "tobit3", f"{WAGE}; hours ~ {ALL}"),
    }


def _dots(findings: Findings[Settings]) -> dict[str, Dot]:
    dots = {}
    for name, report in findings.reports.items():
        dots[name] = Dot.estimated(name, report.fit, "educ")
        if report.effects is not None:
            label = findings.example.text(findings.language)("labels.effect_of", model=findings.text.label(name))
            dots[f"{name}_effect"] = Dot.estimated(name, report.effects, "educ", label)
    return dots


def schooling(findings: Findings[Settings]) -> Chart:
    outcome = findings.settings.outcome
    spec = ".1f" if outcome == "hours" else ".3f"
    return dot_plot(findings.text, f"schooling_{outcome}", list(_dots(findings).values()), spec=spec, colours=COLOURS)


def fitted(findings: Findings[Settings]) -> Chart:
    reports, outcome = findings.reports, findings.settings.outcome
    if outcome == "wage":
        two_step = cast(HeckmanFit, reports["two_step"].fit)
        second, seen = two_step.second_step, two_step.selected
        mills, slope = second.X[seen, -1], second.params[-1]
        return scatter_with_fits(
            findings.text, mills, second.resid[seen] + slope * mills, {"two_step": [0, slope]}, "wage"
        )
    report = reports["probit" if outcome == "works" else "tobit"]
    X, y = report.design.exog.to_numpy(), report.design.y
    index = X @ report.fit.params[: X.shape[1]]
    grid = np.linspace(*padded(index), 80)
    chart = Chart(findings.text, outcome, Axis(padded(index)), colours=COLOURS)
    chart.points(index, y, size=5, opacity=0.4)
    if outcome == "works":
        chart.points(index, cast(OLSFit, reports["lpm"].fit).fitted, "lpm", size=4)
        chart.line(grid, special.ndtr(grid), "probit")
    else:
        ratio = grid / report.fit.params[-1]
        chart.line(grid, grid, "tobit")
        chart.line(
            grid, report.fit.params[-1] * normal_density(ratio) * (1 + ratio / inverse_mills(ratio)), "observed_mean"
        )
    return chart


def facts(findings: Findings[Settings]) -> dict[str, Any]:
    reports, text = findings.reports, findings.example.text(findings.language)
    figures = {name: dot.value for name, dot in _dots(findings).items()}
    if findings.settings.outcome == "wage":
        figures |= {f"{name}_p": float(reports[name].tests["no_selection"].p) for name in ("two_step", "type3")}
    if findings.settings.outcome == "works":
        figures["young_child"] = -findings.fact("lpm.kidslt6")
    summary = text(f"summaries.{findings.settings.outcome}", **figures)
    return {
        **figures,
        "summary": summary,
        "outcome": findings.settings.outcome,
        "women": len(example_table("mroz")),
        "workers": int(example_table("mroz").inlf.sum()),
    }


LESSON = WorkedExample[Settings](
    id="mroz",
    folder=Path(__file__).parent,
    position=101,
    model=r"\mathit{works} = 1(h^* > 0), \qquad \mathit{hours} = \max(0, h^*), "
    r"\qquad \log(\mathit{wage}) = x'\beta + \varepsilon \ \text{ if }\ h^* > 0",
    defaults=Settings(),
    fit=fit,
    terms=("educ", "exper", "expersq", "kidslt6", "age", "nwifeinc", "inverse_mills", "rho", "sigma"),
    panels=(schooling, fitted),
    facts=facts,
)
