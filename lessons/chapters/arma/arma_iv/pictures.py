"""Which lags touch the error, and the ridge that cancelling roots leave in the likelihood."""

import numpy as np

from estimators import profile_loglik
from lessons.chapters.arma.arma_iv.model import MEAN, Sample, Settings
from lessons.charts import Axis, Chart, Curve, contour_map, sampling_distribution, sweep_chart
from lessons.charts.chart import around
from lessons.charts.style import BLUE, VERMILLION
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import median

LAGS = 6
ESTIMATORS = ("ols", "iv", "ml")


def lags(scene: Scene[Settings, Sample]) -> Chart:
    s, (y, shocks) = scene.settings, scene.block
    error, x, lag = shocks[:, LAGS:] + s.theta * shocks[:, LAGS - 1 : -1], y - MEAN, np.arange(1, LAGS + 1)

    def correlation(first: np.ndarray, second: np.ndarray) -> float:
        return float((first * second).mean() / np.sqrt((first**2).mean() * (second**2).mean()))

    past = [x[:, LAGS - j : -j] for j in lag]
    ticks = {float(j): f"t − {j}" for j in lag}
    chart = Chart(
        scene.text, "lags", Axis(ticks=ticks), Axis((-1.05, 1.05)), {"with_error": VERMILLION, "with_regressor": BLUE}
    )
    chart.bars(lag - 0.18, [correlation(earlier, error) for earlier in past], "with_error", 0.36)
    chart.bars(lag + 0.18, [correlation(earlier, past[0]) for earlier in past], "with_regressor", 0.36)
    chart.rule("nominal", y=0, legend=False)
    return chart


def estimates(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "phi", ESTIMATORS, around(scene.settings.phi, 0.6))


def likelihood(scene: Scene[Settings, Sample]) -> Chart:
    s, run = scene.settings, scene.simulation
    # The grid is finest near the truth, where a long series has all its likelihood.
    offsets = 2 * np.sinh(np.linspace(-3.5, 3.5, 57)) / np.sinh(3.5)
    phi, theta = (np.unique((centre + offsets).clip(-0.99, 0.99)) for centre in (s.phi, s.theta))
    heights = profile_loglik(scene.sample.y[:2000], phi[:, None], theta[:, None, None])
    chart = contour_map(scene.text, "likelihood", phi, theta, 2 * (heights.max() - heights), "ml")
    chart.line([-1, 1], [1, -1], "nominal", dash="dot", width=2, legend=False)
    chart.points(run["ml", "phi"][scene.draw], run["ml", "theta"][scene.draw], "ml", size=12, symbol="x", opacity=1)
    chart.marker((s.phi, s.theta), "truth")
    chart.facts["used"] = min(s.n, 2000)
    return chart


def limits(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        "ols": Curve(lambda run: median(run["ols", "phi"]), lambda s: s.ols_limit),
        "iv": Curve(lambda run: median(run["iv", "phi"])),
        "ml": Curve(lambda run: median(run["ml", "phi"])),
    }
    chart = sweep_chart(scene, "limits", "theta", (-0.9, -0.6, -0.3, 0, 0.3, 0.6, 0.9), curves, y=Axis((-1, 1)))
    chart.rule("truth", y=scene.settings.phi)
    return chart
