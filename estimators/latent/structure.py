"""What a path model's parameters θ imply for the reduced form  y = Π'x + v,  Var(v) = Ω.

A path carries what reaches its source on to all that its target reaches. So every derivative is an outer product,

    ∂Π/∂θₚ = aₚbₚ',    ∂Ω/∂θₚ = cₚbₚ' + bₚcₚ',

with aₚ the effect of x on the source, bₚ that of the target on y, and cₚ the source's covariance with v.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from estimators.core.arrays import Array, Mask
from estimators.core.errors import EstimationError
from estimators.core.lazy import cached_property
from estimators.core.linalg import general_inverse
from estimators.latent.model import Path, PathModel

MOST_PARAMETERS = 500


class Implied(NamedTuple):
    """Π is `(m, L, M)` and Ω `(m, M, M)`. a, b and c have a row for each parameter."""

    pi: Array
    omega: Array
    a: Array
    b: Array
    c: Array


@dataclass(frozen=True, eq=False)
class Structure:
    """The parameters are the model's paths, and then `variances`. With none of those, Ω is left free."""

    model: PathModel
    variances: tuple[Path, ...] = ()

    def __post_init__(self) -> None:
        require_few_parameters(len(self.paths))

    @cached_property
    def paths(self) -> tuple[Path, ...]:
        return (*self.model.paths, *self.variances)

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(self.model.name(*path) for path in self.paths)

    @cached_property
    def _ends(self) -> NDArray[np.intp]:
        """Each parameter's source and target, as places among x, x* and y."""
        order = (*self.model.exogenous, *self.model.latents, *self.model.outcomes)
        return np.array([[order.index(name) for name in path] for path in self.paths]).T

    @cached_property
    def is_variance(self) -> Mask:
        return np.arange(len(self.paths)) >= len(self.model.paths)

    @cached_property
    def from_exogenous(self) -> Mask:
        return self._ends[0] < len(self.model.exogenous)

    @cached_property
    def is_anchor(self) -> Mask:
        return np.array([path in self.model.anchors for path in self.paths])

    @cached_property
    def powers(self) -> Array:
        """`(H, k)`: when an unobservable is divided by s, each parameter is multiplied by this power of s."""
        latents = len(self.model.exogenous) + np.arange(len(self.model.latents))[:, None]
        source, target = self._ends
        return np.where(self.is_variance, -1.0, 1.0) * (source == latents) - (target == latents)

    @cached_property
    def has_feedback(self) -> bool:
        return any(source in self.model.outcomes for source, _ in self.model.paths)

    def implied(self, params: Array) -> Implied:
        L, H, M = len(self.model.exogenous), len(self.model.latents), len(self.model.outcomes)
        count, (source, target), variance = len(params), self._ends, self.is_variance
        coefficients = np.zeros((count, L + H + M, H + M))
        coefficients[:, source[~variance], target[~variance] - L] = params[:, ~variance]
        inner = coefficients[:, L:]
        total = general_inverse(np.eye(H + M) - inner) if self.has_feedback else np.eye(H + M) + inner
        from_x, to_y = coefficients[:, :L] @ total, np.ascontiguousarray(total[..., H:])
        reach = np.concatenate([np.broadcast_to(np.eye(L), (count, L, L)), from_x.mT], axis=1)
        a, b = reach[:, source] * ~variance[:, None], to_y[:, target - L]
        if not self.variances:
            return Implied(from_x[..., H:], np.empty(0), a, b, np.empty(0))

        errors = np.zeros((count, H + M, H + M))
        first, second = source[variance] - L, target[variance] - L
        errors[:, first, second] = errors[:, second, first] = params[:, variance]
        with_y = total.mT @ (errors @ to_y)
        c = np.concatenate([np.zeros((count, L, M)), with_y], axis=1)[:, source]
        c[:, variance] = to_y[:, first] * np.where(first == second, 0.5, 1)[:, None]
        return Implied(from_x[..., H:], with_y[:, H:], a, b, c)


def require_few_parameters(count: int) -> None:
    if count > MOST_PARAMETERS:
        raise EstimationError("too_many_parameters", count=count, most=MOST_PARAMETERS)


def mean_information(a: Array, b: Array, weight: Array) -> Array:
    """(∂π/∂θ)'(S ⊗ X'X)(∂π/∂θ), given each aₚ in coordinates where X'X is the identity."""
    return (a @ a.mT) * (b @ weight @ b.mT)


def variance_information(b: Array, c: Array, precision: Array) -> Array:
    """½ tr(Ω⁻¹ ∂Ω/∂θᵢ Ω⁻¹ ∂Ω/∂θⱼ): what one normal observation says of θ through Ω."""
    weighted = precision @ b.mT
    mixed = c @ weighted
    return (c @ precision @ c.mT) * (b @ weighted) + mixed * mixed.mT
