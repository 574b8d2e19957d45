"""Young men's return to schooling, with a college nearby as the instrument."""

from dataclasses import dataclass
from pathlib import Path
from typing import cast

from estimators import IVFit, first_stage
from lessons.chapters.iv.confidence_curves import confidence_curves
from lessons.chapters.iv.schooling import returns, surplus_test, three_fits
from lessons.chapters.shared.worked_example import Findings, WorkedExample
from lessons.charts import Chart
from lessons.charts.chart import around
from lessons.data import Report, example_table
from lessons.montecarlo import BaseSettings, choice

CONTROLS = " + ".join(["exper", "expersq", "black", "smsa", "south", "smsa66", *(f"reg66{j}" for j in range(2, 10))])
INSTRUMENTS = {"four_year": "nearc4", "two_year": "nearc2", "both": "nearc2 + nearc4"}


@dataclass(frozen=True)
class Settings(BaseSettings):
    instruments: str = choice("four_year", tuple(INSTRUMENTS))
    cov: str = choice("classical", ("classical", "hc1"))


def fit(s: Settings) -> dict[str, Report]:
    return three_fits(example_table("card"), CONTROLS, INSTRUMENTS[s.instruments], s.cov)


def two_stage(findings: Findings[Settings]) -> IVFit:
    return cast(IVFit, findings.reports["2sls"].fit)


def curves(findings: Findings[Settings]) -> Chart:
    result = two_stage(findings)
    return confidence_curves(findings.text, result, around(result.params[-1], 7 * result.se[-1]))


LESSON = WorkedExample[Settings](
    id="card",
    folder=Path(__file__).parent,
    position=102,
    model=r"\log(\mathit{wage}) = \beta\, \mathit{educ} + w'\gamma + u, \qquad "
    r"\mathit{educ} = \pi\, \mathit{nearc} + w'\delta + v",
    defaults=Settings(),
    fit=fit,
    terms=("educ", "exper", "expersq", "black", "smsa", "south"),
    panels=(returns, curves),
    facts=lambda findings: {
        "extra_years": first_stage(two_stage(findings)).params[-1],
        "surplus_test": surplus_test(findings),
        "instruments": findings.settings.instruments,
    },
)
