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
