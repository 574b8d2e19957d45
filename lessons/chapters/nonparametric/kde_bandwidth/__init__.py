from pathlib import Path

from lessons.chapters.nonparametric.kde_bandwidth import model, pictures
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import coverage, mean, variance

PLACES: Checkpoints = ({}, {"shape": "spiked", "h": 0.1, "point": 0.5})
LARGE = 5000

LESSON = Experiment[model.Settings, model.Sample](
    id="kde-bandwidth",
    folder=Path(__file__).parent,
    position=3,
    model=r"\operatorname{MSE}[\hat f(x)] = \big(E[\hat f(x)] - f(x)\big)^2 + \operatorname{Var}[\hat f(x)] "
    r"\approx \tfrac14 h^4 \mu_2^2\, f''(x)^2 + \kappa f(x)/(nh)",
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
    },
    claims=(
        Claim(
            "bias",
            lambda run: mean(run.error("kernel", "density")),
            model.Settings.bias,
            at=PLACES,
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
            at=({"shape": "normal", "h": 0.15, "point": 0},),
            large_n=LARGE,
            mistake=lambda s: 2 * s.leading_bias,
        ),
        Claim(
            "leading_variance",
            lambda run: variance(run["kernel", "density"]),
            lambda s: s.leading_variance,
            when=lambda s: s.shape == "normal" and s.h * s.density < 0.005,
            at=({"shape": "normal", "h": 0.05, "point": 2},),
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
    ),
    effort=lambda s: 2 + 400 / s.n,
    questions=(
        Question(
            "optimal",
            Figure("optimal.density.coverage", {"n": 1000}),
            {"less": below(0.92), "nominal": near(0.95, 0.02), "more": above(0.98)},
            answer="less",
            view="inference",
        ),
    ),
)
