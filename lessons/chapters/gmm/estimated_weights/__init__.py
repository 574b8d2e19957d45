from functools import partial
from pathlib import Path

from lessons.chapters.gmm.estimated_weights import model, pictures, problems
from lessons.charts import growth_view
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, above, below
from lessons.montecarlo.measures import mean, sd

NEAR_THE_LIMIT: Checkpoints = ({"periods": 3, "errors": "normal", "noise": 2},)

LESSON = Experiment[model.Settings, model.Sample](
    id="estimated-weights",
    folder=Path(__file__).parent,
    position=3,
    model=r"m_t = \tfrac1n \textstyle\sum_i x_{it}^2 - \tau_t, \qquad E(m_t) = \theta, \qquad "
    r"\hat\theta = \textstyle\sum_t w_t m_t",
    defaults=model.Settings(),
    scenarios={"skewed": {"errors": "skewed"}, "normal": {"errors": "normal"}, "worth_it": {"n": 1000, "noise": 5}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"theta": model.THETA},
    theory=model.theory,
    views={
        "samples": (pictures.favouritism, pictures.estimates),
        "when": (pictures.bias_by_size, pictures.rmse_by_noise),
        "growth": growth_view("theta", "identity", "two_step"),
    },
    claims=(
        Claim("equal", partial(pictures.bias, estimator="identity"), lambda s: 0.0),
        Claim("equal_spread", lambda run: sd(run["identity", "theta"]), lambda s: s.equal_sd),
        Claim("oracle", lambda run: sd(run["oracle", "theta"]), lambda s: s.best_sd, at=({"noise": 2},)),
        Claim("split", partial(pictures.bias, estimator="split"), lambda s: 0.0, mistake=lambda s: s.bias),
        Claim(
            "bias",
            lambda run: mean(run["two_step", "theta"] - run["oracle", "theta"]),
            lambda s: s.bias,
            large_n=5000,
            at=NEAR_THE_LIMIT,
            mistake=lambda s: 0.0,
        ),
        Claim(
            "efficient",
            lambda run: sd(run["two_step", "theta"]),
            lambda s: s.best_sd,
            large_n=5000,
            at=NEAR_THE_LIMIT,
            mistake=lambda s: s.equal_sd,
        ),
    ),
    effort=lambda s: s.periods,
    questions=(
        Question(
            "skewed",
            Figure("two_step.theta.rmse", {"errors": "skewed"}),
            {"smaller": below(0.95), "slightly": (0.97, 1.25), "much": above(1.5)},
            answer="much",
            over=Figure("identity.theta.rmse", {"errors": "skewed"}),
        ),
    ),
    problems=problems.PROBLEMS,
)
