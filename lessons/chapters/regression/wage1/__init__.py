"""The return to schooling, and the peak of the experience profile, in a cross-section of US workers."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from estimators import Estimate, delta_method, f_test, ols
from lessons.chapters.shared.worked_example import Findings, WorkedExample
from lessons.charts import Chart, scatter_with_fits
from lessons.data import FitOptions, Report, example_table, fit_model
from lessons.montecarlo import BaseSettings, choice

EXPERIENCE = "lwage ~ educ + exper + expersq"
FORMULAS = {
    "experience": EXPERIENCE,
    "tenure": f"{EXPERIENCE} + tenure",
    "personal": f"{EXPERIENCE} + tenure + female + married",
}


@dataclass(frozen=True)
class Settings(BaseSettings):
    regressors: str = choice("experience", tuple(FORMULAS))
    cov: str = choice("classical", ("classical", "hc1", "hc3"))


def fit(s: Settings) -> dict[str, Report]:
    table, options = example_table("wage1"), FitOptions(s.cov)
    return {
        "short": fit_model(table, "ols", "lwage ~ educ", options),
        "ols": fit_model(table, "ols", FORMULAS[s.regressors], options),
    }


def peak(result: Estimate) -> Estimate:
    linear, square = result.position("exper"), result.position("expersq")
    return delta_method(result, lambda b: -b[linear] / (2 * b[square]))


def facts(findings: Findings[Settings]) -> dict[str, object]:
    result = findings.reports["ols"].fit
    top = peak(result)
    return {
        "regressors": findings.settings.regressors,
        "peak": top.params[0],
        "peak_se": top.se[0],
        "experience_f": f_test(result, ["exper", "expersq"]).stat,
    }


def added_variable(findings: Findings[Settings]) -> Chart:
    design = findings.reports["ols"].design
    others = design.exog.drop(columns="educ")
    schooling, wage = ols(design.exog["educ"], others).resid, ols(design.y, others).resid
    return scatter_with_fits(findings.text, schooling, wage, {"ols": [0, findings.fact("ols.educ")]}, "added_variable")


def profile(findings: Findings[Settings]) -> Chart:
    report = findings.reports["ols"]
    result, X = report.fit, report.design.exog
    years = np.linspace(0, X["exper"].max(), 60)
    rows = np.tile(X.mean().to_numpy(), (len(years), 1))
    rows[:, result.position("exper")], rows[:, result.position("expersq")] = years, years**2
    curve = delta_method(result, lambda b: rows @ b)

    others = (X - X.mean()).assign(exper=0, expersq=0).to_numpy()
    chart = Chart(findings.text, "profile")
    chart.points(X["exper"], report.design.y - others @ result.params, size=5, opacity=0.45)
    chart.band(years, *curve.conf_int(), "ols", 0.25)
    chart.line(years, curve.params, "ols")
    top = peak(result)
    chart.line(np.ravel(top.conf_int()), np.full(2, curve.params.max() + 0.25), "peak", width=5)
    chart.points(top.params, curve.params.max() + 0.25, "peak", size=13, opacity=1, legend=False)
    return chart


LESSON = WorkedExample[Settings](
    id="wage1",
    folder=Path(__file__).parent,
    position=101,
    model=r"\log(\mathit{wage}) = \beta_0 + \beta_1 \mathit{educ} + \beta_2 \mathit{exper} "
    r"+ \beta_3 \mathit{exper}^2 + \dots + u",
    defaults=Settings(),
    fit=fit,
    terms=("educ", "exper", "expersq", "tenure", "female", "married", "Intercept"),
    panels=(added_variable, profile),
    facts=facts,
)
