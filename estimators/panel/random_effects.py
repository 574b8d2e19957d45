"""Random effects: GLS for  yᵢₜ = xᵢₜ'β + uᵢ + εᵢₜ,  which is OLS after taking a share θᵢ of each unit's means away.

    yᵢₜ − θᵢȳᵢ,    θᵢ = 1 − √(σ²ε / (σ²ε + Tᵢσ²ᵤ)).

swamy-arora   σ²ε from the within residuals, and σ²ᵤ from what the between residuals hold beyond it; both unbiased
pooled        σ²ᵤ is the mean product of two pooled OLS residuals of one unit, and σ²ε is the rest of their variance
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, Mask, as_floats, flag, require_observations, require_option
from estimators.core.errors import EstimationError
from estimators.core.linalg import spanning_columns
from estimators.linear.ols import ols
from estimators.panel.layout import Panel
from estimators.panel.static import PanelFit, fit_fields, panel_sample
from estimators.panel.transforms import demeaned

COMPONENTS = ("swamy-arora", "pooled")


@dataclass(frozen=True, eq=False, kw_only=True)
class RandomEffectsFit(PanelFit):
    """`raw_sigma2_u` is σ²ᵤ as estimated. If it is negative, zero is used, which makes the fit pooled OLS."""

    raw_sigma2_u: Array
    sigma2_e: Array
    theta: Array

    @property
    def sigma2_u(self) -> Array:
        return np.maximum(self.raw_sigma2_u, 0)

    @property
    def negative_component(self) -> Mask:
        return self.raw_sigma2_u < 0


def random_effects(
    y: ArrayLike,
    X: ArrayLike,
    panel: Panel,
    *,
    components: str | tuple[ArrayLike, ArrayLike] = "swamy-arora",
    names: Sequence[str] | None = None,
) -> RandomEffectsFit:
    """`components` is one of the two methods, or the known (σ²ᵤ, σ²ε). No constant is added."""
    y, X, names = panel_sample(y, X, panel, names)
    if not isinstance(components, tuple):
        require_option("components", components, COMPONENTS)
        require_observations(panel.rows, len(panel.units))
    with np.errstate(invalid="ignore", divide="ignore"):
        if isinstance(components, tuple):
            sigma2_u, sigma2_e = (as_floats(part, "components") for part in components)
        else:
            sigma2_u, sigma2_e = (_swamy_arora if components == "swamy-arora" else _pooled)(y, X, panel, names)
        usable = np.asarray(sigma2_e > 1e-26 * np.vecdot(y, y) / panel.rows)
        if usable.ndim == 0 and not usable:
            raise EstimationError("no_error_variance", value=f"{sigma2_e:.3g}")
        ratio = flag(np.maximum(sigma2_u, 0) / sigma2_e, usable)
        theta = 1 - 1 / np.sqrt(1 + panel.sizes * ratio[..., None])
        outcome = y - panel.spread(theta * panel.means(y))
        regressors = X.mT - panel.spread(theta[..., None, :] * panel.means(X.mT))
    fields = fit_fields("Random effects", y, X, panel, ols(outcome, regressors.mT, names=names))
    return RandomEffectsFit(**fields, raw_sigma2_u=sigma2_u, sigma2_e=sigma2_e, theta=theta)


def _swamy_arora(y: Array, X: Array, panel: Panel, names: Sequence[str]) -> tuple[Array, Array]:
    """In an unbalanced panel the between regression weights each unit by its rows (Baltagi and Chang)."""
    units, roots = len(panel.units), np.sqrt(panel.sizes)
    outcome, deviations, means = demeaned(y, panel), demeaned(X.mT, panel).mT, (roots * panel.means(X.mT)).mT
    # Each auxiliary regression leaves out what it cannot see: fixed traits in one, period dummies in the other.
    moving, differing = spanning_columns(deviations, X), spanning_columns(means, X)
    require_observations(panel.rows, units + len(moving))
    if units <= len(differing):
        raise EstimationError("too_few_units", units=units, needed=len(differing) + 1)
    inside = ols(outcome, deviations[..., moving]).rss if moving else np.vecdot(outcome, outcome)
    sigma2_e = inside / (panel.rows - units - len(moving))
    averages = roots * panel.means(y)
    across: Array = np.vecdot(averages, averages)
    leverage: Array = np.zeros(units)
    if differing:
        fit = ols(averages, means[..., differing])
        across, leverage = fit.rss, fit.leverage
    return (across - (units - len(differing)) * sigma2_e) / ((1 - leverage) @ panel.sizes), sigma2_e


def _pooled(y: Array, X: Array, panel: Panel, names: Sequence[str]) -> tuple[Array, Array]:
    fit = ols(y, X, names=names)
    totals = panel.sums(fit.resid)
    sigma2_u = (np.vecdot(totals, totals) - fit.rss) / (panel.sizes @ (panel.sizes - 1))
    return sigma2_u, fit.sigma2 - sigma2_u
