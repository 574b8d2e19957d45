"""Three tests as three heights on one curve, and how often each rejects."""

from functools import partial

import numpy as np

from estimators import EstimationError
from lessons.chapters.gmm.wald_lm_lr import model
from lessons.chapters.gmm.wald_lm_lr.model import NULL, TESTS, Sample, Settings
from lessons.chapters.shared.normal_theory import chi2_critical
from lessons.charts import Axis, Chart, Curve, Dot, dot_plot, sweep_chart
from lessons.charts.chart import padded
from lessons.charts.style import GREY, SKY
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import TEST_LEVEL, rejects

COLOURS = {"rewritten": SKY, "surface": GREY}


def one_curve(scene: Scene[Settings, Sample]) -> Chart:
    chart = Chart(scene.text, "one_curve", colours=COLOURS)
    try:
        result = model.fit(scene.sample)
        tests = model.both_writings(result, scene.settings)[0]
    except EstimationError:
        chart.remarks.append(scene.text("unsolved"))
        chart.marker((NULL, 0), "neutral", legend=False)
        return chart
    best, wald, lm, distance = float(result.params[0]), *(float(t.stat) for t in (tests.wald, tests.lm, tests.distance))
    slope = float(np.diff(result.objective_at([[NULL - 1e-5], [NULL + 1e-5]]))[0]) / 2e-5
    lm_best, gap = NULL - 2 * lm / slope, best - NULL
    window = padded([NULL, best, np.median([NULL, lm_best, NULL + 2.5 * gap])], share=0.3)
    grid, beside = np.linspace(*window, 161), 0.025 * (window[1] - window[0]) * np.sign(gap)
    chart.x, chart.y = Axis(window), Axis(padded([0, wald, distance, distance - lm], share=0.22))

    chart.line(grid, result.objective_at(grid[:, None]) - result.objective, "surface", width=5)
    chart.line(grid, wald * ((grid - best) / gap) ** 2, "wald", dash="dot", width=2, legend=False)
    chart.line(
        grid, distance - lm + lm * ((grid - lm_best) / (NULL - lm_best)) ** 2, "lm", dash="dot", width=2, legend=False
    )
    heights = {
        "wald": (NULL - beside, 0, wald),
        "distance": (NULL, 0, distance),
        "lm": (lm_best, distance - lm, distance),
    }
    for name, (place, low, high) in heights.items():
        chart.line([place, place], [low, high], name, width=5)
    chart.line([NULL, lm_best], [distance, distance], "lm", width=1, legend=False)
    chart.line([NULL - beside, best], [0, 0], "neutral", width=1, legend=False)
    chart.x = Axis(window, ticks={NULL: f"H₀: {NULL}", best: f"{scene.text.label('estimate')} {best:.2f}"})
    return chart


def statistics(scene: Scene[Settings, Sample]) -> Chart:
    values = {name: float(scene.simulation.tests[name].stat[scene.draw]) for name in TESTS}
    dots = [Dot(name, value, 0, value) for name, value in values.items()]
    chart = dot_plot(
        scene.text,
        "statistics",
        dots,
        spec=".2f",
        include=(0, 1.3 * chi2_critical(1), 1.1 * np.nanmax([0, *values.values()])),
        colours=COLOURS,
    )
    chart.rule("nominal", x=chi2_critical(1), legend=False)
    return chart


def _rates(
    scene: Scene[Settings, Sample], key: str, control: str, values: tuple[float, ...], top: float, **held: float
) -> Chart:
    curves = {name: Curve[Settings](partial(rejects, test=name)) for name in TESTS}
    y = Axis((0, top), percent=True)
    chart = sweep_chart(scene, key, control, values, curves, y=y, log=control == "n", held=held, colours=COLOURS)
    chart.rule("nominal", y=TEST_LEVEL, legend=False)
    return chart


def size_by_writing(scene: Scene[Settings, Sample]) -> Chart:
    return _rates(scene, "writing", "bend", (-8, -4, 0, 4, 8), 0.35, beta=NULL)


def size_by_n(scene: Scene[Settings, Sample]) -> Chart:
    return _rates(scene, "size", "n", (20, 40, 100, 250, 600), 0.35, beta=NULL)


def power(scene: Scene[Settings, Sample]) -> Chart:
    reach = min(0.5, 4 / float(np.sqrt(scene.settings.n * model.information(NULL))))
    chart = _rates(scene, "power", "beta", tuple((NULL + reach * np.linspace(-1, 1, 9)).round(3)), 1.03)
    fine = scene.variants("beta", NULL + reach * np.linspace(-1, 1, 61))
    chart.line([s.beta for s in fine], [s.power for s in fine], "theory", width=2)
    return chart
