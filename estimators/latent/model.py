"""A path model. Unobservables x* stand between their observed causes x and their indicators y:

    x* = A'x + ε,    y = Λx* + Γ'x + B'y + u.

Which entries of A, Λ, Γ and B are free makes it the basic model, or one with exogenous regressors, with several
unobservables, or with simultaneous equations.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Self

from estimators.core.errors import EstimationError
from estimators.core.lazy import cached_property

# A source and its target. Twice one name is its error's variance, and two unobservables are their errors' covariance.
Path = tuple[str, str]


@dataclass(frozen=True)
class Latent:
    """An unobservable. Its last indicator is the anchor, whose loading fixes its scale or its sign."""

    causes: Sequence[str]
    indicators: Sequence[str]


@dataclass(frozen=True, eq=False)
class PathModel:
    """`direct` lists the observed regressors of an outcome, which may be other outcomes.

    With `constant`, every outcome has an intercept, which is partialled out and not reported.
    """

    latents: Mapping[str, Latent]
    direct: Mapping[str, Sequence[str]] = field(default_factory=dict)
    constant: bool = True

    @classmethod
    def single(
        cls, indicators: Sequence[str], causes: Sequence[str], direct: Mapping[str, Sequence[str]] | None = None
    ) -> Self:
        return cls({"latent": Latent(causes, indicators)}, direct or {})

    def __post_init__(self) -> None:
        if not self.latents or not all(len(latent.indicators) for latent in self.latents.values()):
            raise EstimationError("no_indicators")
        causes = {cause for latent in self.latents.values() for cause in latent.causes}
        clashes = [name for name in self.outcomes if name in causes or name in self.direct.get(name, ())]
        clashes += [name for name in self.latents if name in (*self.exogenous, *self.outcomes)]
        repeated = [path for path, count in Counter(self.paths).items() if count > 1]
        clashes += [target if source in self.latents else source for source, target in repeated]
        if clashes:
            raise EstimationError("two_roles", name=clashes[0])

    @cached_property
    def outcomes(self) -> tuple[str, ...]:
        return _distinct(*(latent.indicators for latent in self.latents.values()), self.direct)

    @cached_property
    def exogenous(self) -> tuple[str, ...]:
        named = _distinct(*(latent.causes for latent in self.latents.values()), *self.direct.values())
        return tuple(name for name in named if name not in self.outcomes)

    @cached_property
    def paths(self) -> tuple[Path, ...]:
        loadings = [(name, y) for name, latent in self.latents.items() for y in latent.indicators]
        causes = [(x, name) for name, latent in self.latents.items() for x in latent.causes]
        return (*loadings, *causes, *((x, y) for y, regressors in self.direct.items() for x in regressors))

    @property
    def anchors(self) -> tuple[Path, ...]:
        return tuple((name, latent.indicators[-1]) for name, latent in self.latents.items())

    def own_causes(self, latent: str) -> list[str]:
        """Those that reach the outcomes through this unobservable alone."""
        uses = Counter(source for source, _ in self.paths)
        return [cause for cause in self.latents[latent].causes if uses[cause] == 1]

    def name(self, source: str, target: str) -> str:
        """A parameter's name, such as `loading:y1`, `cause:x1`, `y1:x3` or `variance:y1`."""
        if source == target:
            return f"variance:{source}"
        if source in self.latents and target in self.latents:
            return f"covariance:{source}:{target}"
        for kind, latent, observed in (("loading", source, target), ("cause", target, source)):
            if latent in self.latents:
                return f"{kind}:{latent}:{observed}" if len(self.latents) > 1 else f"{kind}:{observed}"
        return f"{target}:{source}"


def _distinct(*groups: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for group in groups for name in group))
