"""The two regressions, and the slide towards OLS as instruments are added."""

from estimators import columns, ols
from lessons.chapters.iv.linear_iv import ALPHA, Sample, ols_limit, tsls_bias
from lessons.chapters.iv.two_stage.model import Settings, stages
from lessons.chapters.shared.processes import orthonormal_design
from lessons.charts import Axis, Chart, Curve, draw_fit, sampling_distribution, scatter_with_fits, sweep_chart
from lessons.charts.chart import around, padded
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import mean

SHOWN = slice(80)


def first_stage(scene: Scene[Settings, Sample]) -> Chart:
    s, x = scene.settings, scene.sample.x
    z, first = orthonormal_design(s.n, 1)[:, 0], stages(scene.sample, s)[0]
    chart = scatter_with_fits(scene.text, z, x, {"truth": [0, s.pi]}, "first_stage")
    chart.segments((z[SHOWN], x[SHOWN]), (z[SHOWN], first.fitted[SHOWN]), "neutral", width=1, opacity=0.5, legend=False)
    chart.points(z, first.fitted, "fitted", opacity=0.9)
    chart.facts["r2"] = first.r2
    return chart


def second_stage(scene: Scene[Settings, Sample]) -> Chart:
    s, (x, y) = scene.settings, scene.sample
    first, second = stages(scene.sample, s)
    chart = Chart(scene.text, "second_stage", Axis(padded(x)), Axis(padded(y)))
    chart.segments((x[SHOWN], y[SHOWN]), (first.fitted[SHOWN], y[SHOWN]), "neutral", width=1, opacity=0.5, legend=False)
    chart.points(x, y, opacity=0.45)
    chart.points(first.fitted, y, "fitted", opacity=0.9, legend=False)
    draw_fit(chart, "ols", ols(y, columns(1, x)).params)
    draw_fit(chart, "2sls", second.params)
    draw_fit(chart, "truth", [ALPHA, s.beta])
    return chart


def slopes(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "beta", ["ols", "2sls"], around(scene.settings.beta, 0.9))


def many_instruments(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    curve: Curve[Settings] = Curve(lambda run: mean(run.error("2sls", "beta")), lambda s: tsls_bias(s, s.instruments))
    chart = sweep_chart(scene, "many_instruments", "instruments", (3, 5, 8, 13, 20, 30, 40), {"2sls": curve})
    ols_bias = ols_limit(s, 0)
    chart.rule("ols", y=ols_bias)
    chart.rule("truth", y=0)
    chart.y = Axis(padded([0, ols_bias, -0.03, 0.03], share=0.12))
    return chart
