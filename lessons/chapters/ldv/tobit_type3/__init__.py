from functools import partial
from pathlib import Path

from lessons.chapters.ldv import selection
from lessons.chapters.ldv.selection import BETA
from lessons.chapters.ldv.tobit_type3 import model, pictures
from lessons.chapters.ldv.tobit_type3.problems import PROBLEMS
from lessons.chapters.shared.usual_claims import centres, covers, spreads
from lessons.charts import growth_view
from lessons.montecarlo import Experiment, Figure, Question, below, near
from lessons.montecarlo.observed import only

LARGE = {"large_n": 1500}

LESSON = Experiment[model.Settings, selection.Sample](
    id="tobit-type3",
    folder=Path(__file__).parent,
    position=7,
    model=r"s_i = \max(0,\ \gamma_0 + x_i + \pi z_i + v_i), \qquad "
    r"y_i = \alpha + \beta x_i + \varepsilon_i \ \text{ if }\ s_i > 0, "
    r"\qquad \operatorname{Corr}(\varepsilon_i, v_i) = \rho",
    defaults=model.Settings(),
    scenarios={"no_exclusion": {"pi": 0}, "strong_exclusion": {"pi": 2}, "independent": {"rho": 0}},
    draw=selection.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": BETA, "rho": s.rho},
    theory=model.theory,
    views={
        "samples": (pictures.sample, pictures.slopes),
        "level": tuple(partial(pictures.control, estimator=name) for name in model.TYPES),
        "gain": (pictures.by_exclusion, pictures.correlations),
        "growth": growth_view("beta", *model.TYPES, colours=pictures.COLOURS),
    },
    claims=(
        centres("beta", ("type3", "beta"), lambda s: BETA, mistake=lambda s: s.ols_limit, **LARGE),
        centres("rho", ("type3", "rho"), lambda s: s.rho, **LARGE),
        spreads("type3_sd", ("type3", "beta"), lambda s: s.sd("type3"), **LARGE),
        spreads("rho_sd", ("type3", "rho"), lambda s: s.sd("type3", 1), mistake=lambda s: s.sd("type2", 1), **LARGE),
        spreads("type2_sd", ("type2", "beta"), lambda s: s.sd("type2"), **LARGE),
        covers("covers", ("type3", "beta"), **LARGE),
    ),
    effort=lambda _: 28,
    questions=(
        Question(
            "hours",
            Figure("type3.rho.spread", {"pi": 1}),
            {"half": (0.18, 0.65), "same": near(0.9, 0.2), "tenth": below(0.15)},
            answer="half",
            over=Figure("type2.rho.spread", {"pi": 1}),
            view="level",
        ),
    ),
    observed=only("x", "z", s="level", y="outcome"),
    problems=PROBLEMS,
)
