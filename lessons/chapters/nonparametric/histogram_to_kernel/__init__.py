from functools import partial
from pathlib import Path

from lessons.chapters.nonparametric.histogram_to_kernel import model, pictures
from lessons.chapters.nonparametric.histogram_to_kernel.problems import PROBLEMS
from lessons.chapters.shared.usual_claims import averages
from lessons.charts import growth_view
from lessons.montecarlo import Checkpoints, Claim, Experiment, Figure, Question, below, near
from lessons.montecarlo.measures import variance

PLACES: Checkpoints = ({}, {"h": 0.6, "origin": 0.3, "point": -1.4, "kernel": "epanechnikov"}, {"kernel": "triangular"})

LESSON = Experiment[model.Settings, model.Sample](
    id="histogram-to-kernel",
    folder=Path(__file__).parent,
    position=2,
    model=r"\hat f(x) = \frac{1}{nh_K} \sum_{i=1}^n K\!\left(\frac{x_i - x}{h_K}\right)",
    defaults=model.Settings(),
    scenarios={"few": {"n": 8}, "wide": {"h": 2}, "narrow": {"h": 0.2}, "large": {"n": 2000, "h": 0.4}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"density": s.density},
    theory=model.theory,
    views={
        "samples": (pictures.bumps, pictures.heights),
        "steps": (pictures.bins, pictures.window),
        "bias": (pictures.expected_curves, pictures.by_origin),
        "growth": growth_view("density", *model.ESTIMATORS, colours=pictures.COLOURS),
    },
    claims=(
        averages("histogram", ("histogram", "density"), partial(model.Settings.mean, estimator="histogram"), at=PLACES),
        averages(
            "naive", ("naive", "density"), lambda s: s.mean("naive"), at=PLACES, mistake=lambda s: s.h * s.mean("naive")
        ),
        averages("kernel", ("kernel", "density"), lambda s: s.mean("kernel"), at=PLACES, mistake=lambda s: s.density),
        Claim(
            "naive_variance", lambda run: variance(run["naive", "density"]), lambda s: s.variance("naive"), at=PLACES
        ),
        Claim(
            "kernel_variance", lambda run: variance(run["kernel", "density"]), lambda s: s.variance("kernel"), at=PLACES
        ),
    ),
    questions=(
        Question(
            "fixed_width",
            Figure("kernel.density.rmse", {"n": 500, "point": 0.5}),
            {"gone": below(0.1), "fifth": (0.12, 0.4), "same": near(1, 0.15)},
            answer="fifth",
            over=Figure("kernel.density.rmse", {"n": 20, "point": 0.5}),
        ),
    ),
    problems=PROBLEMS,
)
