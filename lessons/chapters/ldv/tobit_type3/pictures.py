"""The selection error, as its mean given selection and as itself."""

from estimators import inverse_mills
from lessons.chapters.ldv.selection import BETA, Sample, who_is_seen
from lessons.chapters.ldv.tobit_type3.model import TYPES, Settings, fits
from lessons.charts import Axis, Chart, draw_fit, sampling_distribution, spread_curves, sweep_chart
from lessons.charts.style import BLUE, PURPLE
from lessons.montecarlo import Scene

COLOURS = {"type2": PURPLE, "type3": BLUE}


def sample(scene: Scene[Settings, Sample]) -> Chart:
    return who_is_seen(scene.text, scene.sample, fits(scene.alone), COLOURS)


def slopes(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "beta", ["ols", *TYPES], (0.2, 1.7), colours=COLOURS)


def correlations(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "rho", TYPES, (-1, 1), colours=COLOURS)


def control(scene: Scene[Settings, Sample], estimator: str) -> Chart:
    s, drawn = scene.settings, scene.sample
    known = drawn.v if estimator == "type3" else inverse_mills(s.gamma[0] + drawn.x + s.pi * drawn.z)
    chart = Chart(scene.text, estimator, Axis((-2.5, 3.2)), Axis((-3, 3.3)), COLOURS)
    chart.points(known[drawn.seen > 0], (drawn.latent - BETA * drawn.x)[drawn.seen > 0], estimator)
    draw_fit(chart, "truth", [0, s.rho])
    return chart


def by_exclusion(scene: Scene[Settings, Sample]) -> Chart:
    curves = spread_curves("beta", Settings.sd, *TYPES)
    return sweep_chart(scene, "exclusion", "pi", (0, 0.5, 1, 2), curves, y=Axis(log=True), colours=COLOURS)
