"""The rays of a rank-one reduced form, the ridge that its scale leaves, and the test."""

import numpy as np

from estimators import minimum_distance
from lessons.chapters.shared import path_pictures
from lessons.chapters.shared.path_pictures import COLOURS, PathScene, data_of, estimates_by_path
from lessons.chapters.unobservables.latent_identification.model import KEYS, fits, signed_by_first
from lessons.chapters.unobservables.rays import ray_chart
from lessons.charts import Chart, Pile, chi_square_tails, contour_map, histograms
from lessons.charts.chart import padded
from lessons.charts.growth import fan, rejection_growth
from lessons.charts.paths import Layout, column, path_diagram
from lessons.charts.style import BLUE, GREY, PURPLE


def diagram(scene: PathScene) -> Chart:
    s = scene.settings
    layout = Layout({**column(0, s.xs, 0.95, 0.05), "x*": (0.5, 0.6), **column(1, s.ys)})
    # The arrows carry the true values in the fit's own scale.
    scales = {**dict.fromkeys(((x, "x*") for x in s.xs), s.anchor), **{("x*", y): 1 / s.anchor for y in s.ys}}
    truth = {path: value * scales.get(path, 1) for path, value in s.world.paths.items()}
    estimates = estimates_by_path(fits(data_of(scene), s)["unit_loading"])
    return path_diagram(scene.text, layout, truth, estimates, "unit_loading", ignored=[s.bypass])


def rays(scene: PathScene) -> Chart:
    s = scene.settings
    slope = scene.simulation[KEYS[0]][scene.draw]
    return ray_chart(scene, s.xs, [s.ys[-1], "y1"], {"fitted": np.array([1, slope]), "truth": s.beta[[-1, 0]]})


def scale_ridge(scene: PathScene) -> Chart:
    s, data = scene.settings, data_of(scene)
    points = {
        name: [fit.params[0, fit.path(*path)] for path in (("x1", "x*"), ("x*", "y1"))]
        for name, fit in fits(data, s).items()
    }
    alpha, beta = (
        np.linspace(*padded([-0.1, 2.2], side, share=0.05), 70) for side in np.clip([*points.values()], -6, 6).T
    )
    # Only the product α₁β₁ can matter, so one profile gives the whole map.
    products = np.prod(points["unit_causes"]) + np.linspace(-8, 8, 65) / np.sqrt(s.n)
    along = minimum_distance(signed_by_first(s), data, fixed={"cause:x1": products}).distance
    along, products = along[np.isfinite(along)], products[np.isfinite(along)]
    heights = np.interp(np.outer(beta, alpha), products, np.sqrt(along - along.min())) ** 2
    chart = contour_map(
        scene.text, "scale", alpha, beta, heights, levels=(3.84, 15, 40), colours={"surface": GREY, **COLOURS}
    )
    for name, point in points.items():
        chart.marker(point, name)
    return chart


def loadings(scene: PathScene) -> Chart:
    run, truths = scene.simulation, list(scene.simulation.truth.values())
    piles = [
        Pile(key[0], run[key], approximate=scene.theory[key].approximate, mark=run[key][scene.draw]) for key in KEYS
    ]
    chart = histograms(
        scene.text, "loadings", piles, padded(truths, [0.35, 1.3], share=0.1), rows=True, colours=COLOURS
    )
    chart.segments((truths, [2, 1, 0]), (truths, [2.9, 1.9, 0.9]), "truth", width=2.5)
    return chart


def null_distribution(scene: PathScene) -> Chart:
    s, stat = scene.settings, scene.simulation.tests["restrictions"].stat
    degrees = {"counted": s.restrictions, "miscounted": s.causes * s.indicators}
    return chi_square_tails(scene.text, stat, degrees, {"counted": BLUE, "miscounted": PURPLE})


def power(scene: PathScene) -> Chart:
    return path_pictures.power_sweep(scene, "leak", (0, 0.1, 0.2, 0.3, 0.45, 0.6), {"restrictions": lambda s: s.power})


def convergence(scene: PathScene) -> Chart:
    return fan(scene, KEYS, COLOURS)


def rejections(scene: PathScene) -> Chart:
    return rejection_growth("restrictions", colours=COLOURS)(scene)
