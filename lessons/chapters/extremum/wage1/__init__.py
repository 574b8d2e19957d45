"""The mean wage as exp(x'β), by three objectives that assume three different variances."""

from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import Any, cast

import numpy as np
import pandas as pd

from estimators import Bootstrap, MLFit, bootstrap, regression_ml
from lessons.chapters.shared.worked_example import Findings, WorkedExample
from lessons.charts import Axis, Chart, Dot, dot_plot
from lessons.charts.style import BLUE, PURPLE
from lessons.data import FitOptions, Report, example_table, fit_model
from lessons.data.formula import build_design
from lessons.montecarlo import BaseSettings, choice

REGRESSORS = "educ + exper + expersq + tenure + female"
# The power of the mean to which each objective takes the SD to be proportional.
SD_POWERS = {"nls": 0.0, "poisson": 0.5, "exponential": 1.0}
COLOURS = {"poisson": BLUE, "exponential": PURPLE}
RESAMPLES, GROUPS = 499, 10


@dataclass(frozen=True)
class Settings(BaseSettings):
    family: str = choice("exponential", ("exponential", "poisson"))
    units: str = choice("dollars", ("dollars", "cents"))


@cache
def _wages(units: str) -> pd.DataFrame:
    table = example_table("wage1")
    return table.assign(wage=table["wage"] * (100 if units == "cents" else 1))


def fit(s: Settings) -> dict[str, Report]:
    table, formula = _wages(s.units), f"wage ~ {REGRESSORS}"
    return {
        "ols": fit_model(table, "ols", f"log(wage) ~ {REGRESSORS}", FitOptions("hc0")),
        "nls": fit_model(table, "nls-exp", formula, FitOptions("hc0")),
        **{family: fit_model(table, "ml", formula, FitOptions("sandwich", family=family)) for family in COLOURS},
    }


@cache
def _resampled(s: Settings) -> Bootstrap:
    design = build_design(f"wage ~ {REGRESSORS}", _wages(s.units))
    estimator = partial(regression_ml, family=s.family, names=list(design.exog.columns))
    return bootstrap(estimator, design.y, design.exog, draws=RESAMPLES)


def _chosen(findings: Findings[Settings]) -> MLFit:
    return cast(MLFit, findings.reports[findings.settings.family].fit)


def intervals(findings: Findings[Settings]) -> Chart:
    dots = [Dot.estimated(kind, _chosen(findings).with_cov(kind), "educ") for kind in ("hessian", "opg", "sandwich")]
    dots.append(Dot.estimated("pairs", _resampled(findings.settings), "educ"))
    chart = dot_plot(findings.text, "returns", dots, spec=".4f", include=(0.04, 0.13))
    chart.facts["resamples"] = RESAMPLES
    return chart


def spreads(findings: Findings[Settings]) -> Chart:
    design = findings.reports[findings.settings.family].design
    fitted = np.exp(design.exog.to_numpy() @ _chosen(findings).params)
    squares, groups = (design.y.to_numpy() - fitted) ** 2, np.array_split(fitted.argsort(), GROUPS)
    means, sds = np.array([(fitted[rows].mean(), np.sqrt(squares[rows].mean())) for rows in groups]).T
    chart = Chart(findings.text, "spreads", y=Axis((0, 1.2 * sds.max())), colours=COLOURS)
    grid = np.linspace(0.8 * means[0], 1.1 * means[-1], 40)
    for name, power in SD_POWERS.items():
        chart.line(grid, grid**power * np.sqrt(np.mean(squares / fitted ** (2 * power))), name)
    chart.points(means, sds, size=11, opacity=1)
    return chart


def facts(findings: Findings[Settings]) -> dict[str, Any]:
    model = _chosen(findings)
    errors = {kind: model.with_cov(kind).se[model.position("educ")] for kind in ("hessian", "opg", "sandwich")}
    estimate = model.params[model.position("educ")]
    return {"estimate": estimate, "bootstrap": _resampled(findings.settings).se[model.position("educ")], **errors}


LESSON = WorkedExample[Settings](
    id="wage1",
    folder=Path(__file__).parent,
    position=101,
    model=r"E(\mathit{wage} \mid x) = \exp(\beta_0 + \beta_1 \mathit{educ} + \beta_2 \mathit{exper} + "
    r"\beta_3 \mathit{exper}^2 + \beta_4 \mathit{tenure} + \beta_5 \mathit{female})",
    defaults=Settings(),
    fit=fit,
    terms=("educ", "exper", "expersq", "tenure", "female", "Intercept"),
    panels=(intervals, spreads),
    facts=facts,
)
