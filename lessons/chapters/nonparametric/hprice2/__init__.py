"""Air pollution and house prices, when one control may enter in any shape."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, cast

import numpy as np

from estimators import RobinsonFit, histogram, kernel_density
from lessons.chapters.shared.worked_example import Findings, WorkedExample
from lessons.charts import Axis, Chart, draw_fit
from lessons.charts.chart import padded
from lessons.charts.style import BLUE, GREEN, PURPLE
from lessons.data import FitOptions, Report, example_table, fit_model
from lessons.montecarlo import BaseSettings, choice

CONTROLS = ("lowstat", "rooms", "dist", "crime", "stratio")
COLOURS = {"robinson": PURPLE, "histogram": GREEN, "kernel_density": BLUE}


@dataclass(frozen=True)
class Settings(BaseSettings):
    smooth: str = choice("lowstat", CONTROLS[:3])
    rule: str = choice("cv", ("cv", "silverman"))


def fit(s: Settings) -> dict[str, Report]:
    table, others = example_table("hprice2"), " + ".join(name for name in CONTROLS if name != s.smooth)
    linear = f"lprice ~ lnox + {others} + {s.smooth}"
    return {
        "ols": fit_model(table, "ols", linear, FitOptions("hc1")),
        "robinson": fit_model(
            table, "robinson", f"lprice ~ lnox + {others}", FitOptions(smooth=s.smooth, bandwidth=s.rule)
        ),
        "kernel": fit_model(table, "kernel-fgls", linear, FitOptions(smooth=s.smooth, bandwidth=s.rule)),
    }


def shape(findings: Findings[Settings]) -> Chart:
    s, line = findings.settings, findings.reports["ols"].fit
    fit = cast(RobinsonFit, findings.reports["robinson"].fit)
    z, slope = fit.Z[:, 0], line.params[line.position(s.smooth)]
    centred = fit.remainder - fit.remainder.mean()
    chart = Chart(findings.text, "shape", Axis(padded(z)), Axis(padded(centred)), COLOURS)
    chart.points(z, centred, size=4, opacity=0.35)
    draw_fit(chart, "ols", [-slope * z.mean(), slope])
    grid = np.linspace(np.quantile(z, 0.01), np.quantile(z, 0.99), 80)
    curve = fit.curve(grid, bandwidth=s.rule)
    low, high = np.array(curve.conf_int()) - fit.remainder.mean()
    chart.band(grid, low, high, "robinson", 0.25)
    chart.line(grid, curve.value - fit.remainder.mean(), "robinson")
    chart.facts["name"] = findings.text(f"options.smooth.{s.smooth}")
    return chart


def prices(findings: Findings[Settings]) -> Chart:
    price, grid = example_table("hprice2").price / 1000, np.linspace(0, 58, 581)
    chart = Chart(findings.text, "prices", Axis((0, 58)), colours=COLOURS)
    chart.band(grid, 0, histogram(price, grid, width=2).value, "histogram", 0.35, legend=True)
    curve = kernel_density(price, grid, bandwidth=findings.settings.rule)
    chart.line(grid, curve.value, "kernel_density")
    chart.facts.update(h=curve.bandwidth.value[0], capped=int((price > 50).sum()))
    return chart


def facts(findings: Findings[Settings]) -> dict[str, Any]:
    return {"control": findings.settings.smooth}


LESSON = WorkedExample[Settings](
    id="hprice2",
    folder=Path(__file__).parent,
    position=101,
    model=r"\log(\mathit{price}) = \beta \log(\mathit{nox}) + x'\gamma + g(z) + \varepsilon",
    defaults=Settings(),
    fit=fit,
    terms=("lnox", *CONTROLS),
    panels=(shape, prices),
    facts=facts,
)
