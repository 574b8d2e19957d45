from pathlib import Path

from lessons.chapters.foundations.slutsky import model, pictures
from lessons.chapters.foundations.slutsky.problems import PROBLEMS
from lessons.chapters.shared.usual_claims import centres, spreads
from lessons.charts import growth_view, rejection_growth
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import TEST_LEVEL, mean, rejects, share, variance

LARGE = 2000
RATIO = "ratio", "theta"
HARD: Checkpoints = ({"mu_x": 0.5, "errors": "skewed", "rho": 0.5},)

LESSON = Experiment[model.Settings, model.Sample](
    id="slutsky",
    folder=Path(__file__).parent,
    position=3,
    model=r"y_{ij} = \theta x_i + u_{ij}, \qquad r = \bar y_1 / \bar x",
    defaults=model.Settings(),
    scenarios={
        "large": {"n": 500},
        "zero": {"mu_x": 0, "n": 200},
        "skewed": {"errors": "skewed"},
        "correlated": {"rho": 0.9, "n": 200},
    },
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda _: {"theta": model.THETA},
    theory=model.theory,
    views={
        "samples": (pictures.sample, pictures.ratios),
        "parts": (pictures.parts, pictures.quotient),
        "tests": (pictures.t_statistic, pictures.forms),
        "growth": (
            growth_view("theta", "ratio", colours=pictures.COLOURS)[0],
            rejection_growth("t_test", *pictures.FORMS, colours=pictures.COLOURS),
        ),
    },
    claims=(
        centres("limit", RATIO, lambda _: model.THETA, when=lambda s: s.has_limit, large_n=LARGE, at=HARD),
        spreads(
            "spread",
            RATIO,
            lambda s: s.limit_sd / s.n**0.5,
            when=lambda s: s.has_limit,
            large_n=LARGE,
            at=HARD,
            mistake=lambda s: s.sigma / s.n**0.5,
        ),
        Claim(
            "cauchy",
            lambda run: share(abs(run.error(*RATIO)) > run.settings.sigma, run[RATIO]),
            lambda _: 0.5,
            when=lambda s: not s.has_limit and s.errors == "normal",
            at=({"mu_x": 0, "n": 200},),
        ),
        Claim("t_size", lambda run: rejects(run, "t_test"), lambda _: TEST_LEVEL, large_n=LARGE, at=HARD),
        Claim("full", lambda run: mean(run.tests["full"].stat), lambda _: 3, large_n=LARGE, at=HARD),
        Claim(
            "reduced",
            lambda run: mean(run.tests["reduced"].stat),
            lambda _: 2,
            large_n=LARGE,
            at=HARD,
            mistake=lambda _: 3,
        ),
        Claim(
            "small_sample",
            lambda run: rejects(run, "full"),
            lambda s: s.exact_size(model.GOODS),
            when=lambda s: s.errors == "normal",
            mistake=lambda _: TEST_LEVEL,
        ),
        Claim(
            "unweighted",
            lambda run: variance(run.tests["unweighted"].stat),
            lambda s: 6 + 12 * s.rho**2,
            when=lambda s: s.errors == "normal",
            at=({}, {"rho": 0.9}),
            mistake=lambda _: 6,
        ),
    ),
    questions=(
        Question(
            "small_mean",
            Figure("ratio.theta.spread", {"mu_x": 0.5, "n": 300}),
            {"double": above(1.4), "same": near(1, 0.25), "half": below(0.7)},
            answer="double",
            over=Figure("ratio.theta.spread", {"n": 300}),
            view="parts",
        ),
    ),
    problems=PROBLEMS,
)
