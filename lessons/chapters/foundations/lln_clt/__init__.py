from pathlib import Path

from scipy import special

from lessons.chapters.foundations.lln_clt import model, pictures
from lessons.chapters.foundations.lln_clt.pictures import share_beyond
from lessons.chapters.foundations.lln_clt.problems import PROBLEMS
from lessons.charts import growth_view
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import mean, share_below, spread, variance

LARGE = 3000
CASES: Checkpoints = (
    {},
    {"errors": "heavy", "n": 200},
    {"errors": "cauchy", "n": 200},
    {"errors": "normal", "rho": 0.2, "n": 200},
)

LESSON = Experiment[model.Settings, model.Sample](
    id="lln-clt",
    folder=Path(__file__).parent,
    position=2,
    model=r"y_i = \mu + u_i, \qquad \bar y \xrightarrow{p} \mu, \qquad \sqrt n\,(\bar y - \mu) \xrightarrow{d} N(0, 1)",
    defaults=model.Settings(),
    scenarios={
        "large": {"n": 1000},
        "heavy": {"errors": "heavy", "n": 200},
        "cauchy": {"errors": "cauchy", "n": 200},
        "dependent": {"errors": "normal", "rho": 0.2, "n": 200},
    },
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda _: {"mu": model.MU},
    theory=model.theory,
    views={
        "lln": (pictures.paths, pictures.outside),
        "clt": (pictures.means, pictures.magnified),
        "estimators": (pictures.three_estimators,),
        "growth": growth_view("mu", *pictures.ESTIMATORS, colours=pictures.COLOURS),
    },
    claims=(
        Claim(
            "outside",
            lambda run: share_beyond(run, run.settings.epsilon),
            lambda s: s.beyond(s.epsilon),
            when=lambda s: s.is_exact,
            at=CASES,
            mistake=lambda s: float(2 * special.ndtr(-s.epsilon * s.n**0.5)),
        ),
        Claim(
            "variance",
            lambda run: variance(run["ybar", "mu"]),
            lambda s: s.variance(s.n),
            when=lambda s: s.has_variance,
            at=(CASES[0], CASES[3]),
            mistake=lambda s: 1 / s.n,
        ),
        Claim(
            "tails",
            lambda run: share_beyond(run, 1.96 / run.settings.n**0.5),
            lambda s: s.beyond(1.96 / s.n**0.5),
            when=lambda s: s.is_exact,
            at=CASES,
            mistake=lambda _: 0.05,
        ),
        Claim(
            "normal",
            lambda run: share_below(run.settings.n**0.5 * run.error("ybar", "mu"), 1),
            lambda _: float(special.ndtr(1)),
            when=lambda s: s.regime == "regular",
            large_n=LARGE,
        ),
        Claim(
            "spread",
            lambda run: spread(run.settings.n**0.5 * run.error("ybar", "mu")),
            lambda _: 1.0,
            when=lambda s: s.regime == "regular",
            large_n=LARGE,
        ),
        Claim(
            "shifted",
            lambda run: mean(run.error("shifted", "mu")),
            lambda s: model.SHIFT / s.n,
            when=lambda s: s.has_variance,
        ),
        Claim(
            "first",
            lambda run: variance(run["first", "mu"]),
            lambda s: s.variance(model.FIRST),
            when=lambda s: s.has_variance,
        ),
    ),
    questions=(
        Question(
            "heavy_tails",
            Figure("ybar.mu.spread", {"errors": "heavy", "n": 1000}),
            {"fifth": near(0.25, 0.12), "tenth": below(0.12), "same": above(0.5)},
            answer="fifth",
            over=Figure("ybar.mu.spread", {"errors": "heavy", "n": 10}),
            view="growth",
        ),
    ),
    problems=PROBLEMS,
)
