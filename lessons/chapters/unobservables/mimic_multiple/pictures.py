"""The plane of the loadings, and which likelihood notices when its axes turn."""

import numpy as np

from estimators import columns, ols
from estimators.core.arrays import Array
from lessons.chapters.shared import path_pictures
from lessons.chapters.shared.heywood import remark_on_heywood
from lessons.chapters.shared.path_pictures import COLOURS, PathScene, data_of, estimates_by_path
from lessons.chapters.unobservables.mimic_multiple.model import FACTORS, XS, YS, fit_paths, rotation, varimax_angle
from lessons.charts import Axis, Chart
from lessons.charts.paths import SUBSCRIPTS, Layout, column

LAYOUT = Layout({**column(-0.04, XS, 1, 0), **column(0.33, FACTORS, 0.8, 0.2), **column(1.04, YS, 1.02, -0.02)})


def diagram(scene: PathScene) -> Chart:
    fit = fit_paths(data_of(scene), "ml")
    shown = {path: value for path, value in estimates_by_path(fit).items() if path[0] != path[1]}
    chart = path_pictures.diagram(scene, LAYOUT, shown, "ml")
    chart.remarks += [scene.text("chart.heywood")] * int(fit.heywood[0])
    return chart


def _fitted_loadings(scene: PathScene) -> Array:
    found = estimates_by_path(fit_paths(data_of(scene), "ml"))
    return np.array([[found[factor, y] for factor in FACTORS] for y in YS])


def plane(scene: PathScene) -> Chart:
    truth, fitted = scene.settings.loadings, _fitted_loadings(scene)
    chart = Chart(scene.text, "plane", Axis((-0.45, 1.35)), Axis((-0.25, 1.2), square=True), COLOURS)
    for true, turned in zip(np.eye(2), rotation(varimax_angle(truth)).T, strict=True):
        chart.level_line(true, 0, "neutral", width=1.5, legend=False)
        chart.level_line(turned, 0, "exploratory")
    chart.segments((truth[:, 0], truth[:, 1]), (fitted[:, 0], fitted[:, 1]), "ml", width=1, legend=False)
    chart.points(fitted[:, 0], fitted[:, 1], "ml", size=10, opacity=1)
    chart.points(truth[:, 0], truth[:, 1], "truth", size=13, symbol="diamond-open", opacity=1)
    for y, point in zip(YS, truth, strict=True):
        chart.annotate(point, text=y.translate(SUBSCRIPTS), font={"size": 15}, showarrow=False, xshift=-20)
    return chart


def turning(scene: PathScene) -> Chart:
    """Both likelihoods as ML's loadings turn, with the error variances held and the causes refitted."""
    s, data, degrees = scene.settings, scene.settings.world.named(scene.sample), np.linspace(-45, 45, 91)
    free = ols(np.array([data[y] for y in YS]), columns(1, *(data[x] for x in XS)))
    found = estimates_by_path(fit_paths(data_of(scene), "ml"))
    turned = _fitted_loadings(scene) @ np.array([rotation(angle) for angle in np.radians(degrees)])
    omega = turned @ turned.mT + np.diag([found[y, y] for y in YS])
    chart = Chart(scene.text, "turning", Axis((-45, 45)), Axis((-1.5, 30)), COLOURS)
    chart.rule("neutral", x=0, legend=False)
    if np.isnan(omega).any():
        chart.remarks.append(scene.text("chart.no_estimate"))
        return chart
    precision, rows = np.linalg.inv(omega), free.params[:, 1:].T
    of_residuals = s.n * np.linalg.slogdet(omega).logabsdet + (precision * (free.resid @ free.resid.T)).sum((1, 2))
    # The causes are orthonormal, so each row of P is fitted to its own factor's loadings.
    own = turned.mT[:, [0, 0, 1, 1]]
    explained = np.vecdot(own @ precision, rows) ** 2 / np.vecdot(own @ precision, own)
    of_causes = s.n * (np.vecdot(rows @ precision, rows) - explained).sum(axis=-1)
    for series, heights in (("exploratory", of_residuals), ("ml", of_residuals + of_causes)):
        chart.line(degrees, heights - heights.min(), series)
    return chart


def own_loadings(scene: PathScene) -> Chart:
    estimators = ["ml", "confirmatory", "exploratory"]
    return remark_on_heywood(path_pictures.distribution(scene, "own", estimators, 0.35), scene.simulation, estimators)


def cross_loadings(scene: PathScene) -> Chart:
    return path_pictures.distribution(scene, "cross", ["ml", "exploratory"], 0.5)


def power(scene: PathScene) -> Chart:
    tests = dict.fromkeys(("lr_ml", "lr_confirmatory", "lr_exploratory"))
    return path_pictures.power_sweep(scene, "cross", (0, 0.1, 0.2, 0.4), tests)
