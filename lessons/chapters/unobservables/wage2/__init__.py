"""Ability behind two test scores and schooling, and what it does to the return to schooling."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lessons.chapters.shared.path_pictures import COLOURS, estimates_by_path
from lessons.chapters.shared.worked_example import Findings, WorkedExample
from lessons.charts import Chart, Dot, dot_plot
from lessons.charts.paths import Layout, column, path_diagram
from lessons.charts.style import ORANGE
from lessons.data import FitOptions, Report, example_table, fit_model
from lessons.montecarlo import BaseSettings, choice

CAUSES, SCORES = ["meduc", "feduc", "sibs"], ["IQ", "KWW", "educ"]
ABILITY = f"{' + '.join(SCORES)} ~ {' + '.join(CAUSES)}"
WAGE = "lwage ~ educ + exper + tenure"
# The diagram's boxes need shorter names than the key gives, so they have text entries of their own.
BOXES = {"meduc": "mother", "feduc": "father", "sibs": "siblings", "educ": "school", "lwage": "wage", "latent": "x*"}


@dataclass(frozen=True)
class Settings(BaseSettings):
    question: str = choice("ability", ("ability", "wage"))


def fit(s: Settings) -> dict[str, Report]:
    table = example_table("wage2").dropna(subset=CAUSES)
    if s.question == "ability":
        return {
            method: fit_model(table, "mimic", ABILITY, FitOptions(method=method)) for method in ("ml", "factor", "gls")
        }
    return {
        "ols": fit_model(table, "ols", WAGE),
        "with_iq": fit_model(table, "ols", f"{WAGE} + IQ"),
        "ml": fit_model(table, "mimic", f"lwage + {ABILITY}; {WAGE}; educ ~ exper"),
    }


def _boxes(names: list[str]) -> list[str]:
    return [BOXES.get(name, name) for name in names]


def diagram(findings: Findings[Settings]) -> Chart:
    places = {**column(-0.02, _boxes(CAUSES), 0.95, 0.05), "x*": (0.36, 0.5)}
    if findings.settings.question == "ability":
        places |= column(1, _boxes(SCORES), 0.95, 0.05)
    else:
        places |= {"IQ": (0.7, 1), "KWW": (1.02, 0.8), "wage": (1.02, 0.3), "school": (0.62, 0)}
    found = estimates_by_path(findings.reports["ml"].fit)
    paths = {(BOXES.get(source, source), BOXES.get(target, target)): value for (source, target), value in found.items()}
    shown = {path: value for path, value in paths.items() if path[0] != path[1] and path[0] in places}
    return path_diagram(findings.text, Layout(places, size=54), {("x*", "school"): 1}, shown, "ml")


def _dots(findings: Findings[Settings]) -> dict[str, Dot]:
    if findings.settings.question == "ability":
        return {name: Dot.estimated(name, report.fit, "loading:IQ") for name, report in findings.reports.items()}
    terms = {"ols": "educ", "with_iq": "educ", "ml": "lwage:educ"}
    return {name: Dot.estimated(name, findings.reports[name].fit, term) for name, term in terms.items()}


def compared(findings: Findings[Settings]) -> Chart:
    question = findings.settings.question
    spec, dots = ".2f" if question == "ability" else ".3f", list(_dots(findings).values())
    return dot_plot(findings.text, question, dots, spec=spec, colours={**COLOURS, "with_iq": ORANGE})


def facts(findings: Findings[Settings]) -> dict[str, Any]:
    test, text = findings.reports["ml"].tests["lr"], findings.example.text(findings.language)
    figures = {name: dot.value for name, dot in _dots(findings).items()} | {"lr": test.stat, "df": int(test.df[0])}
    question = findings.settings.question
    return {"question": question, "summary": text(f"summaries.{question}", **figures)}


LESSON = WorkedExample[Settings](
    id="wage2",
    folder=Path(__file__).parent,
    position=101,
    model=r"\mathit{ability} = \alpha'(\mathit{meduc}, \mathit{feduc}, \mathit{sibs}) + \varepsilon, \qquad "
    r"(\mathit{IQ}, \mathit{KWW}, \mathit{educ})' = \beta\,\mathit{ability} + u",
    defaults=Settings(),
    fit=fit,
    terms=(
        *("loading:IQ", "loading:KWW", "loading:lwage", *(f"cause:{name}" for name in CAUSES)),
        *("variance:latent", "educ", "lwage:educ", "IQ"),
    ),
    panels=(diagram, compared),
    facts=facts,
)
