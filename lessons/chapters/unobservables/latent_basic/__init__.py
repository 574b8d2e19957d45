from pathlib import Path

from lessons.chapters.shared.normal_theory import COVERAGE, coverage_with_wrong_se
from lessons.chapters.shared.path_lesson import draw, is_consistent, observed, outdoes, varies, wanders
from lessons.chapters.shared.path_world import Sample
from lessons.chapters.shared.usual_claims import covers, spreads
from lessons.chapters.unobservables.latent_basic import model, pictures
from lessons.chapters.unobservables.latent_basic.problems import PROBLEMS
from lessons.charts import growth_view
from lessons.montecarlo import Claim, Experiment, Figure, Question, above, below, near
from lessons.montecarlo.measures import coverage, share, share_equal

LARGE = 1000


def identified(s: model.Settings) -> bool:
    return s.signal > 0


LESSON = Experiment[model.Settings, Sample](
    id="latent-basic",
    folder=Path(__file__).parent,
    position=2,
    model=r"x^* = \alpha_1x_1 + \alpha_2x_2 + \alpha_3x_3, \qquad y_m = \beta_mx^* + u_m, "
    r"\qquad \operatorname{Var}(u) = \Omega",
    defaults=model.Settings(),
    scenarios={"spherical": {"noise": 1}, "correlated": {"noise": 1, "rho": 0.9}, "no_signal": {"signal": 0}},
    draw=draw,
    analyse=model.analyse,
    truth=model.Settings.truth,
    theory=model.theory,
    views={
        "samples": (pictures.diagram, pictures.causes),
        "weights": (pictures.cause_spread, pictures.loading_spread),
        "routes": (pictures.rounds, pictures.profiles),
        "intervals": (pictures.right_intervals, pictures.wrong_intervals),
        "growth": growth_view("alpha", "identity", "gls"),
    },
    claims=(
        Claim("iterated", lambda run: share_equal(run["iterated", "alpha"], run["gls", "alpha"]), lambda _: 1.0),
        is_consistent("centre", ("identity", "beta"), large_n=LARGE),
        wanders("unidentified", ("gls", "beta"), when=lambda s: not s.signal, at=({"signal": 0},), large_n=LARGE),
        # The last loading is 1, so the estimate of α₃ is an entry of the fitted reduced form.
        Claim(
            "reduced_form",
            lambda run: share(abs(run["gls", "alpha"]) < 0.25, run["gls", "alpha"]),
            lambda _: 1.0,
            when=lambda s: not s.signal,
            at=({"signal": 0},),
            large_n=LARGE,
        ),
        varies("sandwich", ("identity", "alpha"), large_n=LARGE, mistake=lambda s: s.sd("gls", "alpha")),
        varies("efficient", ("gls", "alpha"), large_n=LARGE),
        varies("loading", ("gls", "beta"), large_n=LARGE),
        spreads("same_loading", ("identity", "beta"), lambda s: s.sd("gls", "beta"), when=identified, large_n=LARGE),
        outdoes("ranking", "gls", "identity", "alpha", large_n=LARGE),
        covers("covers", ("identity", "alpha"), when=identified, large_n=LARGE),
        Claim(
            "wrong_formula",
            lambda run: coverage(run, "wrong_formula", "alpha"),
            lambda s: coverage_with_wrong_se(s.sd("gls", "alpha") / s.sd("identity", "alpha")),
            when=identified,
            large_n=LARGE,
            mistake=lambda _: COVERAGE,
        ),
    ),
    effort=lambda _: 10,
    questions=(
        Question(
            "iterating",
            Figure("iterated.alpha.spread", {"noise": 4, "rho": -0.9}),
            {"smaller": below(0.75), "same": near(1, 0.2), "larger": above(1.3)},
            answer="smaller",
            over=Figure("iterated.alpha.spread", {"noise": 4}),
            view="samples",
        ),
    ),
    problems=PROBLEMS,
    observed=observed,
)
