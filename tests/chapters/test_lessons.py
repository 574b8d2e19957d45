import itertools
import operator
import runpy

import numpy as np
import pytest

from lessons.chapters import COURSE, chapters, experiments
from lessons.chapters.own_lesson import RESERVED
from lessons.chapters.shared.worked_example import Findings
from lessons.charts.growth import SIZES
from lessons.charts.tables import claims_table, performance_tables
from lessons.charts.tables import tests_table as rejection_table
from lessons.course.links import failures
from lessons.course.theorems import theorems
from lessons.course.tour import things_to_try, tour_steps
from lessons.montecarlo import Scene
from lessons.text import LANGUAGES

LESSONS = {f"{chapter.page}/{name}": lesson for chapter in chapters() for name, lesson in chapter.lessons.items()}
EXAMPLES = {f"{chapter.page}/{example.id}": example for chapter in chapters() for example in chapter.examples}
FAILURES = [place for t in theorems().values() for item in t.text("en").assumptions for place in failures(item.text)]


def extremes(experiment):
    """The defaults and each scenario, and in a thorough run each end of each control."""
    ends = [{name: end} for name, control in experiment.defaults.controls().items() for end in control.ends]
    offered, distinct = [{}, *experiment.scenarios.values()], {}
    for changes in (*offered, *ends):
        distinct.setdefault(experiment.defaults.changed(changes), changes)
    return [
        pytest.param(experiment, c, id=f"{experiment.id}{c}", marks=() if c in offered else pytest.mark.thorough)
        for c in distinct.values()
    ]


class BriefScene(Scene):
    """Sweeps only the two ends of a control, which is where a view would break. The first stands in for the rest."""

    def sweep(self, control, values, **held):
        allowed = [getattr(settings, control) for settings in self.variants(control, values, **held)]
        first, last = super().sweep(control, [allowed[0], allowed[-1]], **held)
        return [*(len(allowed) - 1) * [first], last]


def assert_presentable(chart):
    assert chart.title and chart.caption and chart.words("x") and chart.title in chart.description
    assert any(np.isfinite(trace["z"] if "z" in trace else trace["x"] + trace["y"]).any() for trace in chart.traces)
    for axis in (chart.x, chart.y):
        assert axis.window is None or (np.isfinite(axis.window).all() and axis.window[0] != axis.window[1])


def test_the_course_has_its_fixed_ids():
    assert list(COURSE["foundations"].lessons) == ["sampling-distribution", "lln-clt", "slutsky"]
    assert list(COURSE["regression"].lessons) == [
        *("ols-sampling", "gauss-markov", "ols-consistency", "ols-tests", "delta-method"),
        *("heteroskedasticity", "autocorrelation", "spurious-regression", "wage1", "hprice1"),
    ]
    assert list(COURSE["iv"].lessons) == [
        *("endogeneity", "simultaneity", "measurement-error", "lagged-dependent", "iv-sampling"),
        *("two-stage", "weak-instruments", "wu-hausman", "mroz", "card"),
    ]
    assert list(COURSE["arma"].lessons) == [
        *("stationarity", "arma-explorer", "linear-filters", "vector-processes", "long-run-variance", "ar-estimators"),
        *("ma-estimators", "arma-iv", "order-selection", "phillips", "intdef"),
    ]
    assert list(COURSE["moments"].lessons) == [
        "method-of-moments",
        "identification",
        "gmm-weighting",
        "system-gmm",
        "mroz",
    ]
    assert list(COURSE["extremum"].lessons) == [
        *("uniform-convergence", "sandwich", "ols-ml-nls", "nonlinear-least-squares", "bootstrap", "wage1")
    ]
    assert list(COURSE["gmm"].lessons) == [
        *("efficient-gmm", "euler-equation", "estimated-weights", "wald-lm-lr", "j-test", "consump")
    ]
    assert list(COURSE["ldv"].lessons) == [
        *(
            "binary-choice",
            "multiple-choice",
            "conditional-logit",
            "truncation",
            "tobit",
            "sample-selection",
            "tobit-type3",
            "mroz",
        )
    ]
    assert list(COURSE["panel"].lessons) == [
        *("fixed-effects", "random-effects", "panel-hausman", "clustered-errors", "dynamic-panel"),
        *("panel-unit-root", "wagepan"),
    ]
    assert list(COURSE["nonparametric"].lessons) == [
        *("misspecification", "histogram-to-kernel", "kde-bandwidth", "kde-rates", "kernel-regression"),
        *("partially-linear", "single-index", "adaptive-gls", "hprice2"),
    ]
    assert list(COURSE["unobservables"].lessons) == [
        *("latent-identification", "latent-basic", "latent-exogenous", "latent-multiple", "mimic"),
        *("mimic-multiple", "latent-simultaneous", "desired-capital", "wage2"),
    ]
    assert list(COURSE["errors-in-variables"].lessons) == [
        *("permanent-income", "auxiliary-equation", "eiv-identification", "eiv-system", "expected-inflation"),
        "consump",
    ]


