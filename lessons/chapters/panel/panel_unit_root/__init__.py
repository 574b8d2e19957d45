from functools import partial
from pathlib import Path

from estimators.panel.unit_root import within_null_moments
from lessons.chapters.panel.effects_model import long_table
from lessons.chapters.panel.panel_unit_root import model, pictures
from lessons.chapters.panel.panel_unit_root.problems import PROBLEMS
from lessons.chapters.shared.usual_claims import averages, spreads
from lessons.charts import growth_view, rejection_growth
from lessons.montecarlo import Claim, Experiment, Figure, Question, near
from lessons.montecarlo.measures import TEST_LEVEL, mean, rejection, rejects

NULL = {"rho": 1}
SMALL = ({"n": 10, "t": 6}, {"n": 10, "t": 6, **NULL})
LARGE = 2000
SIZES = (5, 20, 50, 200, 500)


def unit_root(s: model.Settings) -> bool:
    return s.rho == 1


LESSON = Experiment[model.Settings, model.Sample](
    id="panel-unit-root",
    folder=Path(__file__).parent,
    position=6,
    model=r"y_{it} - \mu_i = \rho\,(y_{i,t-1} - \mu_i) + \varepsilon_{it}, \qquad H_0\colon \rho = 1, "
    r"\qquad H_0 \Rightarrow \hat\rho_{FE} \xrightarrow{p} 1 - \frac{3}{T + 1}",
    defaults=model.Settings(),
    scenarios={"null": NULL, "wide": {"n": 500, "t": 4}, "long": {"n": 5, "t": 30}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"root": s.rho},
    theory=model.theory,
    views={
        "samples": (pictures.paths, partial(pictures.against_the_null, estimator="fe")),
        "alone": (partial(pictures.against_the_null, estimator="one_unit"), pictures.false_alarms),
        "power": (pictures.by_root, pictures.by_units),
        "growth": (
            growth_view("root", "fe", sizes=SIZES)[0],
            rejection_growth(
                "harris_tzavalis", "breitung_meyer", key="size_growth", held=NULL, colours=pictures.COLOURS, sizes=SIZES
            ),
        ),
    },
    claims=(
        Claim("panel", lambda run: rejection(run.tests["harris_tzavalis"]), lambda s: s.panel_power, at=SMALL),
        Claim("one_unit", lambda run: mean(run.extras["rejecting"]), lambda s: s.unit_power, at=SMALL),
        Claim("any_unit", pictures.any_rejects, lambda s: s.any_power, at=SMALL, mistake=lambda s: s.unit_power),
        averages(
            "centre",
            ("fe", "root"),
            lambda s: 1 - 3 / (s.t + 1),
            when=unit_root,
            at=(NULL,),
            large_n=LARGE,
            mistake=lambda s: 1,
        ),
        spreads(
            "spread",
            ("fe", "root"),
            lambda s: (within_null_moments(s.t)[1] / s.n) ** 0.5,
            when=unit_root,
            at=(NULL,),
            large_n=LARGE,
        ),
        *(
            Claim(
                name,
                partial(rejects, test=name),
                lambda s: TEST_LEVEL,
                when=unit_root,
                at=(NULL,),
                large_n=LARGE,
            )
            for name in ("harris_tzavalis", "breitung_meyer")
        ),
    ),
    effort=lambda s: 1.5 * s.t,
    questions=(
        Question(
            "walks",
            Figure("one_unit.root.mean", NULL),
            {"half": (0.45, 0.68), "near": near(0.73, 0.04), "one": near(1, 0.05)},
            answer="half",
            view="alone",
        ),
    ),
    problems=PROBLEMS,
    observed=lambda sample, _: long_table(y=sample.y),
)
