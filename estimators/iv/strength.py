"""How much the excluded instruments say about the endogenous regressors."""

import numpy as np

from estimators.core.arrays import Array, flag, times
from estimators.core.errors import EstimationError
from estimators.core.inference import f_test
from estimators.core.results import HypothesisTest
from estimators.iv.k_class import IVFit, tsls
from estimators.linear.ols import OLSFit, ols


def on_instruments(fit: IVFit, variable: Array) -> OLSFit:
    """OLS of `variable` on all instruments, with the fit's kind of standard error."""
    sample = fit.sample
    names = (*sample.names[: sample.n_exog], *sample.instrument_names)
    return ols(flag(variable, fit.ok, 1), sample.all_instruments, names=names).with_spec(fit.spec)


def excluded_instruments_f(fit: IVFit, variable: Array, name: str) -> HypothesisTest:
    """The F test that the excluded instruments do not help to explain `variable`."""
    excluded = np.eye(fit.sample.n_instruments)[fit.sample.n_exog :]
    return f_test(on_instruments(fit, variable), excluded, name=name)


def combination_f(fit: IVFit, weights: Array, name: str) -> HypothesisTest:
    """The same for [X y] times `weights`. A stack with classical errors needs only the fit's own factor."""
    sample = fit.sample
    if fit.spec.kind != "classical" or not np.ndim(fit.ok):
        return excluded_instruments_f(fit, times(sample.endog, weights[:-1]) + weights[-1] * sample.y, name)
    df = sample.n_excluded, sample.n - sample.n_instruments
    with np.errstate(divide="ignore", invalid="ignore"):
        explained, left = (np.square(rows @ weights).sum(axis=-1) for rows in (sample.explained, sample.unexplained))
        stat = (explained / df[0]) / (left / df[1])
    return HypothesisTest(name, flag(stat, fit.ok & np.isfinite(stat)), "F", df)


def first_stage(fit: IVFit, regressor: int | str = -1) -> OLSFit:
    """The first-stage regression of an endogenous regressor: by default, the last."""
    return on_instruments(fit, fit.sample.endog[..., _endogenous_position(fit, regressor)])


def first_stage_f(fit: IVFit, regressor: int | str = -1) -> HypothesisTest:
    """The F statistic of the excluded instruments in that regression."""
    return combination_f(fit, np.eye(fit.sample.n_endog + 1)[_endogenous_position(fit, regressor)], "First-stage F")


def conditional_f(fit: IVFit, regressor: int | str = -1) -> HypothesisTest:
    """Sanderson and Windmeijer's F: the strength left for one regressor once the others are instrumented.

    Each first-stage F can be large while the instruments move all regressors in the same way.
    """
    sample, j = fit.sample, _endogenous_position(fit, regressor)
    variable = sample.endog[..., j]
    if sample.n_endog > 1:
        others = np.delete(sample.endog, j, axis=-1)
        variable = tsls(variable, sample.exog, others, sample.instruments).resid
    test = excluded_instruments_f(fit, variable, "Conditional F")
    df = sample.n_excluded - sample.n_endog + 1
    return HypothesisTest(test.name, test.stat * sample.n_excluded / df, "F", (df, test.df[1]))


def cragg_donald(fit: IVFit) -> Array:
    """The least classical first-stage F over all combinations of the endogenous regressors."""
    sample = fit.sample
    r2 = sample.least_canonical_r2(sample.n_endog)
    with np.errstate(divide="ignore"):
        odds = r2 / np.maximum(1 - r2, 0)
    return flag(odds * (sample.n - sample.n_instruments) / sample.n_excluded, fit.ok)


def _endogenous_position(fit: IVFit, regressor: int | str) -> int:
    j = fit.position(regressor) - fit.sample.n_exog
    if j < 0:
        known = ", ".join(fit.sample.endog_names)
        raise EstimationError("unknown_option", name="regressor", value=regressor, known=known)
    return j
