"""Tests that the effects are uncorrelated with the regressors. Both start from the random-effects fit.

Hausman   H = (b_FE − b_RE)' [Var(b_FE) − Var(b_RE)]⁻¹ (b_FE − b_RE) → χ²;  no factor n, as these are the
          estimators' own variances
Mundlak   add the units' means x̄ᵢ to the regressors, and test that their coefficients are zero

Only regressors that vary both within and between units can be compared, and their number is the degrees of freedom.
"""

import numpy as np

from estimators.core.arrays import Array, flag, join, require_option, times
from estimators.core.errors import EstimationError
from estimators.core.inference import wald_test
from estimators.core.linalg import identity_unless, spanning_columns
from estimators.core.results import HypothesisTest
from estimators.panel.random_effects import RandomEffectsFit, random_effects
from estimators.panel.static import PanelFit, within


def hausman(fit: RandomEffectsFit, variance: str = "separate") -> HypothesisTest:
    """Each fit's classical covariance has its own s², or with `"within"` both take that of fixed effects.

    With separate ones, H can be negative. It then keeps its sign, and has no p-value.
    """
    require_option("variance", variance, ("separate", "within"))
    moving, compared = _comparable(fit)
    fixed = within(fit.y, fit.X[..., moving], fit.panel, names=[fit.names[j] for j in moving])
    own = [moving.index(j) for j in compared]
    s2 = fit.sigma2 if variance == "separate" else fixed.sigma2
    efficient = np.asarray(s2)[..., None, None] * fit.transformed.bread[..., compared, :][..., compared]
    with np.errstate(invalid="ignore", divide="ignore"):
        scale = fixed.se[..., own]
        gap = (fixed.params[..., own] - fit.params[..., compared]) / scale
        contrast = (fixed.cov[..., own, :][..., own] - efficient) / scale[..., None] / scale[..., None, :]
        ok = np.asarray(np.isfinite(contrast).all(axis=(-2, -1)))
        values, vectors = np.linalg.eigh(identity_unless(ok, contrast))
        ok = np.asarray(ok & (np.abs(values).min(axis=-1) > 1e-12))
        if ok.ndim == 0 and not ok:
            raise EstimationError("singular_test", what="Hausman")
        stat = (times(vectors.mT, gap) ** 2 / values).sum(axis=-1)
    return HypothesisTest("Hausman", flag(stat, ok), "chi2", (len(compared),))


def mundlak_regression(fit: RandomEffectsFit) -> PanelFit:
    """The coefficients of x are then those of fixed effects, and those of `mean(x)` are between less within."""
    compared, panel = _comparable(fit)[1], fit.panel
    names = [*fit.names, *(f"mean({fit.names[j]})" for j in compared)]
    X = join(fit.X, _unit_means(fit)[..., compared])
    return random_effects(fit.y, X, panel, components=(fit.sigma2_u, fit.sigma2_e), names=names)


def mundlak(fit: RandomEffectsFit, cov: str = "cluster") -> HypothesisTest:
    """Never negative, and when clustered by unit, valid whether or not random effects is efficient."""
    augmented = mundlak_regression(fit).with_cov(cov)
    return wald_test(augmented, np.eye(len(augmented.names))[len(fit.names) :], name="Mundlak")


def _unit_means(fit: PanelFit) -> Array:
    return fit.panel.spread(fit.panel.means(fit.X.mT)).mT


def _comparable(fit: PanelFit) -> tuple[list[int], list[int]]:
    """The columns that fixed effects can estimate, and those of them whose means add a direction to X."""
    k, means = len(fit.names), _unit_means(fit)
    moving = spanning_columns(fit.X - means, fit.X)
    added = spanning_columns(join(fit.X, means[..., moving]), join(fit.X, fit.X[..., moving]))
    compared = [moving[j - k] for j in added if j >= k]
    if not compared:
        raise EstimationError("nothing_to_compare")
    return moving, compared
