from functools import partial
from pathlib import Path

from lessons.chapters.extremum.nonlinear_least_squares import model, pictures
from lessons.chapters.extremum.nonlinear_least_squares.problems import PROBLEMS
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import coverage, mean
from lessons.montecarlo.observed import with_fixed_x

LESSON = Experiment[model.Settings, model.Sample](
    id="nonlinear-least-squares",
    folder=Path(__file__).parent,
    position=4,
    model=r"y_1 = \alpha e^{-\beta x} + u_1, \qquad y_2 = \alpha (1 - e^{-\beta x}) + u_2, \qquad "
    r"\min_{\alpha, \beta} \textstyle\sum_i u_i' W u_i",
    defaults=model.Settings(),
    scenarios={"quiet": {"sigma": 0.1}, "large": {"n": 500}, "alike": {"ratio": 1, "rho": 0}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": model.BETA},
    theory=model.theory,
    views={
        "samples": (pictures.sample, pictures.estimates),
        "curvature": (pictures.valley, pictures.skew),
        "weights": (pictures.by_noise,),
        "growth": growth_view("beta", *model.ESTIMATORS, colours=pictures.COLOURS),
    },
    claims=(
        *(
            Claim[model.Settings](
                name,
                pictures.SPREADS[name].observe,
                partial(model.Settings.sd, estimator=name),
                large_n=1000,
                mistake=partial(model.Settings.sd, estimator="weighted") if name == "identity" else None,
            )
            for name in model.ESTIMATORS
        ),
        Claim(
            "bias",
            lambda run: mean(run["nls", "beta"] - run.extras["linear"]),
            lambda s: s.bias,
            large_n=1000,
            mistake=lambda s: 0.0,
        ),
        Claim("coverage", lambda run: coverage(run, "weighted", "beta"), lambda s: COVERAGE, large_n=1000),
    ),
    effort=lambda s: 15,
    problems=PROBLEMS,
    questions=(
        Question(
            "unweighted",
            Figure("identity.beta.spread", {"ratio": 5, "rho": -0.5, "n": 100}),
            {"smaller": below(0.9), "same": near(1, 0.08), "larger": above(1.1)},
            answer="larger",
            over=Figure("nls.beta.spread", {"ratio": 5, "rho": -0.5, "n": 100}),
            view="weights",
        ),
    ),
    observed=with_fixed_x,
)
