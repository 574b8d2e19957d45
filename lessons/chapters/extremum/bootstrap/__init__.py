from pathlib import Path

from lessons.chapters.extremum.bootstrap import model, pictures
from lessons.chapters.extremum.bootstrap.problems import PROBLEMS
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, above, below
from lessons.montecarlo.measures import coverage, mean, variance
from lessons.montecarlo.observed import only

BOTH: Checkpoints = ({}, {"hetero": 0, "errors": "skewed"})

LESSON = Experiment[model.Settings, model.Sample](
    id="bootstrap",
    folder=Path(__file__).parent,
    position=5,
    model=r"y_i = \alpha + \beta x_i + \sigma_i \varepsilon_i, \qquad b^* - b \ \overset{d}{\approx}\ b - \beta",
    defaults=model.Settings(),
    scenarios={"homoskedastic": {"hetero": 0, "scheme": "residual"}, "large": {"n": 300}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": model.BETA},
    theory=model.theory,
    views={
        "samples": (pictures.one_resample, pictures.stand_ins),
        "errors": (pictures.standard_errors, pictures.coverages),
        "growth": (pictures.coverage_by_size,),
    },
    claims=(
        Claim("target", lambda run: variance(run["ols", "beta"]), lambda s: s.true_variance, at=BOTH),
        Claim(
            "residual",
            lambda run: mean(run.se("residual", "beta") ** 2),
            lambda s: s.residual_variance,
            at=BOTH,
            mistake=lambda s: s.true_variance,
        ),
        Claim(
            "wild",
            lambda run: mean(run.se("wild", "beta") ** 2),
            lambda s: s.wild_variance,
            at=BOTH,
            mistake=lambda s: s.true_variance,
        ),
        Claim(
            "residual_coverage",
            lambda run: coverage(run, "residual", "beta"),
            lambda s: s.residual_coverage,
            large_n=2000,
            mistake=lambda s: COVERAGE,
        ),
        Claim("percentile", pictures.percentile_coverage, lambda s: COVERAGE, large_n=2000, at=({"hetero": 0.5},)),
        Claim("wild_t", lambda run: coverage(run, "wild_t", "beta"), lambda s: COVERAGE, large_n=2000),
    ),
    effort=lambda s: 3,
    problems=PROBLEMS,
    questions=(
        Question(
            "residual",
            Figure("residual.beta.coverage", {"n": 200, "hetero": 0, "errors": "skewed"}),
            {"less": below(0.8), "nominal": (0.9, 0.98), "more": above(0.99)},
            answer="nominal",
            view="errors",
        ),
    ),
    observed=only("y", "x"),
)
