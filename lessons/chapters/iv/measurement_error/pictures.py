"""Points knocked sideways, and what noise in x and in y each do to the slope."""

from lessons.chapters.iv.measurement_error.model import ALPHA, Sample, Settings, fits
from lessons.charts import Axis, Chart, Curve, sampling_distribution, scatter_with_fits, sweep_chart
from lessons.charts.chart import padded
from lessons.charts.scatter import Lines
from lessons.charts.style import PURPLE
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import mean, median

MOVES_SHOWN = 30
VARIANCES = (0, 0.5, 1, 2, 3, 4, 5)
CENTRES: dict[str, Curve[Settings]] = {
    "ols": Curve(lambda run: mean(run["ols", "beta"]), lambda s: s.beta * s.reliability),
    "iv": Curve(lambda run: median(run["iv", "beta"]), lambda s: s.beta),
}


def smeared(scene: Scene[Settings, Sample]) -> Chart:
    sample, results = scene.sample, fits(scene.sample)
    lines: Lines = {"ols": results["ols"].params, "iv": results["iv"].params, "truth": [ALPHA, scene.settings.beta]}
    chart = scatter_with_fits(scene.text, sample.x, sample.y, lines, "smeared", {"shift": PURPLE})
    true_x, x, _, y = (variable[:MOVES_SHOWN] for variable in sample)
    chart.segments((true_x, y), (x, y), "shift", width=2, opacity=0.9)
    chart.points(x, y, "shift", size=8, opacity=1, legend=False)
    return chart


def slopes(scene: Scene[Settings, Sample]) -> Chart:
    beta = scene.settings.beta
    window = padded([0, 1.45 * beta, beta - 0.4, beta + 0.4], share=0.02)
    return sampling_distribution(scene, "beta", ["ols", "iv", "ols_true"], window)


def by_noise(scene: Scene[Settings, Sample], control: str) -> Chart:
    beta = scene.settings.beta
    y = Axis(padded([0, 1.1 * beta, beta - 0.1, beta + 0.1]))
    return sweep_chart(scene, control, control, VARIANCES, CENTRES, y=y)
