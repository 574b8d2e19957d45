from pathlib import Path

from lessons.chapters.shared.path_lesson import CAUCHY_SPREAD, draw, is_consistent, observed, outdoes, tends, varies
from lessons.chapters.shared.path_pictures import COLOURS
from lessons.chapters.shared.path_world import Sample
from lessons.chapters.unobservables.latent_exogenous import model, pictures
from lessons.chapters.unobservables.latent_exogenous.problems import PROBLEMS
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import TEST_LEVEL, rejects, share_equal, spread

LARGE = 1000
SIZES = (100, 200, 400, 800, 1600)
FALSE_ZERO = {"leak": 0.3}


class BriefClaim(Claim[model.Settings]):
    """Checked on fewer samples, since the searches are slow to give up where nothing identifies the loadings."""

    @property
    def reps(self) -> int:
        return 250


LESSON = Experiment[model.Settings, Sample](
    id="latent-exogenous",
    folder=Path(__file__).parent,
    position=3,
    model=r"y_m = \beta_m x^* + \gamma_{m3}x_3 + \gamma_{m4}x_4 + u_m, \qquad "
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
        "growth": growth_view("beta", "just", "over", colours=COLOURS, sizes=SIZES),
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
        BriefClaim(
            "unidentified",
            lambda run: spread(run["just", "beta"]),
            lambda _: CAUCHY_SPREAD,
            when=lambda s: not s.own,
            at=({"own": 0},),
            large_n=LARGE,
        ),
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
            {"larger": above(1.5), "same": near(1, 0.15), "smaller": below(0.8)},
            answer="larger",
            over=Figure("just.beta.median_error", {"leak": 0.4}),
            view="risk",
        ),
    ),
    problems=PROBLEMS,
    observed=observed,
)
