from pathlib import Path

from lessons.chapters.moments.system_gmm import model, pictures, problems
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import median, share_equal, spread

LEAKY, UNRELATED = {"leak": 0.2}, {"rho": 0}
SLIGHT = {"leak": 0.02, "rho": 0.95, "overlap": 0.95}

LESSON = Experiment[model.Settings, model.Sample](
    id="system-gmm",
    folder=Path(__file__).parent,
    position=4,
    model=r"E[z_1 (y_1 - \beta_1 x_1)] = 0, \qquad E[z_2 (y_2 - \beta_2 x_2)] = 0, "
    r"\qquad E[w\, (y_2 - \beta_2 x_2)] = 0",
    defaults=model.Settings(),
    scenarios={"unrelated": UNRELATED, "no_overlap": {"overlap": 0}, "leaky": LEAKY},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta1": model.BETA, "beta2": model.BETA},
    theory=model.theory,
    views={
        "samples": (pictures.giveaway, pictures.estimates),
        "bargain": (pictures.gain, pictures.contagion),
        "growth": growth_view("beta1", "single", "joint", colours=pictures.COLOURS),
    },
    claims=(
        Claim("single", lambda run: spread(run["single", "beta1"]), lambda s: s.single_sd, large_n=2000),
        Claim(
            "joint",
            lambda run: spread(run["joint", "beta1"]),
            lambda s: s.joint_sd,
            when=lambda s: s.leak == 0,
            large_n=2000,
            at=({}, UNRELATED),
            mistake=lambda s: s.single_sd,
        ),
        Claim(
            "no_return",
            lambda run: share_equal(run["joint", "beta2"], run["single", "beta2"]),
            lambda s: 1.0,
            at=({"n": 50},),
        ),
        Claim(
            "contagion",
            lambda run: median(run["joint", "beta1"]),
            lambda s: s.joint_limit,
            large_n=3000,
            at=(LEAKY,),
            mistake=lambda s: model.BETA,
        ),
        Claim("isolated", lambda run: median(run["single", "beta1"]), lambda s: model.BETA, large_n=3000, at=(LEAKY,)),
    ),
    effort=lambda s: 4,
    questions=(
        Question(
            "contagion",
            Figure("joint.beta1.median_error", SLIGHT),
            {"smaller": below(0.85), "same": near(1, 0.1), "larger": above(2)},
            answer="smaller",
            over=Figure("single.beta1.median_error", SLIGHT),
        ),
    ),
    portrait=pictures.first_equation,
    problems=problems.PROBLEMS,
)
