from pathlib import Path

from lessons.chapters.arma.arma_explorer import model, pictures
from lessons.chapters.arma.arma_explorer.problems import PROBLEMS
from lessons.chapters.arma.series import Series
from lessons.charts import growth_view
from lessons.charts.style import BLUE
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import mean, root_mean_square, sd, variance

MA2 = {"phi1": 0, "phi2": 0, "theta1": 0.9, "theta2": 0.6}
NOT_INVERTIBLE = {"phi1": 0, "phi2": 0, "theta1": 1.25}
SHAPES: Checkpoints = ({}, MA2, NOT_INVERTIBLE)

LESSON = Experiment[model.Settings, Series](
    id="arma-explorer",
    folder=Path(__file__).parent,
    position=2,
    model=r"(1 - \phi_1 L - \phi_2 L^2)\, y_t = (1 + \theta_1 L + \theta_2 L^2)\, \varepsilon_t",
    defaults=model.Settings(),
    scenarios={
        "ar1": {"phi1": 0.9, "phi2": 0, "theta1": 0},
        "ma2": MA2,
        "not_invertible": NOT_INVERTIBLE,
        "cancelling": {"phi1": 0.8, "phi2": 0, "theta1": -0.8},
    },
    draw=model.draw,
    analyse=model.analyse,
    truth=model.truth,
    theory=model.theory,
    views={
        "roots": (pictures.roots, pictures.acf),
        "path": (pictures.path, pictures.pacf),
        "weights": (pictures.ma_weights, pictures.ar_weights),
        "sampling": (pictures.first_correlation,),
        "growth": growth_view("rho1", "sample", colours={"sample": BLUE}, sizes=(50, 100, 200, 400, 800, 1600)),
    },
    claims=(
        Claim(
            "variance",
            lambda run: variance(run.extras["first"]),
            lambda s: float((s.process.ma_weights(model.HORIZON) ** 2).sum()),
            at=SHAPES,
            mistake=lambda s: float(s.process.ma_weights(model.HORIZON).sum() ** 2),
        ),
        Claim(
            "twin",
            lambda run: mean(run.extras["gamma1"]),
            lambda s: s.process.invertible_twin().autocovariances(1)[1],
            at=SHAPES,
        ),
        Claim(
            "recursion",
            lambda run: mean(run.extras["gamma3"]),
            lambda s: float(s.process.autocovariances(2)[[2, 1]] @ [s.phi1, s.phi2]),
            at=SHAPES,
        ),
        Claim(
            "yule_walker",
            lambda run: mean(run.extras["gamma1"]),
            lambda s: s.ar2_gamma1,
            when=lambda s: s.theta1 == s.theta2 == 0,
            at=({"theta1": 0},),
        ),
        Claim(
            "recovery",
            lambda run: variance(run.extras["recovered"]),
            lambda s: s.recovered_variance,
            at=SHAPES,
            mistake=lambda s: 1.0,
        ),
        Claim(
            "bartlett",
            lambda run: sd(run["sample", "rho1"]),
            lambda s: s.sd_of_first_correlation,
            large_n=10_000,
            at=({}, MA2),
            mistake=lambda s: s.n**-0.5,
        ),
        Claim(
            "partial",
            lambda run: root_mean_square(run["sample", "partial3"]),
            lambda s: s.n**-0.5,
            when=lambda s: s.theta1 == s.theta2 == 0,
            large_n=2000,
            at=({"theta1": 0},),
        ),
    ),
    questions=(
        Question(
            "twin",
            Figure("sample.rho1.mean", {"phi1": 0.5, "phi2": 0, "theta1": -2, "n": 500}),
            {"zero": near(0, 0.1), "negative": below(-0.2), "positive": above(0.2)},
            answer="zero",
        ),
    ),
    problems=PROBLEMS,
    portrait=pictures.acf,
)
