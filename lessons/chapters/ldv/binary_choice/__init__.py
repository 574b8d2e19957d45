from pathlib import Path

from lessons.chapters.ldv.binary_choice import model, pictures
from lessons.chapters.ldv.binary_choice.problems import PROBLEMS
from lessons.chapters.shared.usual_claims import averages, centres, covers, spreads
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, near
from lessons.montecarlo.measures import median
from lessons.montecarlo.observed import only

LARGE = {"large_n": 5000}
SCALED = {"beta": 2, "sigma": 2, "alpha": 1}
LOGISTIC = {"errors": "logistic"}
SMALL = {"n": 20, "beta": 3, "sigma": 1}


def normal(s: model.Settings) -> bool:
    return s.errors == "normal"


def logistic(s: model.Settings) -> bool:
    return s.errors == "logistic"


LESSON = Experiment[model.Settings, model.Sample](
    id="binary-choice",
    folder=Path(__file__).parent,
    position=1,
    model=r"y_i^* = \alpha + \beta x_i + \sigma\varepsilon_i, \qquad y_i = 1(y_i^* > 0), "
    r"\qquad P(y_i = 1 \mid x_i) = F\big((\alpha + \beta x_i)/\sigma\big)",
    defaults=model.Settings(),
    scenarios={"doubled": {"beta": 3, "sigma": 3}, "logistic": LOGISTIC, "separation": SMALL},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"ratio": s.ratio, "effect": s.true_effect},
    theory=model.theory,
    views={
        "samples": (pictures.choices, pictures.coefficients),
        "utility": (pictures.utilities, pictures.latent),
        "effects": (pictures.by_scale, pictures.effects),
        "separation": (pictures.endless_climb, pictures.by_size),
        "growth": growth_view("ratio", "probit", "logit"),
    },
    claims=(
        centres(
            "probit",
            ("probit", "ratio"),
            lambda s: s.slope("probit"),
            at=(SCALED, LOGISTIC),
            mistake=lambda s: s.beta,
            **LARGE,
        ),
        centres("logit", ("logit", "ratio"), lambda s: s.slope("logit"), at=(SCALED, LOGISTIC), **LARGE),
        spreads("information", ("probit", "ratio"), lambda s: s.ml_sd, when=normal, at=(SCALED,), **LARGE),
        spreads(
            "logit_information", ("logit", "ratio"), lambda s: s.ml_sd, when=logistic, at=(LOGISTIC,), large_n=2000
        ),
        Claim(
            "equality",
            lambda run: median(run.se("probit", "ratio")),
            lambda s: s.ml_sd,
            when=normal,
            at=({"beta": 0.5},),
            large_n=5000,
        ),
        averages(
            "lpm", ("lpm", "effect"), lambda s: s.true_effect, at=(SCALED, LOGISTIC), mistake=lambda s: s.ratio, **LARGE
        ),
        averages("effect", ("probit", "effect"), lambda s: s.effect("probit"), at=(SCALED, LOGISTIC), **LARGE),
        covers("effect_covers", ("probit", "effect"), when=normal, at=(SCALED,), **LARGE),
        Claim(
            "separation",
            pictures.separated_share,
            lambda s: s.separation,
            at=(SMALL, {"n": 10, "alpha": 1.5, "sigma": 1}),
            mistake=lambda s: 0,
        ),
    ),
    effort=lambda _: 6,
    questions=(
        Question(
            "doubled",
            Figure("probit.effect.median", {"beta": 3, "n": 300}),
            {"one": near(1.3, 0.25), "two": near(2, 0.3), "three": near(2.7, 0.3)},
            answer="one",
            over=Figure("probit.effect.median", {"n": 300}),
            view="effects",
        ),
    ),
    observed=only("y", "x"),
    problems=PROBLEMS,
)
