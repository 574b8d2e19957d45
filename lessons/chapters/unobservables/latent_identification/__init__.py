from pathlib import Path

from lessons.chapters.shared.path_lesson import draw, is_consistent, observed, tends, varies, wanders
from lessons.chapters.shared.path_world import Sample
from lessons.chapters.unobservables.latent_identification import model, pictures
from lessons.chapters.unobservables.latent_identification.model import KEYS
from lessons.chapters.unobservables.latent_identification.problems import PROBLEMS
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, near
from lessons.montecarlo.measures import mean, rejects, share_equal

LARGE = 1000

LESSON = Experiment[model.Settings, Sample](
    id="latent-identification",
    folder=Path(__file__).parent,
    position=1,
    model=r"x^* = \alpha_1x_1 + \dots + \alpha_Kx_K, \qquad y_m = \beta_mx^* + u_m, \quad m = 1, \dots, M",
    defaults=model.Settings(),
    scenarios={"bypass": {"leak": 0.4}, "no_signal": {"signal": 0}},
    draw=draw,
    analyse=model.analyse,
    truth=model.Settings.truth,
    theory=model.theory,
    views={
        "samples": (pictures.diagram, pictures.rays),
        "scale": (pictures.scale_ridge, pictures.loadings),
        "test": (pictures.null_distribution, pictures.power),
        "growth": (pictures.convergence, pictures.rejections),
    },
    claims=(
        Claim(
            "product",
            lambda run: share_equal(run.extras["unit_loading"], run.extras["unit_weights"]),
            lambda _: 1.0,
        ),
        Claim(
            "degrees",
            lambda run: mean(run.tests["restrictions"].stat),
            lambda s: s.restrictions,
            when=lambda s: s.signal > 0 and not s.leak,
            large_n=LARGE,
            mistake=lambda s: s.causes * s.indicators - s.causes - s.indicators,
        ),
        Claim(
            "power",
            lambda run: rejects(run, "restrictions"),
            lambda s: s.power,
            when=lambda s: s.signal > 0,
            at=({}, {"leak": 0.15}),
            large_n=LARGE,
        ),
        is_consistent("centre", KEYS[0], large_n=LARGE),
        tends("bypass", KEYS[0], at=({"leak": 0.4},), large_n=LARGE),
        wanders(
            "unidentified", KEYS[0], when=lambda s: not s.signal and not s.leak, at=({"signal": 0},), large_n=LARGE
        ),
        varies("loading", KEYS[0], at=({}, {"causes": 2, "indicators": 2}), large_n=LARGE),
        varies("causes", KEYS[1], large_n=LARGE),
        varies("weights", KEYS[2], at=({}, {"signal": 2, "indicators": 2}), large_n=LARGE),
    ),
    effort=lambda _: 6,
    questions=(
        Question(
            "anchor",
            Figure("unit_loading.beta_loading.spread", {"anchor": 0.2}),
            {"same": near(1, 0.5), "five": (3, 7), "more": above(10)},
            answer="more",
            over=Figure("unit_loading.beta_loading.spread"),
            view="scale",
        ),
    ),
    problems=PROBLEMS,
    observed=observed,
)
