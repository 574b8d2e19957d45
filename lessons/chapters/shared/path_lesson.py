"""What the experiments on a `World` share: their settings, their theory and their usual claims."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, ClassVar

import numpy as np

from estimators import Estimate, PathFit
from estimators.latent.model import Path
from lessons.chapters.shared.path_theory import Limit, Limits
from lessons.chapters.shared.path_world import Sample, World
from lessons.chapters.shared.usual_claims import centres, spreads
from lessons.montecarlo import BaseSettings, Claim, Estimates, Prediction, Streams, coefficient, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.measures import NORMAL_IQR, ratio_of_means
from lessons.montecarlo.observed import Columns
from lessons.montecarlo.outcome import Key

# The standard Cauchy's quartiles are ±1.
CAUCHY_SPREAD = 2 / NORMAL_IQR


@dataclass(frozen=True)
class PathSettings(BaseSettings):
    """`PARAMETERS` names the paths that the lesson follows."""

    PARAMETERS: ClassVar[Mapping[str, Path]]

    n: int = sample_size(200, 25)

    @property
    def world(self) -> World:
        raise NotImplementedError

    def limits(self, estimator: str) -> Limits:
        raise NotImplementedError

    def limit(self, estimator: str, parameter: str) -> float:
        return self._of(estimator, parameter).value

    def sd(self, estimator: str, parameter: str) -> float:
        return self._of(estimator, parameter).root_n_sd / float(np.sqrt(self.n))

    def consistent(self, estimator: str, parameter: str) -> bool:
        return bool(abs(self.limit(estimator, parameter) - self.truth()[parameter]) < 1e-7)

    def truth(self) -> dict[str, float]:
        return {name: self.world.paths.get(self.world.behind(path), 0.0) for name, path in self.PARAMETERS.items()}

    def _of(self, estimator: str, parameter: str) -> Limit:
        return _remembered(self.changed({"n": 100}), estimator)[self.PARAMETERS[parameter]]


@lru_cache(maxsize=4096)
def _remembered(settings: PathSettings, estimator: str) -> Limits:
    return settings.limits(estimator)


def draw(streams: Streams, s: PathSettings) -> Sample:
    return s.world.draw(streams, s.n)


def observed(sample: Sample, s: PathSettings) -> Columns:
    return {name: values for name, values in s.world.named(sample).items() if not name.endswith("*")}


def estimate_of(fit: Estimate, path: Path) -> Estimates:
    source, target = path
    return coefficient(fit, fit.path(*path) if isinstance(fit, PathFit) else fit.position(f"{target}:{source}"))


def estimates_of(fits: Mapping[str, Estimate], keys: Iterable[Key], s: PathSettings) -> dict[Key, Estimates]:
    return {(name, parameter): estimate_of(fits[name], s.PARAMETERS[parameter]) for name, parameter in keys}


def predictions(
    s: PathSettings, keys: Iterable[Key], with_moments: Collection[str] = (), searched: Collection[str] = ()
) -> dict[Key, Prediction]:
    """Most of these estimators are ratios, which have no moments.

    `with_moments` names the estimators or parameters that do. `searched` names the estimators whose search can fail.
    """

    def prediction(key: Key) -> Prediction:
        limit, sd, regular = s.limit(*key), s.sd(*key), bool(set(key) & set(with_moments))
        bell = Bell(limit, sd) if s.consistent(*key) and sd > 0 else None
        return Prediction(
            None if np.isnan(limit) else limit,
            approximate=bell,
            moments=regular,
            may_fail=key[0] in searched or bool(np.isnan(limit)),
        )

    return {key: prediction(key) for key in keys}


def tends(name: str, key: Key, **options: Any) -> Claim[Any]:
    """To its limit in the population. The tempting mistake is to take that for the truth."""
    return centres(
        name,
        key,
        lambda s: s.limit(*key),
        when=lambda s: bool(np.isfinite(s.limit(*key))),
        mistake=lambda s: s.truth()[key[1]],
        **options,
    )


def is_consistent(name: str, key: Key, **options: Any) -> Claim[Any]:
    return centres(name, key, lambda s: s.truth()[key[1]], when=lambda s: s.consistent(*key), **options)


def varies(name: str, key: Key, **options: Any) -> Claim[Any]:
    return spreads(name, key, lambda s: s.sd(*key), when=lambda s: s.consistent(*key), **options)


def wanders(name: str, key: Key, **options: Any) -> Claim[Any]:
    """A loading that nothing identifies is a ratio of two errors. If they are i.i.d. normal, it is standard Cauchy."""
    return spreads(name, key, lambda _: CAUCHY_SPREAD, **options)


def outdoes(name: str, better: str, worse: str, parameter: str, **options: Any) -> Claim[Any]:
    """The ratio of two mean absolute errors, in which the samples' shared luck cancels. The mistake is a tie."""
    return Claim(
        name,
        lambda run: ratio_of_means(np.abs(run.error(worse, parameter)), np.abs(run.error(better, parameter))),
        lambda s: s.sd(worse, parameter) / s.sd(better, parameter),
        when=lambda s: s.consistent(better, parameter) and s.consistent(worse, parameter),
        **{"mistake": lambda _: 1.0, **options},
    )
