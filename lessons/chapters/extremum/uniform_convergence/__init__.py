from pathlib import Path

from lessons.chapters.extremum.uniform_convergence import model, pictures
from lessons.chapters.extremum.uniform_convergence.problems import PROBLEMS
from lessons.charts import growth_view
from lessons.montecarlo import Changes, Claim, Experiment, Figure, Question, above, near
from lessons.montecarlo.measures import mean, median, sd, share_below, share_equal

MIRRORED: Changes = {"case": "mirrored"}
SPIKE: Changes = {"case": "spike"}

LESSON = Experiment[model.Settings, model.Sample](
    id="uniform-convergence",
    folder=Path(__file__).parent,
    position=1,
    model=r"y_i = \cos(\theta_0 x_i) + u_i, \qquad Q_n(\theta) = -\tfrac1n \textstyle\sum_i (y_i - \cos \theta x_i)^2, "
    r"\qquad \sup_\theta |Q_n(\theta) - Q_0(\theta)| \xrightarrow{p} 0",
    defaults=model.Settings(),
    scenarios={"large": {"n": 2000}, "good_start": {"start": 1.8}, "sharp_spike": {**SPIKE, "n": 1000}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"theta": model.THETA},
    theory=model.theory,
    views={
        "samples": (pictures.objectives, pictures.estimates),
        "closing": (pictures.closing, pictures.gaps),
        "growth": growth_view("theta", "highest", "uphill", colours=pictures.COLOURS),
    },
    claims=(
        Claim(
            "pointwise",
            lambda run: mean(run.extras["watched"]),
            lambda s: s.limit(model.GRID)[model.WATCHED],
            large_n=2000,
            at=({}, SPIKE),
        ),
        Claim(
            "consistent",
            lambda run: mean(run["highest", "theta"]),
            lambda s: model.THETA,
            when=lambda s: s.case == "regular",
            large_n=2000,
        ),
        Claim("spread", lambda run: sd(run["highest", "theta"]), lambda s: s.sd, lambda s: s.case == "regular", 2000),
        Claim(
            "local",
            lambda run: median(run["uphill", "theta"]),
            lambda s: s.nearest_peak,
            when=lambda s: s.case != "spike",
            large_n=2000,
            mistake=lambda s: model.THETA,
        ),
        Claim(
            "tie",
            lambda run: share_equal(run.extras["at_truth"], run.extras["at_mirror"]),
            lambda s: 1.0,
            when=lambda s: s.case == "mirrored",
            at=(MIRRORED,),
        ),
        Claim(
            "spike",
            lambda run: median(run["highest", "theta"]),
            lambda s: s.spike_top,
            when=lambda s: s.case == "spike",
            large_n=2000,
            at=(SPIKE,),
            mistake=lambda s: model.THETA,
        ),
        Claim(
            "uniform",
            lambda run: share_below(run.extras["largest"], model.BAND),
            lambda s: float(s.case != "spike"),
            when=lambda s: s.sigma <= 1,
            large_n=2000,
            at=({}, SPIKE),
        ),
        Claim(
            "plug_in",
            lambda run: mean(run.extras["peak_height"]),
            lambda s: -(s.sigma**2),
            when=lambda s: s.case != "spike",
            large_n=2000,
        ),
        Claim(
            "moving_point",
            lambda run: mean(run.extras["excess_at_top"]),
            lambda s: model.SPIKE_HEIGHT,
            when=lambda s: s.case == "spike",
            large_n=2000,
            at=(SPIKE,),
            mistake=lambda s: 0.0,
        ),
    ),
    problems=PROBLEMS,
    questions=(
        Question(
            "local",
            Figure("uphill.theta.median", {**SPIKE, "n": 500, "start": 2}),
            {"truth": near(1.5, 0.2), "start": near(2, 0.1), "spike": above(3.1)},
            answer="truth",
        ),
    ),
    observed=lambda sample, s: {"y": sample.y, "x": model.design(s.n)},
)