@pytest.mark.parametrize(("experiment", "changes"), [case for e in experiments().values() for case in extremes(e)])
def test_every_view_draws_and_exact_claims_hold_across_the_controls(experiment, changes):
    settings = experiment.defaults.changed(changes)
    scene = (BriefScene if changes else Scene)(experiment, settings, "ja", reps=40 if settings.n <= 500 else 10)
    # The growth view sets n itself, so a change in n alone would only repeat it.
    views = [panels for name, panels in experiment.views.items() if name != "growth" or changes.keys() != {"n"}]
    for panel in itertools.chain(*views):
        assert_presentable(chart := panel(scene))
        if not changes:
            # The page skips Plotly's own checks, which this makes.
            assert len(chart.figure().data) == len(chart.traces)
    for table in (*performance_tables(scene), rejection_table(scene), claims_table(scene)):
        assert all(len(row) == len(table.header) for row in table.rows)
    assert "—" not in scene.text("reading")

    claimed = any(claim.large_n is None and claim.when(settings) for claim in experiment.claims)
    cheap = experiment.effort(settings) < 5
    scene = Scene(experiment, settings, reps=250 if settings.n > 500 or not claimed else 2000 if cheap else 500)
    assert all(row.failed <= 0.6 * scene.reps * scene.theory[key].may_fail for key, row in scene.performance.items())
    exact = [verdict for verdict in experiment.verdicts(scene.simulation) if verdict.claim.large_n is None]
    assert [(verdict.claim.key, verdict.gap) for verdict in exact if not verdict.holds] == []


@pytest.mark.parametrize("experiment", experiments().values(), ids=experiments())
def test_the_charts_draw_wherever_the_text_sends_the_reader(experiment):
    first = next(iter(experiment.views))
    places = {(stop.settings, stop.view) for stop in (*tour_steps(experiment), *things_to_try(experiment))}
    places |= {(p.settings, p.parameters.get("view", first)) for p in FAILURES if p.lesson is experiment}
    # The test above draws every view at the defaults and in the scenarios.
    offered = [experiment.defaults.changed(changes) for changes in ({}, *experiment.scenarios.values())]
    for settings, view in places:
        if settings not in offered:
            scene = BriefScene(experiment, settings, reps=40 if settings.n <= 500 else 10)
            for panel in experiment.views.get(view, ()):
                assert_presentable(panel(scene))


def test_samples_without_an_estimate_are_counted_under_every_kind_of_chart():
    experiment = experiments()["ma-estimators"]
    scene = Scene(experiment, experiment.defaults, reps=250)
    alone = (np.abs(scene.simulation.extras["rho1"]) > 0.5).sum()
    swept = sum((np.abs(run.extras["rho1"]) > 0.5).sum() for run in scene.sweep("n", SIZES))
    assert f"Failed replications: {alone} (Moments)." in experiment.views["samples"][1](scene).caption
    assert f"over all points: {swept} (Moments)." in experiment.views["growth"][0](scene).caption
    assert "(Moments)." in experiment.views["precision"][0](scene).caption


@pytest.mark.parametrize("experiment", experiments().values(), ids=experiments())
def test_declarations_are_complete(experiment):
    assert 2 <= len(experiment.scenarios) <= 4
    assert not experiment.defaults.controls().keys() & RESERVED
    scene = Scene(experiment, experiment.defaults, reps=100)
    assert scene.theory.keys() == scene.simulation.estimates.keys()
    assert all(f"claims.{claim.key}" in scene.text for claim in experiment.claims)


@pytest.mark.parametrize("example", EXAMPLES.values(), ids=EXAMPLES)
def test_worked_examples_run_under_every_choice(example, pytestconfig):
    controls = example.defaults.controls()
    choices = [range(c.ends[0], c.ends[1] + 1) if getattr(c, "whole", False) else c.ends for c in controls.values()]
    combinations = list(itertools.product(*choices))
    if not pytestconfig.getoption("thorough"):
        usual = example.defaults.values().values()
        combinations = [values for values in combinations if sum(map(operator.ne, values, usual)) <= 1]
    for values, language in itertools.product(combinations, LANGUAGES):
        findings = Findings(example, example.defaults.changed(dict(zip(controls, values, strict=True))), language)
        for panel in example.panels:
            assert_presentable(panel(findings))
        assert "—" not in "".join(map(findings.text, ("headline", "source", "discussion")))


@pytest.mark.parametrize(
    ("name", "figures"),
    [
        ("iv/mroz", ["0.0614 (SE 0.0314)", "0.1075 (SE 0.0141)"]),
        ("moments/mroz", ["0.0611 (standard error 0.0332)"]),
        ("arma/phillips", ["the mean is 5.57"]),
        ("ldv/mroz", ["0.221 by logit and 0.131 by probit"]),
        ("regression/hprice1", ["3.22 with the classical", "0.29 with the robust"]),
    ],
)
def test_examples_quote_the_reference_figures(name, figures):
    text = Findings(EXAMPLES[name], EXAMPLES[name].defaults).text
    assert all(figure in text("headline") + text("discussion") for figure in figures)


@pytest.mark.parametrize("lesson", LESSONS.values(), ids=LESSONS)
def test_the_code_on_the_page_runs(lesson, capsys):
    runpy.run_path(str(lesson.folder / "example.py"))
    printed = capsys.readouterr().out
    assert any(character.isdigit() for character in printed)
    assert "nan" not in printed
