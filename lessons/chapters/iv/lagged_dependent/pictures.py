"""Which lagged variables today's error is correlated with, and where that sends each estimator."""

from lessons.chapters.iv.lagged_dependent.model import Sample, Settings, fits
from lessons.charts import Axis, Chart, Curve, sampling_distribution, scatter_with_fits, sweep_chart
from lessons.charts.chart import around
from lessons.charts.style import BLUE, ORANGE
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import median

COLOURS = {"iv_own_lag": ORANGE, "lagged_y": ORANGE, "lagged_x": BLUE}
LAGS = range(1, 7)


def sample(scene: Scene[Settings, Sample]) -> Chart:
    s, (x, _, y) = scene.settings, scene.sample
    lines = {name: fit.params[::2] for name, fit in fits(scene.sample).items() if name != "iv_own_lag"}
    return scatter_with_fits(scene.text, y[1:-1], y[2:] - s.beta * x[2:], {**lines, "truth": [0, s.gamma]})


def slopes(scene: Scene[Settings, Sample]) -> Chart:
    window = around(scene.settings.gamma, 0.55)
    chart = sampling_distribution(scene, "gamma", ["ols", "iv", "iv_own_lag"], window, colours=COLOURS)
    chart.rule("ols", x=scene.settings.ols_limit, legend=False)
    return chart


def candidates(scene: Scene[Settings, Sample]) -> Chart:
    s, (x, u, y) = scene.settings, scene.block
    chart = Chart(scene.text, "candidates", y=Axis(around(0, 1)), colours=COLOURS)
    theory = {"lagged_y": [s.covariance(lag) / s.var_y**0.5 for lag in LAGS], "lagged_x": [0.0] * len(LAGS)}
    # The first period's x is not a shock of the model's, so it is left out.
    for series, variable in (("lagged_y", y / s.var_y**0.5), ("lagged_x", x)):
        simulated = [(variable[:, 1:-lag] * u[:, 1 + lag :]).mean() for lag in LAGS]
        chart.line(LAGS, theory[series], series, legend=False)
        chart.points(LAGS, simulated, series, size=11, opacity=1)
    return chart


def by_persistence(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        "ols": Curve(lambda run: median(run["ols", "gamma"]), lambda s: s.ols_limit),
        "iv": Curve(lambda run: median(run["iv", "gamma"]), lambda s: s.gamma),
    }
    return sweep_chart(scene, "by_persistence", "rho", (-0.8, -0.5, -0.25, 0, 0.3, 0.6, 0.9), curves)
