"""For each model: its chapter and lesson, the variables that it asks for, and the options that it offers."""

import string
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import pandas as pd

from estimators.core.covariance import COVARIANCES
from estimators.extremum.regression_likelihoods import FAMILIES
from estimators.latent.factor_analysis import ROTATIONS
from estimators.latent.mimic import DISTURBANCES
from estimators.latent.minimum_distance import WEIGHTS
from estimators.nonparametric.kernels import KERNELS
from lessons.data import MODELS
from lessons.data.formula.tokens import as_term
from lessons.data.series_models import ARMA_METHODS

PLAIN = "{outcome} ~ {regressors}"
INSTRUMENTED = PLAIN + " + [{endogenous} ~ {instruments}]"
SELECTED = PLAIN + "; {selection} ~ {selectors}"
SYSTEM = PLAIN + "; {second_outcome} ~ {second_regressors}"
PATHS = "{indicators} ~ {causes}"
SERIES, VARIABLES = "{series}", "{variables}"
SINGLE_ROLES = ("outcome", "selection", "second_outcome", "series")
# These may be left empty, and a column of text stands in them as categories.
REGRESSOR_ROLES = ("regressors", "selectors", "second_regressors", "causes")

LIKELIHOOD = ("hessian", "opg", "sandwich", "hac", "cluster")
LARGE_SAMPLE = ("classical", "hc0", "hac", "cluster")
BY_UNIT = ("classical", "cluster")
COLUMN_OPTIONS = ("cluster", "variance", "entity", "time")
TERM_OPTIONS = ("smooth", "exog", "mismeasured", "instruments")
WHOLE_OPTIONS = ("lags", "forecast", "max_lag", "factors")
NUMBER_OPTIONS = ("lower", "upper", "origin", "ratio")
SHARED_CHOICES: Mapping[str, Sequence[str]] = {
    "family": FAMILIES,
    "effects": ("unit", "two-way"),
    "kernel": tuple(KERNELS),
    "rotation": ROTATIONS,
    "disturbances": DISTURBANCES,
}


@dataclass(frozen=True)
class Menu:
    """`errors` are its kinds of standard error, and `choices` the values of its other options that have a list."""

    lesson: str
    template: str = PLAIN
    errors: Sequence[str] = ()
    choices: Mapping[str, Sequence[str]] = field(default_factory=dict)

    @property
    def roles(self) -> list[str]:
        return [role for _, role, _, _ in string.Formatter().parse(self.template) if role]

    def values(self, option: str) -> Sequence[str]:
        return self.errors if option == "cov" else {**SHARED_CHOICES, **self.choices}.get(option, ())


