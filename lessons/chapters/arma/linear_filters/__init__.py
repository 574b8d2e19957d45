from pathlib import Path

from lessons.chapters.arma.linear_filters import model, pictures
from lessons.chapters.arma.linear_filters.problems import PROBLEMS
from lessons.charts import growth_view
from lessons.montecarlo import Changes, Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import mean, variance
from lessons.montecarlo.observed import only

HARMONIC: Changes = {"weights": "harmonic"}
ROOT: Changes = {"weights": "root"}
CONSTANT_INPUT: Changes = {"weights": "harmonic", "rho": 1}
AVERAGE: Changes = {"weights": "average"}
PERSISTENT: Changes = {"rho": 0.6}

LESSON = Experiment[model.Settings, model.Sample](
    id="linear-filters",
    folder=Path(__file__).parent,
    position=3,
    model=r"y_t^{(m)} = \sum_{j=0}^{m-1} \psi_j x_{t-j}, \qquad \operatorname{Cov}(x_t, x_{t-h}) = \rho^{|h|}",
    defaults=model.Settings(),
    scenarios={"harmonic": HARMONIC, "root": ROOT, "constant_input": CONSTANT_INPUT, "average": AVERAGE},
    draw=model.draw,
    analyse=model.analyse,
    truth=model.truth,
    theory=model.theory,
    views={
        "sums": (pictures.partial_sums, pictures.gaps),
        "weights": (pictures.weights, pictures.variances),
        "filtering": (pictures.paths, pictures.covariances),
        "growth": growth_view("gamma1", "sample", colours=pictures.COLOURS),
    },
    claims=(
        Claim(
            "gap",
            lambda run: mean(run.extras["gap"] ** 2),
            lambda s: s.covariance(s.terms, 2 * s.terms),
            at=({}, HARMONIC, ROOT, CONSTANT_INPUT),
            mistake=lambda s: float(s.psi[s.terms : 2 * s.terms].sum() ** 2),
        ),
        Claim("mean", lambda run: mean(run.extras["first"]), lambda s: 0.0, at=({}, PERSISTENT)),
        Claim(
            "variance",
            lambda run: variance(run.extras["first"]),
            lambda s: float((s.psi[: s.terms] ** 2).sum()),
            when=lambda s: s.white,
            at=({}, HARMONIC, ROOT),
            mistake=lambda s: float(s.psi[: s.terms].sum() ** 2),
        ),
        Claim(
            "limit",
            lambda run: mean(run["sample", "gamma1"]),
            lambda s: s.decay / (1 - s.decay**2),
            when=lambda s: s.white and s.reaches_limit,
        ),
        Claim(
            "filtered",
            lambda run: mean(run["sample", "gamma1"]),
            lambda s: s.covariance(0, s.terms, 1),
            at=(AVERAGE, PERSISTENT, {"rho": 1}),
            mistake=lambda s: float(s.psi[1 : s.terms] @ s.psi[: s.terms - 1]),
        ),
    ),
    questions=(
        Question(
            "harmonic",
            Figure("seen.gap", {"weights": "harmonic", "terms": 256}),
            {"squared": below(0.02), "sixteenth": near(1 / 16, 0.03), "same": above(0.5)},
            answer="sixteenth",
            over=Figure("seen.gap", {"weights": "harmonic", "terms": 16}),
        ),
    ),
    problems=PROBLEMS,
    observed=only("y", "x"),
)
