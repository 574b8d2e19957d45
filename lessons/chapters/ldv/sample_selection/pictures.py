"""Who is seen, why their errors are not zero on average, and how little of λ is left without an exclusion."""

import numpy as np

from estimators import columns, inverse_mills, ols
from lessons.chapters.ldv.sample_selection.model import fits, sd
from lessons.chapters.ldv.selection import BETA, Sample, Selection, who_is_seen
from lessons.charts import Axis, Chart, Curve, sampling_distribution, scatter_with_fits, spread_curves, sweep_chart
from lessons.charts.style import BLUE, GREY, SKY
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import median


def sample(scene: Scene[Selection, Sample]) -> Chart:
    return who_is_seen(scene.text, scene.sample, fits(scene.alone)[1], {})


def slopes(scene: Scene[Selection, Sample]) -> Chart:
    return sampling_distribution(scene, "beta", ["ols", "two_step", "ml"], (0.3, 1.7))


def errors(scene: Scene[Selection, Sample]) -> Chart:
    s, drawn = scene.settings, scene.sample
    index, error, seen = s.gamma[0] + drawn.x + s.pi * drawn.z, drawn.latent - BETA * drawn.x, drawn.seen > 0
    chart = Chart(
        scene.text, "errors", Axis((-4, 4)), Axis((-3.3, 3.3)), {"unseen": GREY, "selected": SKY, "seen_mean": BLUE}
    )
    chart.points(index[~seen], error[~seen], "unseen", symbol="circle-open", size=5, opacity=0.4)
    chart.points(index[seen], error[seen], "selected", size=6, legend=False)
    grid = np.linspace(-4, 4, 80)
    chart.line(grid, s.rho * inverse_mills(grid), "seen_mean", width=4)
    chart.rule("neutral", y=0, dash="solid", legend=False)
    return chart


def collinearity(scene: Scene[Selection, Sample]) -> Chart:
    s, drawn = scene.settings, scene.sample
    x, z = drawn.x[drawn.seen > 0], drawn.z[drawn.seen > 0]
    mills = inverse_mills(s.gamma[0] + x + s.pi * z)
    line = ols(mills, columns(1, x))
    chart = scatter_with_fits(scene.text, x, mills, {"fitted": line.params}, "collinearity")
    chart.facts["r2"] = line.r2
    return chart


def by_exclusion(scene: Scene[Selection, Sample]) -> Chart:
    curves = spread_curves("beta", sd, "two_step", "ml")
    return sweep_chart(scene, "exclusion", "pi", (0, 0.25, 0.5, 1, 2), curves, y=Axis(log=True))


def by_correlation(scene: Scene[Selection, Sample]) -> Chart:
    curves: dict[str, Curve[Selection]] = {
        "two_step": Curve(lambda run: median(run.se("two_step", "beta")), Selection.two_step_sd),
        "naive": Curve(lambda run: median(run.se("naive", "beta")), lambda s: s.two_step_sd(corrected=False)),
    }
    return sweep_chart(
        scene, "correction", "rho", (0, 0.4, 0.7, 0.9), curves, y=Axis((0, 1.3 * scene.settings.two_step_sd()))
    )
