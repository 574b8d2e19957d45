"""Wu–Hausman tests of H₀: the instrumented regressors are exogenous after all.

The degrees of freedom are the number of instrumented regressors, not the number of coefficients.
"""

import numpy as np

from estimators.core.arrays import Array, flag, join, require_option
from estimators.core.errors import EstimationError
from estimators.core.inference import f_test
from estimators.core.linalg import column_lengths, independent, quadratic_form, triangular_factor
from estimators.core.results import HypothesisTest
from estimators.iv.k_class import IVFit, tsls
from estimators.linear.ols import ols


def wu_hausman(fit: IVFit) -> HypothesisTest:
    """The regression form: add the first-stage residuals to the equation and F-test them.

    It is exact under normal errors, and robust when the fit's errors are.
    """
    sample = fit.sample
    controls = (sample.endog - sample.endog_fitted)[..., _testable(fit)]
    augmented = ols(flag(fit.y, fit.ok, 1), join(fit.X, controls)).with_spec(fit.spec)
    return f_test(augmented, np.eye(len(augmented.names))[len(fit.names) :], name="Wu–Hausman")


def hausman_contrast(fit: IVFit, variance: str = "ols") -> HypothesisTest:
    """The contrast form: d'[s²((X̂'X̂)⁻¹ − (X'X)⁻¹)]⁻d, with d = b_2SLS − b_OLS and s² from `variance`.

    The matrix is singular. Inverting its block for the instrumented regressors is a generalised inverse.
    """
    name, sample = "Hausman contrast", fit.sample
    require_option("variance", variance, ("ols", "iv"))
    if fit.cov_type != "classical":
        raise EstimationError("classical_only", what=name)
    consistent = tsls(fit.y, sample.exog, sample.endog, sample.instruments) if fit.method == "LIML" else fit
    efficient = ols(fit.y, fit.X)
    block = sample.n_exog + np.array(_testable(fit))
    contrast = (consistent.params - efficient.params)[..., block]
    spread = (consistent.bread - efficient.bread)[..., block[:, None], block]
    sigma2: Array = efficient.sigma2 if variance == "ols" else consistent.sigma2
    return HypothesisTest(name, quadratic_form(contrast, spread, name) / sigma2, "chi2", (len(block),))


def _testable(fit: IVFit) -> list[int]:
    """The endogenous regressors with independent first-stage residuals, in some sample of the stack.

    An identity removes one: with age an instrument, schooling and experience = age − schooling share theirs.
    """
    sample = fit.sample
    lengths = column_lengths(sample.factor[..., sample.n_instruments : -1])
    kept: list[int] = []
    for j in range(sample.n_endog):
        trial = [*kept, j]
        adds = independent(triangular_factor(sample.unexplained[..., trial]), lengths[..., trial])[..., -1]
        if (adds & fit.ok).any() or not fit.ok.any():
            kept = trial
    if not kept:
        raise EstimationError("nothing_endogenous")
    return kept
