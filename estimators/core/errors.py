"""Errors that name their cause. Each carries a code and details, so that callers can translate it."""

from typing import Any

MESSAGES = {
    "not_numeric": "{name} must hold numbers.",
    "shape": "{name} has shape {shape}, but {expected} is needed.",
    "name_count": "{given} names were given for {needed} columns.",
    "no_regressors": "The model has no regressors.",
    "not_finite": "{columns} holds a missing or infinite value.",
    "too_few_observations": "n = {n} is too small: the model needs at least {needed} observations.",
    "zero_column": "{column} is zero in every row.",
    "collinear": "Collinear columns: {column} is a linear combination of {others}. Drop one of them.",
    "no_endogenous": "The model has no endogenous regressor. Use OLS.",
    "too_few_instruments": (
        "Too few instruments: {endogenous} endogenous regressor(s) need at least as many "
        "excluded instruments, but there are {instruments}."
    ),
    "too_many_instruments": (
        "Simple IV takes one instrument for each endogenous regressor, but there are "
        "{instruments} for {endogenous}. Use 2SLS or LIML."
    ),
    "rank_condition": "The rank condition fails: the instruments give {column} no variation of its own.",
    "just_identified": "The model is just identified, so it has no over-identifying restriction to test.",
    "one_endogenous": "{what} needs exactly one endogenous regressor.",
    "classical_only": "{what} is defined for classical errors only.",
    "nothing_endogenous": "The instruments reproduce every endogenous regressor, so IV and OLS coincide.",
    "perfect_fit": "The regressors fit the outcome exactly, so {what} is undefined.",
    "unknown_option": "{name} is {value}, but must be one of: {known}.",
    "option_needs": "{option} applies only with {needs}.",
    "lags": "The number of lags must be a whole number from 0 to {most}, not {lags}.",
    "clusters_missing": "Clustered errors need a cluster label for every observation.",
    "one_cluster": "Clustered errors need at least two clusters.",
    "unit_leverage": "{cov} is undefined: observation {row} has leverage 1. Use HC0 or HC1.",
    "not_positive": "{name} must be positive in every row.",
    "not_positive_definite": "{name} must be symmetric and positive definite.",
    "not_stationary": "The AR(1) coefficient is {rho}; it must lie strictly between -1 and 1.",
    "unknown_coefficient": "There is no coefficient {name}. The fit has: {known}.",
    "singular_test": (
        "{what} cannot be computed: its covariance matrix is singular "
        "(redundant restrictions, too few clusters, or an exact fit)."
    ),
    "needs_constant": "{what} needs a constant and at least one other regressor.",
    "not_converged": "{what} did not converge in {steps} steps.",
    "level": "The confidence level must lie between 0 and 1, not {level}.",
    "one_sample": "summary() describes one sample. For a stack, use tidy().",
    "count": "{name} must be a whole number from {least} to {most}, not {value}.",
    "zero_constant": "A lag polynomial needs a constant term other than zero to be inverted.",
    "short_series": "The series {name} is too short: it has {n} observation(s), and the model needs {needed}.",
    "constant_series": "The series {name} is constant, so it has no autocorrelations to fit.",
    "gap_in_series": "The series {name} has a gap: row {row} is missing or infinite. Fill it, or use one side of it.",
    "unstable": "The process is not stationary: an inverse AR root has modulus {modulus}, and all must be below 1.",
    "no_moment_solution": "No MA({order}) has the sample's autocorrelations ({rho}). Use maximum likelihood.",
    "data_list": "data must be a list of arrays, the first of them a variable of shape (..., n).",
    "bad_start": "{what} is undefined at the starting values. Choose others.",
    "not_identified": (
        "{name} is not identified: at the estimate, no change in it has an effect of its own. "
        "Check the model, the starting values, and the scale of any moments."
    ),
    "too_few_moments": "{parameters} parameters need at least as many moment conditions, but there are {moments}.",
    "singular_moments": (
        "The moments' covariance is singular (redundant moments, too few observations or clusters, or an "
        "exact fit), so it gives no weights."
    ),
    "needs_efficient": "{what} needs efficient weights. Fit by two-step, iterated or cue.",
    "negative_outcome": "{what} needs an outcome that is never negative, and not always zero.",
    "needs_residuals": "The {scheme} bootstrap needs an estimator whose fit has fitted values and residuals.",
    "one_outcome": "The outcome is {value} in every row, so there is nothing to explain.",
    "not_binary": ("The outcome of a choice or of selection must be 0 or 1, but one value is {value}."),
    "other_outcomes": "The outcome must take each of the values {known}, and no other.",
    "too_many_outcomes": "The outcome takes {count} values, and the limit is {most}. Is it continuous?",
    "no_chooser": "Row {row} names no chooser, so it belongs to no choice set. Fill in the name, or delete the row.",
    "none_chosen": (
        "Chooser {chooser} has no row with the outcome 1 ({count} such chooser(s) in all). Each must choose exactly "
        "one alternative."
    ),
    "several_chosen": (
        "Chooser {chooser} has several rows with the outcome 1 ({count} such chooser(s) in all). If a person chooses "
        "more than once, give each occasion a label of its own."
    ),
    "no_alternatives": "Every chooser has only one row. The data need a row for each chooser and alternative.",
    "same_for_alternatives": (
        "{columns} does not vary among any chooser's alternatives, so it cancels from the probabilities. Drop it, or "
        "enter it only in an interaction with the alternatives, as in income:C(mode)."
    ),
    "collinear_within_choosers": (
        "In the differences between each chooser's alternatives, {column} is a linear combination of {others}. Drop "
        "one of them."
    ),
    "complete_separation": (
        "Complete separation: the outcome is predicted without error by {columns}, so the likelihood has no maximum. "
        "Drop or coarsen the variable, or get more data."
    ),
    "quasi_separation": (
        "Quasi-complete separation: in some rows an outcome is ruled out by {columns}, so the likelihood has no "
        "maximum. Drop the variable, or merge its rare categories."
    ),
    "too_few_observed": (
        "The outcome is observed, and uncensored, in {n} row(s), but the model needs at least {needed}."
    ),
    "collinear_where_observed": (
        "{column} has no variation of its own in the rows where the outcome is observed and uncensored, so its "
        "coefficient cannot be estimated."
    ),
    "limits": ("The limits are {lower} and {upper}. The lower must be below the upper, and one must be finite."),
    "beyond_limits": ("The outcome has the value {value}, which is outside its limits, {lower} to {upper}."),
    "truncation_runaway": (
        "The likelihood keeps rising as σ grows: the outcome falls away from its limit too slowly to be the tail of a"
        " normal. Try its logarithm."
    ),
    "correlation_at_boundary": (
        "The likelihood keeps rising as ρ nears ±1, so it has no maximum. Add a variable that affects selection "
        "alone, or use the two-step estimator."
    ),
    "repeated_pair": "Unit {unit} has more than one row for time {time}; row {row} repeats it.",
    "needs_time": "Lags, differences and period effects need each row's time.",
    "time_not_numeric": "Lags and differences need the time as a number, such as a year, not {value}.",
    "irregular_time": ("The times are not multiples of one step; the shortest is {step}. Number the periods instead."),
    "no_consecutive_periods": ("This needs units that are seen in {periods} consecutive periods, and there are none."),
    "absorbed": (
        "The fixed effects absorb {columns}: no variation is left once they are removed. Drop it, or use random "
        "effects."
    ),
    "outcome_absorbed": "The fixed effects account for all of the outcome, and leave nothing to explain.",
    "absorbed_together": (
        "Once the fixed effects are removed, {column} is a linear combination of {others}. Drop one of them."
    ),
    "clusters_split_units": "The between estimator needs each unit to stay in one cluster.",
    "no_error_variance": (
        "The variance of the errors within units is estimated as {value}, but GLS needs it to be positive."
    ),
    "too_few_units": "There are {units} unit(s), but the model needs at least {needed}.",
    "nothing_to_compare": (
        "No regressor varies both within and between units, so fixed and random effects cannot be compared."
    ),
    "too_many_lags": ("The instruments have more than {most} entries for each unit. Lower the maximum lag."),
    "too_many_moments": (
        "The covariance of {moments} moments cannot be inverted with {units} units, so there is no second step and no"
        " J test. Lower the maximum lag, or collapse the instruments."
    ),
    "needs_balance": ("The Harris–Tzavalis test needs as many consecutive periods for every unit. Use Breitung–Meyer."),
    "dimensions": "A kernel smooths over 1 to {most} variables, not {count}.",
    "bad_bandwidth": (
        "A bandwidth must be positive, finite, and not negligible beside the data's range, but one is {value}."
    ),
    "no_spread": "{name} does not vary, so it cannot be smoothed.",
    "trim": "trim must be at least 0 and below 0.5, not {value}.",
    "absorbed_by_curve": ("The unknown function absorbs {columns}, which has no variation of its own. Drop it."),
    "one_regressor": (
        "An index is known only up to scale, so it needs at least two regressors. For one, use kernel regression."
    ),
    "no_neighbours": ("At this bandwidth the observations have too few distinct neighbours. Use a larger one."),
    "unknown_variable": "The data have no variable {name}.",
    "no_indicators": "The model needs an unobservable, and each unobservable needs an indicator.",
    "two_roles": ("{name} is listed twice, or has two roles that cannot go together, such as outcome and cause."),
    "too_many_parameters": "The model has {count} parameters, and the limit is {most}.",
    "path_order": (
        "The order condition fails: {parameters} parameters, but only {figures} figures of the reduced form to fit. "
        "In the equations for {equations}, these cannot be told apart: {names}. Remove a path, or add an indicator or"
        " a cause."
    ),
    "path_rank": (
        "The rank condition fails in the equations for {equations}: these can change together with no effect on the "
        "reduced form: {names}. Remove one of the paths, or add a variable that enters only some equations."
    ),
    "no_scale": (
        "The normalisation “{rule}” cannot be used: the variance that it sets to 1 is not positive. Use loading."
    ),
    "needs_ml": "{what} needs ML, or minimum distance with estimated weights.",
    "too_many_factors": (
        "{variables} variables have too few covariances for {factors} factor(s). Add variables, or use fewer factors."
    ),
    "ratio": "The variance ratio must be a finite number, zero or more.",
    "one_mismeasured": "This estimator takes one mismeasured regressor, not {count}.",
    "uncorrelated": (
        "{name} is uncorrelated with the outcome, so the reverse regression is undefined and nothing bounds its "
        "coefficient."
    ),
    "mismeasured_not_exogenous": "{name} is marked as mismeasured, but is not among the exogenous variables.",
    "equation_order": (
        "Equation {equation} fails the order condition: it has {needed} endogenous or mismeasured regressor(s) "
        "({regressors}), but excludes only {excluded} usable exogenous variable(s)."
    ),
    "equation_rank": (
        "Equation {equation} fails the rank condition: the variables that it excludes ({excluded}) move its {needed} "
        "endogenous or mismeasured regressor(s) ({regressors}) in only {rank} independent way(s)."
    ),
    "equation_borrows": (
        "Equation {equation} is identified only with the error variance of {regressors} taken from other equations. "
        "Its own instruments cannot estimate it."
    ),
    "singular_errors": (
        "The equations' errors have a singular covariance: one equation fits exactly, or repeats the others. Leave "
        "out any identity."
    ),
    "incomplete_system": (
        "FIML needs one equation for each endogenous variable, but there are {equations} for {variables}. Add the "
        "others, or use 3SLS."
    ),
}


class KeiryoError(ValueError):
    """Input that cannot be used. `code` identifies the cause and `details` fill its message."""

    def __init__(self, code: str, /, **details: Any) -> None:
        super().__init__(code)
        self.code = code
        self.details = details


class EstimationError(KeiryoError):
    """A model that cannot be estimated, or a test that cannot be computed, on the data given."""

    def __str__(self) -> str:
        return MESSAGES[self.code].format(**self.details)
