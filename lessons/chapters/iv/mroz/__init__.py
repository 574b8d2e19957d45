"""Married women's return to schooling, with their parents' schooling as instruments."""

from dataclasses import dataclass
from pathlib import Path
from typing import cast

from estimators import IVFit, ols
from lessons.chapters.iv.schooling import returns, surplus_test, three_fits
from lessons.chapters.shared.worked_example import Findings, WorkedExample
from lessons.charts import Chart, scatter_with_fits
from lessons.data import Report, example_table
from lessons.montecarlo import BaseSettings, choice

INSTRUMENTS = {
    "parents": "motheduc + fatheduc",
    "mother": "motheduc",
    "father": "fatheduc",
    "family": "motheduc + fatheduc + huseduc",
}


@dataclass(frozen=True)
class Settings(BaseSettings):
    instruments: str = choice("parents", tuple(INSTRUMENTS))
    cov: str = choice("classical", ("classical", "hc1"))


def fit(s: Settings) -> dict[str, Report]:
    return three_fits(example_table("mroz"), "exper + expersq", INSTRUMENTS[s.instruments], s.cov)


def first_stage(findings: Findings[Settings]) -> Chart:
    sample = cast(IVFit, findings.reports["2sls"].fit).sample
    predicted, actual = (ols(variable[:, 0], sample.exog).resid for variable in (sample.endog_fitted, sample.endog))
    return scatter_with_fits(findings.text, predicted, actual, {"fitted": [0, 1]}, "first_stage")


LESSON = WorkedExample[Settings](
    id="mroz",
    folder=Path(__file__).parent,
    position=101,
    model=r"\log(\mathit{wage}) = \beta_0 + \beta_1 \mathit{exper} "
    r"+ \beta_2 \mathit{exper}^2 + \beta_3 \mathit{educ} + u",
    defaults=Settings(),
    fit=fit,
    terms=("educ", "exper", "expersq", "Intercept"),
    panels=(returns, first_stage),
    facts=lambda findings: {"dropped": findings.reports["2sls"].design.dropped, "surplus_test": surplus_test(findings)},
)
