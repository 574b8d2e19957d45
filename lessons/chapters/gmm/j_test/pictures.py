"""The plane of the moments: what β can absorb, and what is left for J to see."""

import numpy as np

from estimators import columns, linear_gmm
from lessons.chapters.gmm.j_test.model import BETA, Sample, Settings, fit
from lessons.charts import Axis, Chart, Curve, Dot, chi_square_tails, dot_plot, sweep_chart
from lessons.charts.chart import around
from lessons.charts.style import BLUE, GREY, ORANGE, PURPLE, VERMILLION
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import TEST_LEVEL, median, rejection

COLOURS = {
    "absorbed": VERMILLION,
    "left": PURPLE,
    "hansen_j": PURPLE,
    "reach": GREY,
    "right_df": PURPLE,
    "wrong_df": ORANGE,
    "alone": BLUE,
}
ANGLES = (0, 15, 30, 45, 60, 75, 90)


def plane(scene: Scene[Settings, Sample]) -> Chart:
    s, (Z, x, y) = scene.settings, scene.sample
    margin = 3.2 / float(np.sqrt(s.n))
    window = -margin, max(s.flaw, 0.05) + margin
    chart = Chart(scene.text, "plane", Axis(window), Axis(window, square=True), COLOURS)
    errors = scene.block.y - BETA * scene.block.x
    others = np.einsum("mil,mi->ml", scene.block.Z, errors) @ s.directions.T / s.n
    chart.points(others[:, 0], others[:, 1], size=4, opacity=0.4)

    start, slope = (s.directions @ (Z.T @ values) / s.n for values in (y - BETA * x, x))
    end = start - slope * (scene.simulation["two_step", "beta"][scene.draw] - BETA)
    chart.level_line(
        [-slope[1], slope[0]], float(slope[0] * start[1] - slope[1] * start[0]), "reach", width=1.5, legend=False
    )
    chart.line([start[0], end[0]], [start[1], end[1]], "absorbed", width=5)
    chart.line([0, end[0]], [0, end[1]], "left", width=5)
    chart.marker(start, "truth", legend=False)
    chart.marker(end, "two_step", legend=False)
    chart.points(0, 0, "theory", size=12, symbol="cross", opacity=1, legend=False)
    return chart


def one_by_one(scene: Scene[Settings, Sample]) -> Chart:
    Z, x, y = scene.sample
    dots = [
        Dot.estimated("alone", linear_gmm(y, None, columns(x), columns(z)), 0, scene.text("alone", number=j + 1))
        for j, z in enumerate(Z.T)
    ]
    dots.append(Dot.estimated("two_step", fit(scene.sample), 0))
    chart = dot_plot(scene.text, "one_by_one", dots, spec=".2f", include=around(BETA, 0.3), colours=COLOURS)
    chart.rule("truth", x=BETA)
    test = scene.simulation.tests["hansen_j"]
    chart.facts.update(j=test.stat[scene.draw], p=test.p[scene.draw])
    return chart


def null_distribution(scene: Scene[Settings, Sample]) -> Chart:
    (run,), count = scene.sweep("flaw", [0]), scene.settings.instruments
    return chi_square_tails(scene.text, run.tests["hansen_j"].stat, {"right_df": count - 1, "wrong_df": count}, COLOURS)


def power(scene: Scene[Settings, Sample], control: str, values: tuple[float, ...]) -> Chart:
    curves = {"hansen_j": Curve[Settings](lambda run: rejection(run.tests["hansen_j"]), lambda s: s.power)}
    chart = sweep_chart(
        scene, f"by_{control}", control, values, curves, y=Axis((0, 1.03), percent=True), colours=COLOURS
    )
    chart.rule("nominal", y=TEST_LEVEL, legend=False)
    return chart


def bias(scene: Scene[Settings, Sample]) -> Chart:
    curves = {"two_step": Curve[Settings](lambda run: median(run.error("two_step", "beta")), lambda s: s.bias)}
    return sweep_chart(scene, "bias", "angle", ANGLES, curves, y=Axis((-0.05, 0.68)))
