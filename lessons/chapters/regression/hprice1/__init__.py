"""House prices, where one enormous lot decides what the standard errors say."""

from dataclasses import dataclass
from pathlib import Path
from typing import cast

import numpy as np

from estimators import OLSFit
from lessons.chapters.shared.worked_example import Findings, WorkedExample, coefficient_dots
from lessons.charts import Chart
from lessons.data import FitOptions, Report, example_table, fit_model
from lessons.montecarlo import BaseSettings, choice
from lessons.montecarlo.measures import TEST_LEVEL

FORMULAS = {"levels": "price ~ lotsize + sqrft + bdrms", "logs": "lprice ~ llotsize + lsqrft + bdrms"}
LOT = 1


@dataclass(frozen=True)
class Settings(BaseSettings):
    form: str = choice("levels", tuple(FORMULAS))
    houses: str = choice("all", ("all", "trimmed"))


def fit(s: Settings) -> dict[str, Report]:
    table, formula = example_table("hprice1"), FORMULAS[s.form]
    if s.houses == "trimmed":
        table = table.drop(index=table["lotsize"].idxmax())
    robust = {kind: fit_model(table, "ols", formula, FitOptions(kind)) for kind in ("hc0", "hc3")}
    return {"ols": fit_model(table, "ols", formula), **robust, "fgls": fit_model(table, "fgls", formula)}


def facts(findings: Findings[Settings]) -> dict[str, object]:
    plain = cast(OLSFit, findings.reports["ols"].fit)
    ratios = {f"t_{name}": report.fit.tvalues[LOT] for name, report in findings.reports.items()}
    robust = bool(max(findings.reports[kind].fit.pvalues[LOT] for kind in ("hc0", "hc3")) < TEST_LEVEL)
    return {
        **ratios,
        "form": findings.settings.form,
        "robust_rejects": robust,
        "leverage": plain.leverage.max(),
        "mean_leverage": plain.leverage.mean(),
    }


def leverage(findings: Findings[Settings]) -> Chart:
    plain = cast(OLSFit, findings.reports["ols"].fit)
    sizes, top = 4 + 30 * np.sqrt(plain.leverage), int(plain.leverage.argmax())
    chart = Chart(findings.text, "leverage")
    chart.points(plain.X[:, LOT], plain.resid, size=sizes)
    chart.points(plain.X[top, LOT], plain.resid[top], "influential", size=float(sizes[top]), opacity=0.9)
    chart.rule("neutral", y=0, dash="solid", legend=False)
    chart.facts["regressor"] = findings.text.label(plain.names[LOT])
    return chart


def lot_intervals(findings: Findings[Settings]) -> Chart:
    return coefficient_dots(findings, "lot_intervals", LOT)


LESSON = WorkedExample[Settings](
    id="hprice1",
    folder=Path(__file__).parent,
    position=102,
    model=r"\mathit{price} = \beta_0 + \beta_1 \mathit{lotsize} + \beta_2 \mathit{sqrft} + \beta_3 \mathit{bdrms} + u",
    defaults=Settings(),
    fit=fit,
    terms=("lotsize", "llotsize", "sqrft", "lsqrft", "bdrms", "Intercept"),
    panels=(leverage, lot_intervals),
    facts=facts,
)
