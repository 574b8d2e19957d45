from functools import partial
from pathlib import Path

from lessons.chapters.gmm.j_test import model, pictures, problems
from lessons.charts.growth import growth_view, rejection_growth
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, near
from lessons.montecarlo.measures import TEST_LEVEL, mean, median, rejection

VALID, BLIND = {"flaw": 0}, {"angle": 0}

LESSON = Experiment[model.Settings, model.Sample](
    id="j-test",
    folder=Path(__file__).parent,
    position=5,
    model=r"y_i = \beta x_i + \delta' z_i + u_i, \qquad x_i = \pi' z_i + v_i, \qquad "
    r"J = n\, \bar g(\hat\beta)' \hat S^{-1} \bar g(\hat\beta)",
    defaults=model.Settings(),
    scenarios={"valid": VALID, "blind": BLIND, "harmless": {"angle": 90}},
    draw=model.draw,
    analyse=model.analyse,
    truth=lambda s: {"beta": model.BETA},
    theory=model.theory,
    views={
        "samples": (pictures.plane, pictures.one_by_one),
        "direction": (partial(pictures.power, control="angle", values=pictures.ANGLES), pictures.bias),
        "size": (
            pictures.null_distribution,
            partial(pictures.power, control="flaw", values=(0, 0.1, 0.2, 0.3, 0.4, 0.5)),
        ),
        "growth": (rejection_growth("hansen_j", colours=pictures.COLOURS), growth_view("beta", "two_step")[0]),
    },
    claims=(
        Claim(
            "degrees",
            lambda run: mean(run.tests["hansen_j"].stat),
            lambda s: s.instruments - 1,
            when=lambda s: s.flaw == 0,
            large_n=2000,
            at=(VALID, {**VALID, "instruments": 5}),
            mistake=lambda s: s.instruments,
        ),
        Claim(
            "power",
            lambda run: rejection(run.tests["hansen_j"]),
            lambda s: s.power,
            large_n=2000,
            at=(VALID, {"flaw": 0.06}),
        ),
        Claim(
            "blind",
            lambda run: rejection(run.tests["hansen_j"]),
            lambda s: TEST_LEVEL,
            when=lambda s: s.angle == 0,
            large_n=2000,
            at=(BLIND,),
            mistake=lambda s: 1.0,
        ),
        Claim(
            "bias",
            lambda run: median(run.error("two_step", "beta")),
            lambda s: s.bias,
            large_n=2000,
            at=({}, BLIND),
            mistake=lambda s: 0.0,
        ),
        Claim(
            "diverges",
            lambda run: mean(run.tests["hansen_j"].stat),
            lambda s: s.instruments - 1 + s.noncentrality,
            large_n=2000,
            mistake=lambda s: s.instruments - 1,
        ),
    ),
    effort=lambda s: s.instruments,
    questions=(
        Question(
            "blind",
            Figure("test.hansen_j", {"angle": 5, "flaw": 0.5}),
            {"seldom": near(0.1, 0.07), "half": near(0.5, 0.25), "always": above(0.85)},
            answer="seldom",
        ),
    ),
    problems=problems.PROBLEMS,
)
