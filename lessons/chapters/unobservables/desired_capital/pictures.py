"""A stock that chases its target, and the ridge that slow adjustment leaves."""

import numpy as np

from estimators import columns, ols
from estimators.core.arrays import Array
from lessons.chapters.shared import path_pictures
from lessons.chapters.shared.path_pictures import COLOURS, PathScene, data_of, estimates_by_path
from lessons.chapters.unobservables.desired_capital.model import GIVEN, TARGET, with_survey
from lessons.charts import Axis, Chart
from lessons.charts.chart import padded
from lessons.charts.paths import Layout, column

LAYOUT = Layout({**column(0, GIVEN, 0.95, 0.05), "gap*": (0.5, 0.5), **column(1, ["I", "S"], 0.8, 0.2)}, size=56)
SHOWN = 60


def diagram(scene: PathScene) -> Chart:
    return path_pictures.diagram(scene, LAYOUT, estimates_by_path(with_survey(data_of(scene))), "gls")


def chase(scene: PathScene) -> Chart:
    data = scene.settings.world.named(scene.sample)
    causes, stock = np.array([data[x][:SHOWN] for x in GIVEN[:2]]), data["K"][:SHOWN]
    found, time = estimates_by_path(with_survey(data_of(scene))), np.arange(1, len(stock) + 1)
    chart = Chart(scene.text, "chase", y=Axis(padded(TARGET @ causes, stock, share=0.15)), colours=COLOURS)
    chart.line(time, stock, "stock")
    chart.line(time, np.array([found[x, "gap*"] for x in GIVEN[:2]]) @ causes, "gls", width=2.5)
    chart.line(time, TARGET @ causes, "truth", width=2)
    return chart


def speeds(scene: PathScene) -> Chart:
    return path_pictures.distribution(scene, "speed", ["proxy", "ils", "gls"], 0.2)


def targets(scene: PathScene) -> Chart:
    return path_pictures.distribution(scene, "beta", ["ils", "gls"], 1.2)


def ridge(scene: PathScene) -> Chart:
    s = scene.settings
    data = s.world.named(scene.sample)
    investment, output, stock = ols(np.array([data[name] for name in "IZK"]), columns(1, data["L"])).resid

    def squares(speed: Array, beta: Array) -> Array:
        errors = investment - speed[..., None] * (beta[..., None] * output - stock)
        return np.vecdot(errors, errors) / s.shock**2

    return path_pictures.ridge_map(scene, (s.speed, TARGET[0]), (0.25, 4), squares)


def precision(scene: PathScene) -> Chart:
    return path_pictures.spread_sweep(scene, "precision", "speed", (0.06, 0.1, 0.2, 0.4, 0.8), "beta", "ils", "gls")


def ignoring_prices(scene: PathScene) -> Chart:
    return path_pictures.distribution(scene, "speed", ["accelerator", "ils"], 0.25, key="ignoring_prices")


def price_bias(scene: PathScene) -> Chart:
    costs = (0, 0.04, 0.08, 0.12, 0.2)
    return path_pictures.limit_sweep(scene, "price_bias", "cost", costs, "speed", "accelerator", "ils")
