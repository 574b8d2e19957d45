from pathlib import Path

from lessons.chapters.shared.path_lesson import draw, is_consistent, observed, outdoes, tends, varies
from lessons.chapters.shared.path_world import Sample
from lessons.chapters.unobservables.latent_exogenous import model, pictures
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import TEST_LEVEL, rejects, share_equal

LARGE = 1000
FALSE_ZERO = {"leak": 0.3}

LESSON = Experiment[model.Settings, Sample](
    id="latent-exogenous",
    folder=Path(__file__).parent,
    position=3,
    model=r"y_i = \beta_i x^* + \gamma_{i3}x_3 + \gamma_{i4}x_4 + u_i, \qquad "
    r"x^* = \alpha_1x_1 + \alpha_2x_2 + \alpha_3x_3",
    defaults=model.Settings(),
    scenarios={"false_zero": FALSE_ZERO, "no_own": {"own": 0}, "no_overlap": {"shared": 0}},
    draw=draw,
    analyse=model.analyse,
    truth=model.Settings.truth,
    theory=model.theory,
    views={
        "samples": (pictures.diagram, pictures.loadings),
        "ridge": (pictures.ridge, pictures.precision),
        "risk": (pictures.bias, pictures.power),
    },
    claims=(
        Claim("just", lambda run: share_equal(run["just", "beta"], run["separate", "beta"]), lambda _: 1.0),
        Claim(
            "fiml",
            lambda run: share_equal(run["prime", "beta"], run.extras["fiml"]),
            lambda _: 1.0,
            when=lambda s: s.n * s.own**2 >= 40,
        ),
        is_consistent("direct", ("just", "gamma"), large_n=LARGE),
        varies("just_spread", ("just", "beta"), large_n=LARGE),
        varies("over_spread", ("over", "beta"), large_n=LARGE),
        outdoes("ranking", "over", "just", "beta", large_n=LARGE),
        tends("bias", ("over", "beta"), at=({}, FALSE_ZERO), large_n=LARGE),
        Claim(
            "size",
            lambda run: rejects(run, "restrictions"),
            lambda _: TEST_LEVEL,
            when=lambda s: s.own > 0 and not s.leak,
            large_n=LARGE,
        ),
    ),
    effort=lambda _: 16,
    questions=(
        Question(
            "false_zero",
            Figure("over.beta.median_error", {"leak": 0.4}),
            {"smaller": below(0.8), "same": near(1, 0.15), "larger": above(1.5)},
            answer="larger",
            over=Figure("just.beta.median_error", {"leak": 0.4}),
            view="risk",
        ),
    ),
    observed=observed,
)
