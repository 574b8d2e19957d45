from pathlib import Path

from lessons.chapters.nonparametric.misspecification import model, pictures
from lessons.chapters.nonparametric.misspecification.problems import PROBLEMS
from lessons.chapters.shared.usual_claims import averages, centres, spreads
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, near
from lessons.montecarlo.measures import TEST_LEVEL, rejection

SHIFTED = {"mean_x": 1}
LARGE = 3000


def centred(s: model.Settings) -> bool:
    return s.mean_x == 0


LESSON = Experiment[model.Settings, model.Sample](
    id="misspecification",
    folder=Path(__file__).parent,
    position=1,
    model=r"y_i = x_i^2 + \varepsilon_i, \qquad x_i \sim N(\mu, 1), \qquad "
    r"b \xrightarrow{p} \operatorname{Cov}(x, x^2)/\operatorname{Var}(x) = 2\mu",
    defaults=model.Settings(),
    scenarios={"shifted": SHIFTED, "exact": {"sigma": 0.1}, "large": {"n": 5000}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"rise": s.rise},
    theory=model.theory,
    views={
        "samples": (pictures.parabola, pictures.rises),
        "signs": (pictures.residuals, pictures.by_location),
        "growth": growth_view("rise", "ols", "local_linear", "quadratic", colours=pictures.COLOURS),
    },
    claims=(
        averages(
            "slope", ("ols", "rise"), lambda s: s.slope, at=({"n": 30}, {"n": 30, **SHIFTED}), mistake=lambda s: s.rise
        ),
        averages("quadratic", ("quadratic", "rise"), lambda s: s.rise, at=({"n": 30, **SHIFTED},)),
        spreads(
            "spread", ("ols", "rise"), lambda s: s.sd, large_n=LARGE, mistake=lambda s: ((2 + s.sigma**2) / s.n) ** 0.5
        ),
        centres("smooth", ("local_linear", "rise"), lambda s: s.rise, large_n=LARGE),
        Claim("robust", lambda run: rejection(run.tests["robust"]), lambda s: TEST_LEVEL, centred, LARGE),
        Claim("classical", lambda run: rejection(run.tests["classical"]), lambda s: s.classical_size, centred, LARGE),
    ),
    effort=lambda _: 3,
    questions=(
        Question(
            "no_slope",
            Figure("test.robust", {"n": 500, "mean_x": -0.5}),
            {"five": near(0.05, 0.04), "third": (0.2, 0.6), "always": above(0.85)},
            answer="always",
        ),
    ),
    problems=PROBLEMS,
)
