from pathlib import Path

import numpy as np

from estimators.core.arrays import Array
from estimators.core.results import critical_value
from lessons.chapters.nonparametric.kde_bandwidth import model, pictures
from lessons.chapters.nonparametric.kde_bandwidth.problems import PROBLEMS
from lessons.chapters.nonparametric.mixtures import GAUSSIAN_ROUGHNESS
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import growth_view
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, Simulation, above, below
from lessons.montecarlo.measures import Measured, coverage, mean, share_below, variance

PLACES: Checkpoints = ({}, {"shape": "spiked", "h": 0.1, "point": 0.5})
PEAK: Checkpoints = ({"shape": "normal", "h": 0.15, "point": 0},)
TAIL: Checkpoints = ({"shape": "normal", "h": 0.05, "point": 2},)
LARGE = 5000
CLOSE = 0.05


def scaled_error(run: Simulation[model.Settings], estimator: str) -> Array:
    """√(nh)(f̂ − f)."""
    return np.sqrt(run.settings.n * run.settings.bandwidth(estimator)) * run.error(estimator, "density")


def within_normal_limit(run: Simulation[model.Settings]) -> Measured:
    reach = critical_value(np.inf) * np.sqrt(GAUSSIAN_ROUGHNESS * run.settings.density)
    return share_below(np.abs(scaled_error(run, "undersmoothed")), reach)


def studentised_coverage(run: Simulation[model.Settings]) -> Measured:
    """With the theorem's standard error, √(κf̂/(nh)), in place of the experiment's."""
    reach = critical_value(np.inf) * np.sqrt(GAUSSIAN_ROUGHNESS * run["undersmoothed", "density"])
    return share_below(np.abs(scaled_error(run, "undersmoothed")) - reach, 0)


LESSON = Experiment[model.Settings, model.Sample](
    id="kde-bandwidth",
    folder=Path(__file__).parent,
    position=3,
    model=r"\operatorname{MSE}[\hat f(x)] = \big(E[\hat f(x)] - f(x)\big)^2 + \operatorname{Var}[\hat f(x)]",
    defaults=model.Settings(),
    scenarios={"narrow": {"h": 0.05}, "wide": {"h": 0.9}, "spiked": {"shape": "spiked", "n": 500}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"density": s.density},
    theory=model.theory,
    views={
        "samples": (pictures.curves, pictures.heights),
        "trade_off": (pictures.trade_off, pictures.overall),
        "choosing": (pictures.criterion, pictures.choices),
        "inference": (pictures.t_ratios, pictures.by_size),
        "growth": growth_view("density", "too_fast", "kernel", "optimal", colours=pictures.COLOURS),
    },
    claims=(
        Claim(
            "bias",
            lambda run: mean(run.error("kernel", "density")),
            model.Settings.bias,
            at=(*PLACES, {"h": 0.9}),
            mistake=lambda s: 0,
        ),
        Claim("variance", lambda run: variance(run["kernel", "density"]), model.Settings.variance, at=PLACES),
        Claim("criterion", lambda run: mean(run.extras["criterion"]), lambda s: s.mean_criterion, at=PLACES),
        # The leading terms are limits in h, so they are claimed only where h is small beside the density's features.
        Claim(
            "leading_bias",
            lambda run: mean(run.error("kernel", "density")),
            lambda s: s.leading_bias,
            when=lambda s: s.shape == "normal" and s.h <= 0.15,
            at=PEAK,
            large_n=LARGE,
            mistake=lambda s: 2 * s.leading_bias,
        ),
        Claim(
            "leading_variance",
            lambda run: variance(run["kernel", "density"]),
            lambda s: s.leading_variance,
            when=lambda s: s.shape == "normal" and s.h * s.density < 0.005,
            at=TAIL,
            large_n=LARGE,
        ),
        # At this checkpoint the two terms are of similar size, so each of them is tested.
        Claim(
            "leading_mse",
            lambda run: mean(run.error("kernel", "density") ** 2),
            lambda s: s.leading_bias**2 + s.leading_variance,
            when=lambda s: s.shape == "normal" and abs(s.point) >= 1.8 and s.h <= 0.2,
            at=({"shape": "normal", "h": 0.2, "point": 2},),
            large_n=LARGE,
            mistake=lambda s: s.leading_variance,
        ),
        Claim(
            "consistent",
            lambda run: share_below(np.abs(run.error("optimal", "density")), CLOSE),
            lambda s: 1,
            when=lambda s: s.shape == "normal",
            at=PEAK,
            large_n=LARGE,
        ),
        Claim(
            "optimal",
            lambda run: coverage(run, "optimal", "density"),
            lambda s: s.coverage("optimal"),
            large_n=LARGE,
            mistake=lambda s: COVERAGE,
        ),
        Claim(
            "undersmoothed",
            lambda run: coverage(run, "undersmoothed", "density"),
            lambda s: s.coverage("undersmoothed"),
            large_n=LARGE,
        ),
        Claim(
            "normal_limit",
            within_normal_limit,
            lambda s: COVERAGE,
            when=lambda s: s.shape == "normal" and abs(s.point) >= 1.8,
            at=TAIL,
            large_n=LARGE,
        ),
        # In the tail, the term f²/n that this standard error omits is negligible.
        Claim(
            "studentised",
            studentised_coverage,
            lambda s: COVERAGE,
            when=lambda s: s.shape == "normal" and abs(s.point) >= 1.8,
            at=TAIL,
            large_n=LARGE,
        ),
        Claim(
            "shift",
            lambda run: mean(scaled_error(run, "optimal")),
            lambda s: np.sqrt(s.n * s.best**5) * s.law.curvature(s.point) / 2,
            when=lambda s: s.shape == "normal",
            at=PEAK,
            large_n=LARGE,
            mistake=lambda s: 0,
        ),
        Claim(
            "too_fast",
            lambda run: variance(run["too_fast", "density"]),
            lambda s: GAUSSIAN_ROUGHNESS * s.density / model.FIXED_NH,
            when=lambda s: s.density > 0.1 and not s.has_edge,
            large_n=LARGE,
        ),
        Claim(
            "edge",
            lambda run: mean(run["kernel", "density"]),
            lambda s: s.density / 2,
            when=lambda s: s.has_edge and s.point == model.EDGE and s.h <= 0.1,
            at=({"shape": "edge", "point": model.EDGE, "h": 0.1},),
            large_n=500,
            mistake=lambda s: s.density,
        ),
    ),
    effort=lambda s: 2 + 400 / s.n,
    questions=(
        Question(
            "optimal",
            Figure("optimal.density.coverage", {"n": 1000, "shape": "normal"}),
            {"less": below(0.92), "nominal": (0.92, 0.98), "more": above(0.98)},
            answer="nominal",
            view="inference",
        ),
    ),
    problems=PROBLEMS,
)
