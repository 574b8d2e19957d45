from functools import partial
from pathlib import Path

from lessons.chapters.nonparametric.adaptive_gls import model, pictures
from lessons.chapters.nonparametric.adaptive_gls.model import BETA
from lessons.chapters.nonparametric.adaptive_gls.problems import PROBLEMS
from lessons.chapters.shared.usual_claims import averages, covers, spreads
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near

RISING = {"shape": "rising"}
LARGE = {"large_n": 2000, "at": ({}, RISING)}

LESSON = Experiment[model.Settings, model.Sample](
    id="adaptive-gls",
    folder=Path(__file__).parent,
    position=8,
    model=r"y_i = \alpha + \beta x_i + \sigma(x_i)\,\varepsilon_i, \qquad "
    r"\hat\sigma^2(x_i) = \sum_{j \ne i} K_{ij}\, e_j^2 \Big/ \sum_{j \ne i} K_{ij}",
    defaults=model.Settings(),
    scenarios={"rising": RISING, "constant": {"strength": 0, "n": 30}, "large": {"n": 1000}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": BETA},
    theory=model.theory,
    views={
        "samples": (pictures.envelope, pictures.slopes),
        "variance": (pictures.variances, pictures.by_size),
        "growth": growth_view("beta", "ols", "kernel"),
    },
    claims=(
        averages("unbiased", ("kernel", "beta"), lambda s: BETA, at=({"n": 30, **RISING},)),
        spreads("kernel", ("kernel", "beta"), lambda s: s.sd("gls"), mistake=lambda s: s.sd("ols"), **LARGE),
        covers("covers", ("kernel", "beta"), **LARGE),
        spreads("fgls", ("fgls", "beta"), lambda s: s.sd("fgls"), **LARGE),
        Claim("gain", partial(pictures.relative_error, estimator="ols"), lambda s: s.gain, large_n=2000),
    ),
    effort=lambda _: 8,
    questions=(
        Question(
            "bowl",
            Figure("fgls.beta.sd", {"n": 300, "strength": 2}),
            {"smaller": below(0.75), "same": near(1, 0.15), "larger": above(1.25)},
            answer="larger",
            over=Figure("fgls.beta.sd", {"n": 300, "strength": 0}),
        ),
    ),
    problems=PROBLEMS,
)
