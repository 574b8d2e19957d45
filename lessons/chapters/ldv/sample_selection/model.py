"""Type 2: only whether each observation was selected is known."""

from estimators import Estimate, HeckmanFit, heckman, t_test
from estimators.limited.selection import type2_from
from lessons.chapters.ldv.selection import BETA, Sample, Selection, selected_ols
from lessons.montecarlo import Estimates, Outcome, Prediction, coefficient
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key


def fits(sample: Sample) -> tuple[HeckmanFit, dict[str, Estimate]]:
    two_step = heckman(*sample.arguments)
    return two_step, {"ols": selected_ols(sample), "two_step": two_step, "ml": type2_from(two_step)}


def analyse(sample: Sample, s: Selection) -> Outcome:
    two_step, results = fits(sample)
    estimates = {(name, "beta"): coefficient(fit, 1) for name, fit in results.items()}
    estimates["naive", "beta"] = Estimates(two_step.params[:, 1], two_step.uncorrected_se[:, 1])
    return Outcome(estimates, {"mills": t_test(two_step, "inverse_mills")})


def sd(s: Selection, estimator: str) -> float:
    return s.type2_sds[0] if estimator == "ml" else s.two_step_sd()


def theory(s: Selection) -> dict[Key, Prediction]:
    corrected = {
        (name, "beta"): Prediction(BETA, approximate=Bell(BETA, sd(s, name)), moments=name == "ml", may_fail=True)
        for name in ("two_step", "ml", "naive")
    }
    return {("ols", "beta"): Prediction(s.ols_limit), **corrected}
