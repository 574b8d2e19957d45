from pathlib import Path

from lessons.chapters.foundations.sampling_distribution import model, pictures
from lessons.chapters.foundations.sampling_distribution.problems import PROBLEMS
from lessons.chapters.shared.usual_claims import averages, covers
from lessons.charts import growth_view
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import mean, rejects, root_mean_square, sd

ONE_AND_TWO_REGIONS: Checkpoints = ({}, {"gap": 12})

LESSON = Experiment[model.Settings, model.Sample](
    id="sampling-distribution",
    folder=Path(__file__).parent,
    position=1,
    model=r"y_i = \mu + \gamma\,(d_i - \tfrac12) + \sigma v_i, \qquad \bar y = \tfrac1n \textstyle\sum_i y_i",
    defaults=model.Settings(),
    scenarios={
        "small": {"n": 10},
        "large": {"n": 400},
        "false_null": {"mu": 22},
        "regions": {"n": 10, "sigma": 1, "gap": 16},
    },
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"mu": s.mu},
    theory=model.theory,
    views={
        "samples": (pictures.sample, pictures.estimates),
        "intervals": (pictures.mean_intervals, pictures.shrunk_intervals),
        "test": (pictures.statistic, pictures.power),
        "simulation_error": (pictures.simulation_error,),
        "growth": growth_view("mu", *pictures.ESTIMATORS, colours=pictures.COLOURS),
    },
    claims=(
        averages("unbiased", ("ybar", "mu"), lambda s: s.mu, at=ONE_AND_TWO_REGIONS),
        Claim(
            "sd",
            lambda run: sd(run["ybar", "mu"]),
            lambda s: s.mean_sd,
            at=ONE_AND_TWO_REGIONS,
            mistake=lambda s: s.sigma / s.n**0.5,
        ),
        Claim("bias", lambda run: mean(run.error("shrunk", "mu")), lambda s: s.shrunk_bias),
        Claim(
            "rmse",
            lambda run: root_mean_square(run.error("shrunk", "mu")),
            lambda s: s.shrunk_rmse,
            mistake=lambda s: abs(s.shrunk_bias) + (1 - s.weight) * s.mean_sd,
        ),
        covers("coverage", ("ybar", "mu"), when=lambda s: s.gap == 0),
        Claim(
            "rejection",
            lambda run: rejects(run, "t_test"),
            lambda s: s.power,
            when=lambda s: s.gap == 0,
            at=({}, {"mu": 22}),
        ),
    ),
    questions=(
        Question(
            "more_data",
            Figure("shrunk.mu.coverage", {"n": 100}),
            {"rises": above(0.8), "falls": below(0.2), "same": near(0.5, 0.15)},
            answer="falls",
            view="intervals",
        ),
    ),
    problems=PROBLEMS,
)
