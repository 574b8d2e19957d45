"""One equation's spare moment gives away the other's sampling error."""

import numpy as np

from lessons.chapters.moments.system_gmm.model import BETA, PI, Sample, Settings
from lessons.charts import Axis, Chart, Curve, sampling_distribution, scatter_with_fits, sweep_chart
from lessons.charts.chart import around, padded
from lessons.charts.style import GREEN, ORANGE
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import median, spread

COLOURS = {"single": ORANGE, "joint": GREEN}
SHOWN = 300


def giveaway(scene: Scene[Settings, Sample]) -> Chart:
    s, run = scene.settings, scene.simulation
    across = padded(around(s.leak, 3.3 / np.sqrt(s.n)), [0], share=0.03)
    up = padded(around(BETA, 3.6 * s.single_sd), around(s.joint_limit, 3.6 * s.joint_sd), share=0.01)
    chart = Chart(scene.text, "giveaway", Axis(across), Axis(up), COLOURS)
    for name in ("single", "joint"):
        chart.points(run.extras["spare"][:SHOWN], run[name, "beta1"][:SHOWN], name, size=6, opacity=0.6)
    # The surplus moment has variance 1 + 2 leak².
    slope = s.link / (PI * (1 + 2 * s.leak**2))
    chart.line(across, BETA + slope * (np.array(across) - s.leak), "theory", width=2, legend=False)
    chart.rule("truth", y=BETA)
    chart.facts["shown"] = min(SHOWN, run.reps)
    return chart


def first_equation(scene: Scene[Settings, Sample]) -> Chart:
    lines = {name: [0, scene.simulation[name, "beta1"][scene.draw]] for name in ("single", "joint")}
    sample = scene.sample
    return scatter_with_fits(scene.text, sample.x1, sample.y1, lines | {"truth": [0, BETA]}, "first_equation", COLOURS)


def estimates(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(
        scene, "beta1", ["single", "joint"], around(BETA, 4 * scene.settings.single_sd), colours=COLOURS
    )


def gain(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        "single": Curve(lambda run: spread(run["single", "beta1"]), lambda s: s.single_sd),
        "joint": Curve(lambda run: spread(run["joint", "beta1"]), lambda s: s.joint_sd),
    }
    y, values = Axis((0, 1.3 * scene.settings.single_sd)), (-0.95, -0.7, 0, 0.4, 0.7, 0.95)
    return sweep_chart(scene, "gain", "rho", values, curves, y=y, held={"leak": 0}, colours=COLOURS)


def contagion(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        "single": Curve(lambda run: median(run["single", "beta1"]), lambda s: BETA),
        "joint": Curve(lambda run: median(run["joint", "beta1"]), lambda s: s.joint_limit),
    }
    return sweep_chart(
        scene, "contagion", "leak", (0, 0.1, 0.2, 0.3, 0.4), curves, y=Axis(around(BETA, 0.38)), colours=COLOURS
    )
