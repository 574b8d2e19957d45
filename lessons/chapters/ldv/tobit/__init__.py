from pathlib import Path

from lessons.chapters.ldv.tobit import model, pictures
from lessons.chapters.ldv.tobit.problems import PROBLEMS
from lessons.chapters.shared.usual_claims import averages, centres, covers, spreads
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import mean

LARGE = 3000
EVERY_SHAPE = tuple({"errors": name} for name in model.SHAPES)


def normal(s: model.Settings) -> bool:
    return s.errors == "normal"


LESSON = Experiment[model.Settings, model.Sample](
    id="tobit",
    folder=Path(__file__).parent,
    position=5,
    model=r"y_i^* = \alpha + \beta x_i + \varepsilon_i, \qquad y_i = \max(0,\ y_i^*)",
    defaults=model.Settings(),
    scenarios={
        "heavy": {"alpha": -1},
        "skewed": {"errors": "skewed", "n": 500},
        "fanning": {"errors": "fanning", "n": 500},
    },
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": s.beta},
    theory=model.theory,
    views={
        "samples": (pictures.falling, pictures.slopes),
        "zeros": (pictures.by_censoring, pictures.likelihoods),
        "wrong": (pictures.shapes, pictures.by_shape),
        "growth": growth_view("beta", "ols", "two_step", "ml"),
    },
    claims=(
        Claim(
            "censored",
            lambda run: mean(run.extras["censored"]),
            lambda s: s.censored,
            at=({"n": 30, "errors": "fanning"},),
        ),
        averages(
            "ols",
            ("ols", "beta"),
            lambda s: s.beta * (1 - s.censored),
            when=normal,
            large_n=LARGE,
            mistake=lambda s: s.beta,
        ),
        averages(
            "positive", ("ols_positive", "beta"), lambda s: s.limit("ols_positive"), at=EVERY_SHAPE, large_n=LARGE
        ),
        centres("two_step", ("two_step", "beta"), lambda s: s.limit("two_step"), at=EVERY_SHAPE, large_n=LARGE),
        averages(
            "ml", ("ml", "beta"), lambda s: s.limit("ml"), at=EVERY_SHAPE, large_n=LARGE, mistake=lambda s: s.beta
        ),
        spreads("information", ("ml", "beta"), lambda s: s.ml_sd, when=normal, large_n=LARGE),
        covers("covers", ("ml", "beta"), when=normal, large_n=LARGE),
    ),
    effort=lambda _: 9,
    questions=(
        Question(
            "fanning",
            Figure("ml.beta.median", {"errors": "fanning", "n": 500}),
            {"flat": below(0.9), "truth": near(1, 0.07), "steep": above(1.1)},
            answer="steep",
            view="wrong",
        ),
    ),
    observed=lambda sample, _: {"y": sample.latent.clip(0), "x": sample.x},
    problems=PROBLEMS,
)
