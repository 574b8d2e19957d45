"""The theory behind the path models, held against closed forms, and what their pictures show."""

import itertools
import re

import numpy as np
import pytest

from estimators import Latent, PathModel, mimic
from lessons.chapters import COURSE, experiments
from lessons.chapters.shared.path_theory import distance_limits, instrumented_limits, likelihood_limits
from lessons.chapters.shared.path_world import World, into, out_of, variances
from lessons.montecarlo import Scene, Streams

NEW = [*COURSE["unobservables"].experiments, *COURSE["errors-in-variables"].experiments]
TWO = PathModel({"x*": Latent(["z", "w"], ["y", "x"])})
WORLD = World(
    ["z", "w"],
    into("x*", z=0.6, w=0.8) | out_of("x*", y=2, x=1) | variances(y=0.3, x=0.5) | {("x*", "x*"): 0.4},
    {("z", "w"): 0.25},
)


def scene(name, **changes):
    experiment = experiments()[name]
    return Scene(experiment, experiment.defaults.changed(changes), reps=250)


def chips(chart):
    return [re.sub("<.*?>", "", note["text"]) for note in chart.annotations if "bgcolor" in note]


def test_a_world_draws_the_moments_that_it_states():
    data = WORLD.named(WORLD.draw(Streams(1, 0), 2000))
    seen = np.cov([np.ravel(values) for values in data.values()])
    assert seen == pytest.approx(WORLD.covariance(list(data)), rel=0.01)
    assert WORLD.covariance(["y", "x"])[0, 1] == pytest.approx(2 * (1.24 + 0.4))


def test_with_two_indicators_every_theory_gives_the_variance_of_iv():
    free = [path for path in WORLD.paths if path not in TWO.anchors]
    found = (
        distance_limits(WORLD, TWO)["x*", "y"],
        distance_limits(WORLD, TWO, np.eye(2))["x*", "y"],
        likelihood_limits(WORLD, TWO, free)["x*", "y"],
        instrumented_limits(WORLD, {"y": ["x"]}, ["z", "w"])["x", "y"],
        instrumented_limits(WORLD, {"y": ["x"], "x": ["z", "w"]}, ["z", "w"], jointly=True)["x", "y"],
    )
    for limit in found:
        assert (limit.value, limit.root_n_sd**2) == pytest.approx((2, (0.3 + 4 * 0.5) / 1.24))


def test_the_information_on_the_loadings_adds():
    settings = experiments()["mimic"].defaults.changed({"n": 5000})
    data = {name: values[0] for name, values in settings.world.named(settings.world.draw(Streams(1, 0), 5000)).items()}
    model = PathModel.single(["y1", "y2", "y3"], ["x1", "x2", "x3"])
    ml, factor, gls = (
        np.linalg.inv(mimic(model, data, method=method).cov[:2, :2]) for method in ("ml", "factor", "gls")
    )
    assert ml == pytest.approx(factor + gls, rel=0.1)


@pytest.mark.parametrize("experiment", NEW, ids=lambda experiment: experiment.id)
def test_each_diagram_sets_estimates_by_the_truth_and_follows_the_controls(experiment):
    panel = experiment.views["samples"][0]
    shown = [chips(panel(scene(experiment.id, **changes))) for changes in ({}, *experiment.scenarios.values())]
    assert any(re.fullmatch(r"−?\d\.\d\d \| −?\d\.\d\d", chip) for chip in shown[0])
    assert any(other != shown[0] for other in shown[1:])


def test_a_heywood_case_and_a_failed_search_show_in_the_diagram_and_are_counted():
    small = scene("mimic", n=25, noise=0.1, signal=0.3)
    marks, (diagram, pile) = small.simulation.extras["heywood_ml"], small.experiment.views["samples"]
    negative, failed = (
        diagram(Scene(small.experiment, small.settings, reps=250, draw=int(np.argmax(kind))))
        for kind in (marks == 1, np.isnan(marks))
    )
    assert "Heywood" in negative.caption and any(re.match(r"σ² .* \| −", chip) for chip in chips(negative))
    assert "did not converge" in failed.caption and "0.80 | —" in chips(failed)
    assert f"Failed replications: {np.isnan(marks).sum()} (ML)" in pile(small).caption
    assert f"kept in: {(marks == 1).sum()} (ML)" in pile(small).caption


@pytest.mark.parametrize(
    ("name", "view", "panel", "broken"),
    [
        ("latent-exogenous", "ridge", 0, {"own": 0}),
        ("latent-multiple", "ridge", 0, {"rho": 0.99, "alike": 1, "n": 25}),
        ("latent-simultaneous", "ridge", 0, {"gamma25": 0}),
        ("latent-simultaneous", "ridge", 1, {"gamma14": 0}),
        ("desired-capital", "ridge", 0, {"speed": 0.02}),
        ("auxiliary-equation", "split", 1, {"beta": 0}),
        ("eiv-identification", "ridge", 0, {"link": 0}),
        ("eiv-identification", "ridge", 1, {"x3": "mismeasured"}),
        ("eiv-system", "auxiliary", 0, {"inside": 0, "outside": 0}),
    ],
)
def test_breaking_identification_opens_the_confidence_set(name, view, panel, broken):
    def rise_at_the_edge(**changes):
        heights = experiments()[name].views[view][panel](scene(name, **changes)).traces[0]["z"] ** 2
        return min(heights[[0, -1]].min(), heights[:, [0, -1]].min())

    assert rise_at_the_edge(**broken) < 5.99 < rise_at_the_edge()


def test_the_identification_check_agrees_with_the_population_moments():
    defaults = experiments()["eiv-identification"].defaults
    for *states, link in itertools.product(*3 * [("exact", "mismeasured")], (0, 0.6)):
        settings = defaults.changed({**dict(zip(("x1", "x2", "x3"), states, strict=True)), "link": link})
        for name, verdict in settings.verdicts.items():
            equation = {name: settings.system.equations[name]}
            limits = instrumented_limits(settings.world, equation, settings.system.instruments(name))
            assert verdict.alone == np.isfinite([limit.value for limit in limits.values()]).all()
