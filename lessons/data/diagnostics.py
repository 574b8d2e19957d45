"""The tests and warnings that go with each family of model."""

from functools import partial

import estimators as est
from lessons.data.report import Report
from lessons.text import InputError

# Staiger and Stock's rule of thumb for the first-stage F.
WEAK_F = 10


def diagnose_ols(report: Report, fit: est.OLSFit) -> None:
    report.statistics.update(
        r2=float(fit.r2),
        r2_adjusted=float(fit.r2_adjusted),
        sigma2=float(fit.sigma2),
        loglik=float(fit.loglik),
        durbin_watson=float(est.durbin_watson(fit)),
    )
    if len(fit.names) > 1 and fit.has_constant:
        report.attempt("f", partial(est.overall_f, fit))
        report.attempt("breusch_pagan", partial(est.breusch_pagan, fit))


def diagnose_iv(report: Report, fit: est.IVFit) -> None:
    sample = fit.sample
    report.statistics.update(sigma2=float(fit.sigma2), kappa=float(fit.kappa))
    if sample.n_endog == 1:
        strength = {"first_stage_f": sample.endog_names[0]}
        report.attempt("first_stage_f", partial(est.first_stage_f, fit))
        if fit.cov_type == "classical":
            report.confidence_sets[sample.endog_names[0]] = est.anderson_rubin_set(fit)
    else:
        strength = {f"conditional_f:{name}": name for name in sample.endog_names}
        for name in sample.endog_names:
            report.attempt(f"first_stage_f:{name}", partial(est.first_stage_f, fit, name))
            report.attempt(f"conditional_f:{name}", partial(est.conditional_f, fit, name))
        report.statistics["cragg_donald"] = float(est.cragg_donald(fit))
    report.attempt("anderson_rubin", partial(est.anderson_rubin, fit))
    report.attempt("wu_hausman", partial(est.wu_hausman, fit))
    if sample.n_excluded > sample.n_endog:
        key = "sargan" if fit.cov_type == "classical" else "hansen_j"
        report.attempt(key, partial(est.overidentification, fit))
    for key, name in strength.items():
        if key in report.tests and report.tests[key].stat < WEAK_F:
            stat = round(float(report.tests[key].stat), 2)
            report.warnings.append(InputError("weak_instruments", name=name, stat=stat, threshold=WEAK_F))
