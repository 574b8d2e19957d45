"""One equation with mismeasured regressors."""

import pandas as pd

import estimators as est
from lessons.data.diagnostics import diagnose_strength
from lessons.data.formula import Design, build_design, parse_terms
from lessons.data.latent_models import warn_about_heywood
from lessons.data.options import FitOptions
from lessons.data.plain_design import plain_design, slopes_of
from lessons.data.report import Report
from lessons.data.sample_warnings import warn_about_sample, warn_about_tests
from lessons.text import InputError

# The t ratio of the direct slope below which the reverse one is not to be trusted: the root of the rule for F.
WEAK_T = 10**0.5


def fit_bounds(table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    if options.cov == "classical":
        raise InputError("robust_only", model="bounds")
    design, exog, x = _one_regressor(table, formula, options, "bounds")
    rows, name = table[design.kept], str(x.columns[0])
    errors = options.large_sample_errors(rows)
    if options.cov_type == "classical":
        errors["cov"] = "hc0"
    fit = est.regression_bounds(design.y, exog, x, names=[*exog.columns, name], **errors)
    ends = sorted(float(fit.params[fit.position(f"{side}:{name}")]) for side in ("direct", "reverse"))
    report = Report(fit, design, statistics={f"lower_bound:{name}": ends[0], f"upper_bound:{name}": ends[1]})
    warn_about_sample(report, rows, options)
    _warn_if_unrelated(report, exog, x)
    return report


def fit_known_ratio(table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    if options.ratio is None:
        raise InputError("option_missing", model="known-ratio", option="--ratio")
    design, exog, x = _one_regressor(table, formula, options, "known-ratio")
    rows, names = table[design.kept], [*exog.columns, *x.columns]
    fit = est.known_ratio(design.y, exog, x, options.ratio, names=names, **options.large_sample_errors(rows))
    report = Report(
        fit, design, statistics={f"reliability:{names[-1]}": float(1 - fit.params[-1] / x.iloc[:, 0].var())}
    )
    warn_about_sample(report, rows, options)
    _warn_if_unrelated(report, exog, x)
    return report


def fit_indirect(table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    design = _instrumented(table, formula, options, "ils")
    rows, regressors = table[design.kept], pd.concat([design.exog, design.endog], axis=1)
    marked = mismeasured_names(options, list(regressors.columns))
    exog, endog = (part.drop(columns=marked, errors="ignore") for part in (design.exog, design.endog))
    names, instrument_names = [*exog.columns, *endog.columns, *marked], list(design.instruments.columns)
    fit = est.indirect_least_squares(
        design.y,
        exog,
        endog,
        regressors[marked],
        design.instruments,
        names=names,
        instrument_names=instrument_names,
        **options.large_sample_errors(rows),
    )
    report = Report(fit, design)
    warn_about_sample(report, rows, options)
    diagnose_strength(
        report, est.tsls(design.y, exog, regressors[names[exog.shape[1] :]], design.instruments, names=names)
    )
    negative = [
        name for name, value in zip(fit.names[len(names) :], fit.params[len(names) :], strict=True) if value < 0
    ]
    if negative:
        report.warnings.append(InputError("heywood", names=", ".join(negative)))
    return report


def fit_auxiliary(table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    design = _instrumented(table, formula, options, "auxiliary")
    rows, names = table[design.kept], [*design.exog.columns, *design.endog.columns]
    arguments = design.y, design.exog, design.endog, design.instruments
    fit = est.auxiliary_equation(
        *arguments,
        exact=options.disturbances == "none",
        names=names,
        instrument_names=list(design.instruments.columns),
        **options.large_sample_errors(rows),
    )
    report = Report(fit, design, statistics={"loglik": float(fit.loglik)})
    warn_about_sample(report, rows, options)
    diagnose_strength(report, est.tsls(*arguments, names=names))
    if fit.restrictions:
        report.attempt("lr", fit.likelihood_ratio)
    warn_about_heywood(report, fit)
    warn_about_tests(report)
    return report


def mismeasured_names(options: FitOptions, known: list[str]) -> list[str]:
    if options.mismeasured is None:
        return []
    listed = parse_terms(options.mismeasured)
    names = [listed.label(term) for term in listed.exog if term]
    for name in names:
        if name not in known:
            raise InputError("unknown_choice", name="--mismeasured", value=name, known=", ".join(known))
    return names


def _one_regressor(
    table: pd.DataFrame, formula: str, options: FitOptions, model: str
) -> tuple[Design, pd.DataFrame, pd.DataFrame]:
    design = plain_design(formula, table, options, model)
    slopes = list(slopes_of(design).columns)
    marked = mismeasured_names(options, slopes) or slopes
    if len(marked) != 1:
        raise InputError("which_mismeasured", model=model)
    return design, design.exog.drop(columns=marked), design.exog[marked]


def _instrumented(table: pd.DataFrame, formula: str, options: FitOptions, model: str) -> Design:
    design = build_design(formula, table, options.columns)
    if not design.endog.shape[1]:
        raise InputError("needs_instruments", model=model)
    return design


def _warn_if_unrelated(report: Report, exog: pd.DataFrame, x: pd.DataFrame) -> None:
    ratio = float(est.ols(report.design.y, pd.concat([exog, x], axis=1)).tvalues[-1])
    if abs(ratio) < WEAK_T:
        report.warnings.append(InputError("weak_reverse", name=x.columns[0], stat=round(ratio, 2)))
