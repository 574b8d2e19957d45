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
    diagnose_strength(report, fit)
    if sample.n_endog > 1:
        report.statistics["cragg_donald"] = float(est.cragg_donald(fit))
    elif fit.cov_type == "classical":
        report.confidence_sets[sample.endog_names[0]] = est.anderson_rubin_set(fit)
    report.attempt("anderson_rubin", partial(est.anderson_rubin, fit))
    report.attempt("wu_hausman", partial(est.wu_hausman, fit))
    if sample.n_excluded > sample.n_endog:
        key = "sargan" if fit.cov_type == "classical" else "hansen_j"
        report.attempt(key, partial(est.overidentification, fit))


def diagnose_strength(
    report: Report, fit: est.IVFit, equation: str | None = None, warning: str = "weak_instruments"
) -> None:
    """`equation` tells one equation of a system from the others. `warning` is the message for a low F."""
    several = fit.sample.n_endog > 1
    for name in fit.sample.endog_names:
        label = name if equation is None else f"{equation}:{name}"
        key = f"first_stage_f:{label}" if several or equation else "first_stage_f"
        report.attempt(key, partial(est.first_stage_f, fit, name))
        if several:
            key = f"conditional_f:{label}"
            report.attempt(key, partial(est.conditional_f, fit, name))
        if key in report.tests and report.tests[key].stat < WEAK_F:
            stat = round(float(report.tests[key].stat), 2)
            report.warnings.append(InputError(warning, name=label, stat=stat, threshold=WEAK_F))
