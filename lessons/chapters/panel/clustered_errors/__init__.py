from functools import partial
from pathlib import Path

from lessons.chapters.panel.clustered_errors import model, pictures
from lessons.chapters.panel.clustered_errors.problems import PROBLEMS
from lessons.chapters.panel.effects_model import BETA, long_table
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.chapters.shared.usual_claims import averages, covers, spreads
from lessons.charts import growth_view, interval_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below
from lessons.montecarlo.measures import coverage

LARGE = {"large_n": 400, "at": ({}, {"shared_x": 0.3, "shared_u": 0.9})}
FEW = {"n": 5}

LESSON = Experiment[model.Settings, model.Sample](
    id="clustered-errors",
    folder=Path(__file__).parent,
    position=4,
    model=r"y_{it} = \alpha + \beta x_{it} + u_{it}, \qquad "
    r"\operatorname{Var}(b) \approx \frac{\sigma_u^2}{nT\sigma_x^2}\,\big[1 + (T - 1)\,\rho_x\rho_u\big]",
    defaults=model.Settings(),
    scenarios={"few": FEW, "faint": {"t": 30, "shared_x": 1, "shared_u": 0.05}, "own_x": {"shared_x": 0}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": BETA},
    theory=model.theory,
    views={
        "samples": (pictures.clumps, pictures.too_narrow),
        "intervals": interval_view("beta", "ols", "cluster"),
        "coverage": (pictures.by_size, pictures.by_number),
        "growth": growth_view("beta", "ols"),
    },
    claims=(
        averages("unbiased", ("ols", "beta"), lambda s: BETA, at=(FEW,)),
        covers("means", ("between", "beta"), at=(FEW,)),
        spreads("moulton", ("ols", "beta"), lambda s: s.sd, mistake=lambda s: (s.n * s.t) ** -0.5, **LARGE),
        *(
            Claim(
                name,
                partial(coverage, estimator=name, parameter="beta"),
                partial(model.Settings.coverage, estimator=name),
                mistake=lambda s: COVERAGE,
                large_n=400,
            )
            for name in ("ols", "hc1")
        ),
        covers("cluster", ("cluster", "beta"), **LARGE),
    ),
    effort=lambda s: 1.5 * s.t,
    questions=(
        Question(
            "faint",
            Figure("ols.beta.sd", {"t": 30, "shared_x": 1, "shared_u": 0.05}),
            {"little": below(1.15), "half": (1.3, 2), "root_t": above(4)},
            answer="half",
            over=Figure("ols.beta.mean_se", {"t": 30, "shared_x": 1, "shared_u": 0.05}),
            view="intervals",
        ),
    ),
    problems=PROBLEMS,
    observed=lambda sample, _: long_table(y=sample.y, x=sample.x),
)
