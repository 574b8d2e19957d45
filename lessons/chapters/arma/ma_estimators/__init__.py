from pathlib import Path

from lessons.chapters.arma.ma_estimators import model, pictures
from lessons.chapters.arma.ma_estimators.problems import PROBLEMS
from lessons.chapters.arma.series import Series
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below
from lessons.montecarlo.measures import mean, median, sd, spread

OVER_DIFFERENCED = {"theta": -1}

LESSON = Experiment[model.Settings, Series](
    id="ma-estimators",
    folder=Path(__file__).parent,
    position=7,
    model=r"y_t = \varepsilon_t + \theta \varepsilon_{t-1}, \qquad \rho_1 = \theta/(1 + \theta^2), "
    r"\qquad \hat\theta_{MM} = 2\hat\rho_1 \big/ \big(1 + \sqrt{1 - 4\hat\rho_1^2}\big)",
    defaults=model.Settings(),
    scenarios={"strong": {"theta": 0.9, "n": 50}, "over_differenced": OVER_DIFFERENCED, "long": {"n": 2000}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"theta": s.theta},
    theory=model.theory,
    views={
        "samples": (pictures.matching, pictures.estimates),
        "boundary": (pictures.likelihood, pictures.mishaps),
        "precision": (pictures.precision,),
        "growth": growth_view("theta", "moments", "ml"),
    },
    claims=(
        Claim(
            "moments",
            lambda run: spread(run["moments", "theta"]),
            lambda s: s.moments_sd,
            when=lambda s: abs(s.theta) <= 0.65,
            large_n=5000,
            mistake=lambda s: s.ml_sd,
        ),
        Claim(
            "ml",
            lambda run: sd(run["ml", "theta"]),
            lambda s: s.ml_sd,
            when=lambda s: abs(s.theta) <= 0.9,
            large_n=5000,
            at=({}, {"errors": "skewed"}),
        ),
        Claim(
            "consistent", lambda run: mean(run["ml", "theta"]), lambda s: s.theta, lambda s: s.invertible, large_n=5000
        ),
        Claim(
            "no_solution",
            pictures.no_solution,
            lambda s: s.no_solution,
            when=lambda s: s.errors == "normal",
            at=({}, OVER_DIFFERENCED),
        ),
        Claim(
            "pile_up",
            pictures.pile_up,
            lambda s: s.pile_up,
            when=lambda s: s.errors == "normal",
            at=({}, OVER_DIFFERENCED),
            mistake=lambda s: 0.0 if s.invertible else 0.5,
        ),
        Claim(
            "moments_centre",
            lambda run: median(run["moments", "theta"]),
            lambda s: s.theta,
            when=lambda s: abs(s.theta) <= 0.65,
            large_n=5000,
        ),
        Claim(
            "bartlett",
            lambda run: sd(run.extras["rho1"]),
            lambda s: ((1 - 3 * s.rho1**2 + 4 * s.rho1**4) / s.n) ** 0.5,
            large_n=5000,
            at=({}, {"errors": "skewed"}),
            mistake=lambda s: s.n**-0.5,
        ),
    ),
    effort=lambda s: 3,
    problems=PROBLEMS,
    questions=(
        Question(
            "no_solution",
            Figure("seen.no_solution", {"theta": 0.9, "n": 50}),
            {"never": below(0.005), "few": (0.01, 0.15), "many": above(0.25)},
            answer="many",
        ),
    ),
    portrait=pictures.likelihood,
)
