from functools import partial
from pathlib import Path

from lessons.chapters.nonparametric.kde_rates import model, pictures
from lessons.chapters.nonparametric.kde_rates.problems import PROBLEMS
from lessons.chapters.shared.usual_claims import averages
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, above, near
from lessons.montecarlo.measures import variance

DIMENSIONS: Checkpoints = ({"d": 1}, {"d": 4})

LESSON = Experiment[model.Settings, model.Sample](
    id="kde-rates",
    folder=Path(__file__).parent,
    position=4,
    model=r"\hat f(0) = \frac{1}{nh^d} \sum_{i=1}^n \prod_{j=1}^d K\!\left(\frac{x_{ij}}{h}\right), \qquad "
    r"h^* \propto n^{-1/(d+4)}, \qquad \operatorname{MSE} \propto n^{-4/(d+4)}",
    defaults=model.Settings(),
    scenarios={"one": {"d": 1}, "six": {"d": 6}, "six_large": {"d": 6, "n": 2000}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"relative": 1},
    theory=model.theory,
    views={
        "samples": (pictures.neighbours, pictures.heights),
        "growth": (pictures.closing_in, pictures.by_size),
        "curse": (pictures.by_dimension, pictures.needed),
    },
    claims=(
        averages("mean", ("kernel", "relative"), lambda s: s.mean("kernel"), at=DIMENSIONS, mistake=lambda s: 1),
        Claim(
            "variance", lambda run: variance(run["kernel", "relative"]), lambda s: s.variance("kernel"), at=DIMENSIONS
        ),
        Claim(
            "rmse",
            partial(pictures.error, estimator="kernel"),
            lambda s: s.rmse("kernel"),
            at=({"d": 1}, {"d": 1, "n": 1600}),
            mistake=lambda s: s.rmse("ml"),
        ),
        # With almost no neighbours the mean rests on rare draws, and its MCSE cannot be estimated.
        averages(
            "frozen",
            ("frozen", "relative"),
            lambda s: (1 + s.h**2) ** (-s.d / 2),
            when=lambda s: s.variance("frozen") < 1,
            at=DIMENSIONS,
        ),
        Claim("parametric", partial(pictures.error, estimator="ml"), lambda s: s.rmse("ml"), large_n=1000),
    ),
    effort=lambda s: 1.5 * s.d,
    questions=(
        Question(
            "six",
            Figure("kernel.relative.rmse", {"d": 6, "n": 800}),
            {"half": near(0.5, 0.1), "fifth": (0.7, 0.92), "same": above(0.96)},
            answer="fifth",
            over=Figure("kernel.relative.rmse", {"d": 6}),
        ),
    ),
    problems=PROBLEMS,
)
