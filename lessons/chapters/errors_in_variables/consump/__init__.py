"""How far measurement error could move the response of US consumption to income."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from estimators import known_ratio
from lessons.chapters.shared.path_pictures import COLOURS
from lessons.chapters.shared.worked_example import Findings, WorkedExample
from lessons.charts import Axis, Chart, scatter_with_fits
from lessons.charts.style import GREEN
from lessons.data import FitOptions, Report, example_table, fit_model
from lessons.montecarlo import BaseSettings, choice

INSTRUMENTS = {"growth": "gy_1 + gc_1 + r3_1", "older": "gy_2 + gc_2 + r3_2"}
SIDES = ("direct", "reverse")


@dataclass(frozen=True)
class Settings(BaseSettings):
    series: str = choice("growth", ("growth", "older", "levels"))

    @property
    def names(self) -> tuple[str, str]:
        return ("lc", "ly") if self.series == "levels" else ("gc", "gy")


def fit(s: Settings) -> dict[str, Report]:
    y, x = s.names
    table = example_table("consump").dropna(subset=INSTRUMENTS.get(s.series, x).split(" + "))
    reports = {
        "bounds": fit_model(table, "bounds", f"{y} ~ {x}"),
        "known_ratio": fit_model(table, "known-ratio", f"{y} ~ {x}", FitOptions(ratio=1)),
    }
    if s.series in INSTRUMENTS:
        reports["auxiliary"] = fit_model(table, "auxiliary", f"{y} ~ [{x} ~ {INSTRUMENTS[s.series]}]")
    return reports


def lines(findings: Findings[Settings]) -> Chart:
    report = findings.reports["bounds"]
    x, y = report.design.exog.to_numpy()[:, -1], report.design.y.to_numpy()
    fits = dict(zip(SIDES, report.fit.params.reshape(2, 2), strict=True))
    return scatter_with_fits(
        findings.text, x, y, fits, "levels" if findings.settings.series == "levels" else "growth", COLOURS
    )


def by_ratio(findings: Findings[Settings]) -> Chart:
    reports, ratios, name = findings.reports, np.geomspace(0.01, 100, 61), findings.settings.names[1]
    exog = reports["bounds"].design.exog.to_numpy()
    fit = known_ratio(reports["bounds"].design.y, exog[:, :1], exog[:, 1:], ratios)
    x = Axis((0.01, 100), log=True, ticks={10.0**power: f"{10.0**power:g}" for power in range(-2, 3)})
    chart = Chart(findings.text, "by_ratio", x, Axis((0.35, 1.3)), {**COLOURS, "auxiliary": GREEN})
    lower, upper = fit.conf_int()
    chart.band(ratios, lower[:, 1], upper[:, 1], "known_ratio")
    chart.line(ratios, fit.params[:, 1], "known_ratio")
    for side in SIDES:
        chart.rule(side, y=findings.fact(f"bounds.{side}:{name}"))
    if "auxiliary" in reports:
        chart.rule("auxiliary", y=findings.fact(f"auxiliary.{name}"), dash="solid")
    return chart


def facts(findings: Findings[Settings]) -> dict[str, Any]:
    reports, name, text = findings.reports, findings.settings.names[1], findings.example.text(findings.language)
    sentences = [text("summaries.bounds", **{side: findings.fact(f"bounds.{side}:{name}") for side in SIDES})]
    if "auxiliary" in reports:
        slope, se = (findings.fact(f"auxiliary.{name}{figure}") for figure in ("", ".se"))
        strength = next(test.stat for key, test in reports["auxiliary"].tests.items() if key.startswith("first_stage"))
        sentences.append(text("summaries.auxiliary", slope=slope, se=se, strength=strength))
    upper, upper_se = (findings.fact(f"bounds.reverse:{name}{figure}") for figure in ("", ".se"))
    return {
        "summary": text.sentences(sentences),
        "series": findings.settings.series,
        "upper": upper,
        "upper_se": upper_se,
    }


LESSON = WorkedExample[Settings](
    id="consump",
    folder=Path(__file__).parent,
    position=101,
    model=r"\Delta\log c_t = \mu + \beta\,\Delta\log y_t^* + u_t, \qquad \Delta\log y_t = \Delta\log y_t^* + \delta_t",
    defaults=Settings(),
    fit=fit,
    terms=(
        *(f"{side}:{name}" for name in ("gy", "ly") for side in SIDES),
        *("gy", "ly", "error_variance:gy", "error_variance:ly", "variance:equation", "variance:auxiliary"),
    ),
    panels=(lines, by_ratio),
    facts=facts,
)