GMM = Menu(
    "efficient-gmm",
    INSTRUMENTED,
    ("hc0", "hc1", "hac", "cluster"),
    {"method": ("two-step", "one-step", "iterated", "cue"), "weight": ("2sls", "identity")},
)
MENUS: Mapping[str, Mapping[str, Menu]] = {
    "regression": {
        "ols": Menu("ols-sampling", errors=COVARIANCES),
        **dict.fromkeys(("wls", "fgls"), Menu("heteroskedasticity", errors=COVARIANCES)),
        "fgls-ar1": Menu("autocorrelation", errors=COVARIANCES),
        "lad": Menu("gauss-markov"),
    },
    "iv": {
        "2sls": Menu("two-stage", INSTRUMENTED, COVARIANCES),
        "iv": Menu("iv-sampling", INSTRUMENTED, COVARIANCES),
        "liml": Menu("weak-instruments", INSTRUMENTED, COVARIANCES),
    },
    "arma": {
        "arma": Menu("arma-explorer", SERIES, choices={"method": tuple(ARMA_METHODS)}),
        "var": Menu("vector-processes", VARIABLES),
    },
    "moments": {"gmm": GMM},
    "extremum": {
        "ml": Menu("sandwich", errors=LIKELIHOOD),
        "nls-exp": Menu("nonlinear-least-squares", errors=COVARIANCES),
    },
    "gmm": {"gmm": GMM},
    "ldv": {
        **dict.fromkeys(("probit", "logit"), Menu("binary-choice", errors=LIKELIHOOD)),
        "lpm": Menu("binary-choice", errors=COVARIANCES),
        **dict.fromkeys(("mlogit", "oprobit"), Menu("multiple-choice", errors=LIKELIHOOD)),
        "conditional-logit": Menu("conditional-logit", errors=LIKELIHOOD),
        "truncated": Menu("truncation", errors=LIKELIHOOD),
        "tobit": Menu("tobit", errors=LIKELIHOOD, choices={"method": ("ml", "two-step")}),
        "heckman": Menu("sample-selection", SELECTED, ("classical", *LIKELIHOOD[2:])),
        "heckman-ml": Menu("sample-selection", SELECTED, LIKELIHOOD),
        "tobit3": Menu("tobit-type3", SELECTED, LIKELIHOOD),
    },
    "panel": {
        **dict.fromkeys(("fe", "fd", "pooled", "between"), Menu("fixed-effects", errors=BY_UNIT)),
        "re": Menu("random-effects", errors=BY_UNIT, choices={"method": ("swamy-arora", "pooled")}),
        "anderson-hsiao": Menu("dynamic-panel", choices={"method": ("level", "difference")}),
        "arellano-bond": Menu("dynamic-panel", choices={"method": ("one-step", "two-step")}),
        "panel-unit-root": Menu("panel-unit-root", SERIES, choices={"method": ("harris-tzavalis", "breitung-meyer")}),
    },
    "nonparametric": {
        "kde": Menu("kde-bandwidth", VARIABLES),
        **dict.fromkeys(("histogram", "naive"), Menu("histogram-to-kernel", VARIABLES)),
        **dict.fromkeys(("local-linear", "nadaraya-watson"), Menu("kernel-regression")),
        "robinson": Menu("partially-linear", errors=COVARIANCES),
        **dict.fromkeys(("ichimura", "average-derivative"), Menu("single-index")),
        "kernel-fgls": Menu("adaptive-gls", errors=COVARIANCES),
    },
    "unobservables": {
        "mimic": Menu(
            "mimic",
            PATHS,
            LARGE_SAMPLE,
            {"method": ("ml", "factor", "gls"), "normalisation": ("loading", "causes", "disturbance")},
        ),
        "md": Menu(
            "latent-basic", PATHS, LARGE_SAMPLE, {"weight": WEIGHTS, "normalisation": ("loading", "causes", "weights")}
        ),
        "factor": Menu("mimic-multiple", VARIABLES),
    },
    "errors-in-variables": {
        "bounds": Menu("permanent-income", errors=LARGE_SAMPLE[1:]),
        "known-ratio": Menu("permanent-income", errors=LARGE_SAMPLE),
        "auxiliary": Menu("auxiliary-equation", INSTRUMENTED, LARGE_SAMPLE, {"disturbances": ("independent", "none")}),
        "ils": Menu("eiv-identification", INSTRUMENTED, LARGE_SAMPLE),
        **dict.fromkeys(("3sls", "fiml", "system-2sls"), Menu("eiv-system", SYSTEM, LARGE_SAMPLE)),
    },
}
MENU_OF = {model: menu for menus in MENUS.values() for model, menu in menus.items()}


def offered_options(model: str, cov: str | None) -> list[str]:
    """`cov` is the kind of standard error that is chosen, which may need a further option."""
    own = getattr(MODELS[model], "options", ("variance",) * (model == "wls"))
    further = {"cluster": ["cluster"], "hac": ["lags"]}.get(cov or "", [])
    return [*own, *(["cov", *further] if MENU_OF[model].errors else [])]


def holds_only_text(cells: pd.Series) -> bool:
    """A column of numbers with a stray word is not offered as categories. A fit names the word instead."""
    if pd.api.types.is_numeric_dtype(cells):
        return False
    return bool(pd.to_numeric(cells.dropna().head(2000), errors="coerce").notna().mean() < 0.5)


def listed_terms(table: pd.DataFrame, names: Sequence[str], categories: bool = True) -> str:
    return " + ".join(f"C({as_term(n)})" if categories and holds_only_text(table[n]) else as_term(n) for n in names)


def write_formula(model: str, table: pd.DataFrame, chosen: Mapping[str, Sequence[str]]) -> str:
    """Empty until every role that needs a variable has one."""
    menu = MENU_OF[model]
    if not all(chosen.get(role) or role in REGRESSOR_ROLES for role in menu.roles):
        return ""
    with_categories = (*REGRESSOR_ROLES, "instruments")
    parts = {role: listed_terms(table, chosen.get(role, ()), role in with_categories) or "1" for role in menu.roles}
    return menu.template.format(**parts)
