"""Two sources of information on one loading, and variances that come out negative."""

from functools import partial

from estimators import Latent, PathModel, columns, mimic, minimum_distance, ols
from lessons.chapters.shared import path_pictures
from lessons.chapters.shared.heywood import heywood_share, remark_on_heywood
from lessons.chapters.shared.path_pictures import COLOURS, PathScene, data_of, estimates_by_path
from lessons.chapters.unobservables.mimic.model import METHODS, MODEL, XS, YS, Settings
from lessons.charts import Axis, Chart, Curve, sweep_chart
from lessons.charts.chart import around
from lessons.charts.paths import Layout, column

LAYOUT = Layout({**column(-0.05, XS, 0.95, 0.05), "x*": (0.48, 0.5), **column(1, YS, 0.97, 0.03)})
WITHOUT_CAUSES = PathModel({"x*": Latent([], YS)})


def diagram(scene: PathScene) -> Chart:
    return path_pictures.diagram(scene, LAYOUT, estimates_by_path(mimic(MODEL, data_of(scene))), "ml")


def loadings(scene: PathScene) -> Chart:
    return remark_on_heywood(path_pictures.distribution(scene, "beta", METHODS, 0.7), scene.simulation, METHODS)


def profiles(scene: PathScene) -> Chart:
    data = data_of(scene)
    residuals = {y: ols(data[y], columns(1, *(data[x] for x in XS))).resid for y in YS}
    objectives = {
        "factor": lambda grid: mimic(WITHOUT_CAUSES, residuals, fixed={"loading:y1": grid}).deviance,
        "gls": lambda grid: minimum_distance(MODEL, data, fixed={"loading:y1": grid}).distance,
        "ml": lambda grid: mimic(MODEL, data, fixed={"loading:y1": grid}).deviance,
    }
    return path_pictures.profiles(scene, "beta", around(0.8, 0.7), objectives)


def precision(scene: PathScene) -> Chart:
    return path_pictures.spread_sweep(scene, "precision", "signal", (0.3, 0.5, 0.8, 1.3, 2), "beta", *METHODS)


def error_variances(scene: PathScene) -> Chart:
    chart = path_pictures.distribution(scene, "theta", ["ml", "factor"], 1, key="variances")
    (left, _), (low, high) = chart.x.window or (0, 0), chart.y.window or (0, 0)
    chart.band([min(left, 0), 0], low, high, "impossible", 0.12, legend=True)
    return chart


def heywood(scene: PathScene) -> Chart:
    curves = {method: Curve[Settings](partial(heywood_share, estimator=method)) for method in ("ml", "factor")}
    sizes = (25, 50, 100, 200, 400)
    return sweep_chart(scene, "heywood", "n", sizes, curves, y=Axis((0, 0.6), percent=True), log=True, colours=COLOURS)
