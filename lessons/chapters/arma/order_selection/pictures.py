"""Fit against penalty in one sample, and where each rule lands over many."""

from functools import partial

import numpy as np

from lessons.chapters.arma import series_charts
from lessons.chapters.arma.order_selection import model
from lessons.chapters.arma.order_selection.model import RULES, Settings
from lessons.chapters.arma.series import Series
from lessons.charts import Axis, Chart, Curve, sweep_chart
from lessons.charts.style import BLUE, GREEN, GREY, ORANGE
from lessons.montecarlo import Scene, Simulation
from lessons.montecarlo.measures import Measured, share

COLOURS = {"aic": ORANGE, "bic": BLUE, "cut_off": GREEN, "misfit": GREY}
LAGS = 12


def hits(run: Simulation[Settings], rule: str) -> Measured:
    return share(run[rule, "order"] == run.settings.order, run[rule, "order"])


def _order_axis(s: Settings) -> Axis:
    return Axis((-0.6, s.most + 0.6), ticks={float(order): str(order) for order in range(s.most + 1)})


def criteria(scene: Scene[Settings, Series]) -> Chart:
    s = scene.settings
    # As a stack of one, a search that fails leaves a gap in the curve instead of raising an error.
    compared, orders = model.compare(scene.sample.y[None], s), np.arange(s.most + 1)
    curves = {"misfit": -2 * compared.loglik[0], "aic": compared.aic[0], "bic": compared.bic[0]}
    curves = {
        name: values - values[0] + curves["misfit"][0] - np.nanmin(curves["misfit"]) for name, values in curves.items()
    }
    top = 1.5 * max(np.nanmax(curves["bic"][s.order :]), 5)
    chart = Chart(scene.text, "criteria", _order_axis(s), Axis((-0.04 * top, top)), COLOURS)
    for name, values in curves.items():
        chart.line(orders, values, name, dash="dot" if name == "misfit" else "solid")
        if name != "misfit":
            chart.points(np.nanargmin(values), np.nanmin(values), name, size=14, opacity=1)
    chart.rule("truth", x=s.order)
    return chart


def choices(scene: Scene[Settings, Series]) -> Chart:
    s, orders = scene.settings, np.arange(scene.settings.most + 1)
    chart = Chart(scene.text, "choices", _order_axis(s), Axis((0, 1), percent=True), COLOURS)
    for shift, rule in zip((-0.27, 0, 0.27), RULES, strict=True):
        chart.bars(orders + shift, (scene.simulation[rule, "order"] == orders[:, None]).mean(axis=1), rule, 0.27)
    chart.facts["failed"] = scene.performance["aic", "order"].failed
    return chart


def cut_off(scene: Scene[Settings, Series]) -> Chart:
    s, (values, band) = scene.settings, model.correlogram(scene.sample.y, scene.settings, LAGS)
    truth = s.process.partial_autocorrelations(LAGS) if s.family == "ar" else s.process.autocorrelations(LAGS)
    return series_charts.correlogram(
        scene.text, "pacf" if s.family == "ar" else "acf", values, truth[1:], band, Axis((-0.5, 1))
    )


def hit_rates(scene: Scene[Settings, Series]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        "aic": Curve(partial(hits, rule="aic"), lambda s: s.not_overfitting(2)),
        "bic": Curve(partial(hits, rule="bic"), lambda s: s.not_overfitting(np.log(s.n))),
        "cut_off": Curve(
            partial(hits, rule="cut_off"), (lambda s: s.no_false_alarm) if scene.settings.family == "ar" else None
        ),
    }
    y = Axis((0, 1.03), percent=True)
    return sweep_chart(scene, "hit_rates", "n", (30, 60, 125, 250, 500, 1000), curves, y=y, log=True, colours=COLOURS)
