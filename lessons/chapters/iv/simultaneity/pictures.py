"""Each year's consumption shock pushes its point off the true line, at 45 degrees."""

from lessons.chapters.iv.simultaneity.model import AUTONOMOUS, Sample, Settings, fits
from lessons.charts import Axis, Chart, Curve, sampling_distribution, scatter_with_fits, sweep_chart
from lessons.charts.scatter import Lines
from lessons.charts.style import PURPLE
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import mean, median

MOVES_SHOWN = 15


def cross(scene: Scene[Settings, Sample]) -> Chart:
    s, sample = scene.settings, scene.sample
    plain, instrumented = fits(sample)
    lines: Lines = {"ols": plain.params, "2sls": instrumented.params, "truth": [AUTONOMOUS, s.mpc]}
    chart = scatter_with_fits(scene.text, sample.income, sample.consumption, lines, "cross", {"push": PURPLE})
    income, consumption = sample.income[:MOVES_SHOWN], sample.consumption[:MOVES_SHOWN]
    push = s.multiplier * sample.shock[:MOVES_SHOWN]
    chart.segments((income - push, consumption - push), (income, consumption), "push", width=2, opacity=0.9)
    chart.points(income, consumption, "push", size=9, opacity=1, legend=False)
    return chart


def slopes(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "mpc", ["ols", "2sls"], (scene.settings.mpc - 0.3, 1))


def by_shock_size(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        "ols": Curve(lambda run: mean(run["ols", "mpc"]), lambda s: s.ols_limit),
        "2sls": Curve(lambda run: median(run["2sls", "mpc"]), lambda s: s.mpc),
    }
    y = Axis((scene.settings.mpc - 0.1, 1.02))
    chart = sweep_chart(scene, "by_shock_size", "sigma", (0.25, 0.75, 1.25, 2, 3, 4), curves, y=y)
    chart.rule("nominal", y=1, legend=False)
    return chart


def instrument(scene: Scene[Settings, Sample]) -> Chart:
    sample = scene.sample
    spending = sample.investment + sample.government
    s = scene.settings
    line = {"truth": [s.multiplier * AUTONOMOUS, s.multiplier]}
    return scatter_with_fits(scene.text, spending, sample.income, line, "instrument")
