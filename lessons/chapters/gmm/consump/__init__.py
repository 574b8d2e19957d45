"""The consumption Euler equation on US annual data, and a regression that says why it fails."""

import contextlib
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from estimators import EstimationError, GMMFit, gmm, j_test, unpack
from estimators.core.arrays import Array
from estimators.core.results import critical_value
from lessons.chapters.shared.normal_theory import chi2_critical
from lessons.chapters.shared.worked_example import Findings, WorkedExample
from lessons.charts import Chart, Dot, contour_map, dot_plot
from lessons.data import FitOptions, Report, example_table, fit_model
from lessons.data.formula import Design, build_design
from lessons.montecarlo import BaseSettings, choice

METHODS = {"two_step": "two-step", "iterated": "iterated", "cue": "cue"}
INSTRUMENTS = {"with_income": ("gc", "r3", "gy"), "own": ("gc", "r3")}
# Finest in the middle, where the set that is not rejected is thinnest.
STRETCH = np.sinh(np.linspace(-3, 3, 161)) / np.sinh(3)
GAMMAS, BETAS = 30 * STRETCH, 0.98 * np.exp(0.6 * STRETCH)


@dataclass(frozen=True)
class Settings(BaseSettings):
    instruments: str = choice("with_income", tuple(INSTRUMENTS))
    lag: str = choice("1", ("1", "2"))


def _design(s: Settings) -> Design:
    lagged = " + ".join(f"{name}_{s.lag}" for name in INSTRUMENTS[s.instruments])
    return build_design(f"gc ~ [r3 ~ {lagged}]", example_table("consump"))


def _euler(params: Array, growth: Array, rate: Array) -> Array:
    beta, gamma = unpack(params)
    return beta * np.exp(-gamma * growth) * (1 + rate / 100) - 1


def _estimate(design: Design, method: str) -> GMMFit:
    data, Z = [design.y, design.endog["r3"]], np.c_[design.exog, design.instruments]
    return gmm(_euler, [1, 1], data, instruments=Z, method=method, names=["β", "γ"])


def fit(s: Settings) -> dict[str, Report]:
    design, reports = _design(s), {}
    for name, method in METHODS.items():
        # CUE's objective may level off without a minimum; the first panel says so.
        with contextlib.suppress(EstimationError):
            result = _estimate(design, method)
            reports[name] = Report(result, design)
            reports[name].attempt("hansen_j", partial(j_test, result))
    lagged = " + ".join(f"{name}_{s.lag}" for name in INSTRUMENTS["with_income"])
    return reports | {"linear": fit_model(example_table("consump"), "gmm", f"gc ~ [gy + r3 ~ {lagged}]", FitOptions())}


def estimates(findings: Findings[Settings]) -> Chart:
    dots = [Dot.estimated(name, findings.reports[name].fit, "γ") for name in METHODS if name in findings.reports]
    chart = dot_plot(findings.text, "estimates", dots, spec=".2f", include=(0, 2))
    chart.rule("nominal", x=0, legend=False)
    if "cue" not in findings.reports:
        chart.remarks.append(findings.text("no_cue"))
    return chart


def not_rejected(findings: Findings[Settings]) -> Chart:
    design = _design(findings.settings)
    Z = np.c_[design.exog, design.instruments]
    points = np.stack(np.meshgrid(BETAS, GAMMAS, indexing="ij"), axis=-1)
    terms = Z * _euler(points, design.y.to_numpy(), design.endog["r3"].to_numpy())[..., None]
    totals = terms.sum(axis=-2)
    heights = np.vecdot(totals, np.linalg.solve(terms.mT @ terms, totals[..., None])[..., 0])
    chart = contour_map(findings.text, "not_rejected", GAMMAS, BETAS, heights, "cue", [chi2_critical(Z.shape[1])])
    chart.marker(findings.reports["two_step"].fit.params[::-1], "two_step")
    return chart


def facts(findings: Findings[Settings]) -> dict[str, Any]:
    result = findings.reports["two_step"].fit
    return {
        "discount": result.params[0],
        "aversion": result.params[1],
        "aversion_se": result.se[1],
        "surplus": len(INSTRUMENTS[findings.settings.instruments]) - 1,
        "income_matters": bool(
            abs(findings.fact("linear.gy") / findings.fact("linear.gy.se")) > critical_value(np.inf)
        ),
        "income_f": findings.reports["linear"].tests["first_stage_f:gy"].stat,
    }


LESSON = WorkedExample[Settings](
    id="consump",
    folder=Path(__file__).parent,
    position=101,
    model=r"E\big[\, z_{t-j} \big\{ \beta\, (C_t/C_{t-1})^{-\gamma}\, (1 + r_t) - 1 \big\} \big] = 0",
    defaults=Settings(),
    fit=fit,
    terms=("β", "γ", "gy", "r3"),
    panels=(estimates, not_rejected),
    facts=facts,
)
