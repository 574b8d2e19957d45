from pathlib import Path

from lessons.chapters.shared.path_lesson import draw, is_consistent, observed, outdoes, varies
from lessons.chapters.shared.path_pictures import COLOURS
from lessons.chapters.shared.path_world import Sample
from lessons.chapters.unobservables.mimic import model, pictures
from lessons.chapters.unobservables.mimic.problems import PROBLEMS
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, near
from lessons.montecarlo.measures import mean, share_below

LARGE = 1500
SIZES = (100, 200, 400, 800, 1600)
K, M = len(model.XS), len(model.YS)
SHARP = {"noise": 0.2}

LESSON = Experiment[model.Settings, Sample](
    id="mimic",
    folder=Path(__file__).parent,
    position=5,
    model=r"x^* = \alpha_1x_1 + \alpha_2x_2 + \alpha_3x_3 + \varepsilon, "
    r"\qquad y_m = \beta_mx^* + u_m, \quad m = 1, 2, 3",
    defaults=model.Settings(),
    scenarios={
        "weak_causes": {"signal": 0.2},
        "small_disturbance": {"disturbance": 0.3},
        "heywood": {"n": 50, **SHARP},
        "nothing": {"signal": 0, "disturbance": 0.1},
    },
    draw=draw,
    analyse=model.analyse,
    truth=model.Settings.truth,
    theory=model.theory,
    views={
        "samples": (pictures.diagram, pictures.loadings),
        "sources": (pictures.profiles, pictures.precision),
        "heywood": (pictures.error_variances, pictures.heywood),
        "growth": growth_view("beta", *model.METHODS, colours=COLOURS, sizes=SIZES),
    },
    claims=(
        is_consistent("centre", ("ml", "beta"), large_n=LARGE),
        varies("ml", ("ml", "beta"), large_n=LARGE),
        varies("factor", ("factor", "beta"), large_n=LARGE),
        varies("gls", ("gls", "beta"), large_n=LARGE),
        outdoes("over_factor", "ml", "factor", "beta", large_n=LARGE),
        outdoes("over_gls", "ml", "gls", "beta", large_n=LARGE),
        Claim(
            "negative",
            lambda run: share_below(run["ml", "theta"], 0),
            lambda s: s.chance_negative("ml"),
            at=(SHARP,),
            large_n=LARGE,
            mistake=lambda _: 0.0,
        ),
        Claim(
            "degrees",
            lambda run: mean(run.tests["lr"].stat),
            lambda _: (K - 1) * (M - 1) + M * (M - 1) / 2 - 1,
            large_n=LARGE,
            mistake=lambda _: (K - 1) * (M - 1),
        ),
    ),
    effort=lambda _: 16,
    questions=(
        Question(
            "no_causes",
            Figure("ml.beta.median", {"signal": 0, "disturbance": 1.5}),
            {"zero": near(0, 0.3), "truth": near(0.8, 0.08), "one": above(0.92)},
            answer="truth",
        ),
    ),
    problems=PROBLEMS,
    observed=observed,
)
