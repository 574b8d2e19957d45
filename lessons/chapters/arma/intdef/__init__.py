"""A VAR in US inflation, the federal deficit and the Treasury bill rate."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, cast

import numpy as np

from estimators import VARFit, var
from estimators.core.arrays import Array
from lessons.chapters.arma.series_charts import unit_circle
from lessons.chapters.shared.worked_example import Findings, WorkedExample
from lessons.charts import Chart
from lessons.charts.style import BLUE, GREEN, ORANGE
from lessons.data import FitOptions, Report, example_table, fit_model
from lessons.montecarlo import BaseSettings, choice, count
from lessons.montecarlo.measures import TEST_LEVEL

ORDERINGS = {"rate_last": "inf + def + i3", "rate_first": "i3 + inf + def"}
COLOURS = {"inf": ORANGE, "def": GREEN, "i3": BLUE}
HORIZON, RESAMPLES = 12, 499


@dataclass(frozen=True)
class Settings(BaseSettings):
    lags: int = count(2, 1, 3)
    shock: str = choice("inf", tuple(COLOURS))
    ordering: str = choice("rate_last", tuple(ORDERINGS))


def fit(s: Settings) -> dict[str, Report]:
    options = FitOptions(order=str(s.lags), time="year")
    return {"var": fit_model(example_table("intdef"), "var", ORDERINGS[s.ordering], options)}


def _model(findings: Findings[Settings]) -> VARFit:
    return cast(VARFit, findings.reports["var"].fit)


def _responses(model: VARFit, shock: int) -> Array:
    return model.process.impulse_responses(HORIZON, orthogonal=True)[..., shock]


def _refitted(model: VARFit) -> VARFit:
    """To series rebuilt from the first observations and resampled rows of residuals."""
    rows = np.random.default_rng(0).integers(model.nobs, size=(RESAMPLES, model.nobs))
    first = np.tile(model.y[: model.order], (RESAMPLES, 1, 1))
    # Residuals are smaller than the errors, by the degrees of freedom that the fit used.
    errors = model.resid[rows] * np.sqrt(model.nobs / model.df)
    rest = model.process.continued(first[:, ::-1].reshape(RESAMPLES, -1), model.process.intercept + errors)
    return var(np.concatenate([first, rest], axis=1), model.order)


def responses(findings: Findings[Settings]) -> Chart:
    model, steps = _model(findings), np.arange(HORIZON + 1)
    shock = model.variables.index(findings.settings.shock)
    low, high = np.quantile(_responses(_refitted(model), shock), [0.16, 0.84], axis=0)
    chart = Chart(findings.text, "responses", colours=COLOURS)
    for name in COLOURS:
        j = model.variables.index(name)
        chart.band(steps, low[:, j], high[:, j], name, 0.15)
        chart.line(steps, _responses(model, shock)[:, j], name)
    chart.rule("nominal", y=0, legend=False)
    chart.facts["resamples"] = RESAMPLES
    return chart


def eigenvalues(findings: Findings[Settings]) -> Chart:
    return unit_circle(findings.text, {"ols": _model(findings).process.eigenvalues})


def facts(findings: Findings[Settings]) -> dict[str, Any]:
    model, shock = _model(findings), findings.settings.shock
    rate = _responses(model, model.variables.index(shock))[:, model.variables.index("i3")]
    inflation, deficit = (model.granger(name, "i3").p for name in ("inf", "def"))
    return {
        "shock": findings.text.label(shock),
        "impact": rate[0],
        "later": rate[5],
        "modulus": np.abs(model.process.eigenvalues).max(),
        "coefficients": len(model.names),
        "from_inflation": inflation,
        "from_deficit": deficit,
        "inflation_predicts": bool(inflation < TEST_LEVEL),
        "deficit_predicts": bool(deficit < TEST_LEVEL),
    }


LESSON = WorkedExample[Settings](
    id="intdef",
    folder=Path(__file__).parent,
    position=102,
    model=r"y_t = c + A_1 y_{t-1} + \dots + A_p y_{t-p} + \varepsilon_t, \qquad "
    r"y_t = (\mathit{inf}_t, \mathit{def}_t, \mathit{i3}_t)'",
    defaults=Settings(),
    fit=fit,
    terms=(*(f"i3:L{lag}.{name}" for lag in (1, 2, 3) for name in COLOURS), "i3:Intercept"),
    panels=(responses, eigenvalues),
    facts=facts,
)
