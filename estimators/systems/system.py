"""Linear equations that share their variables. Any variable that is not listed as exogenous is endogenous."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Self

import numpy as np
from numpy.typing import NDArray

from estimators.core.arrays import Array
from estimators.core.errors import EstimationError
from estimators.core.lazy import cached_property


@dataclass(frozen=True, eq=False)
class LinearSystem:
    """`equations` lists each equation's regressors. Its key is its outcome, unless `outcomes` gives another.

    `mismeasured` are the exogenous variables that are seen with an error, which is unrelated to all else.
    """

    equations: Mapping[str, Sequence[str]]
    exogenous: Sequence[str]
    mismeasured: Sequence[str] = ()
    outcomes: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not self.equations or not all(map(len, self.equations.values())):
            raise EstimationError("no_regressors")
        for name in self.mismeasured:
            if name not in self.exogenous:
                raise EstimationError("mismeasured_not_exogenous", name=name)
        for label, regressors in self.equations.items():
            for listed in (regressors, self.exogenous):
                named = [self.outcome(label), *listed]
                if len(set(named)) < len(named):
                    raise EstimationError("two_roles", name=max(named, key=named.count))

    def outcome(self, label: str) -> str:
        return self.outcomes.get(label, label)

    @cached_property
    def endogenous(self) -> tuple[str, ...]:
        named = (*map(self.outcome, self.equations), *(name for listed in self.equations.values() for name in listed))
        return tuple(name for name in dict.fromkeys(named) if name not in self.exogenous)

    @property
    def variables(self) -> tuple[str, ...]:
        return (*self.exogenous, *self.endogenous)

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(f"{label}:{name}" for label, regressors in self.equations.items() for name in regressors)

    def places(self, names: Sequence[str]) -> list[int]:
        return [self.variables.index(name) for name in names]

    @cached_property
    def regressor_of(self) -> NDArray[np.intp]:
        """For each coefficient, its place among `variables`."""
        return np.array(self.places([name for regressors in self.equations.values() for name in regressors]))

    @cached_property
    def equation_of(self) -> NDArray[np.intp]:
        return np.repeat(np.arange(len(self.equations)), [len(listed) for listed in self.equations.values()])

    def instruments(self, label: str) -> list[str]:
        """A measurement error spoils a variable only for the equations that it stands in."""
        return [name for name in self.exogenous if name not in self.mismeasured or name not in self.equations[label]]

    def error_weights(self, params: Array) -> Array:
        """Θ, `(m, variables, equations)`, such that the errors are the variables times Θ."""
        weights = np.zeros((len(params), len(self.variables), len(self.equations)))
        weights[:, self.places([self.outcome(label) for label in self.equations]), range(len(self.equations))] = 1
        weights[:, self.regressor_of, self.equation_of] = -params
        return weights

    def with_auxiliary_equations(self) -> Self:
        """Each mismeasured variable made endogenous, and regressed on all the exogenous variables that remain."""
        exact = [name for name in self.exogenous if name not in self.mismeasured]
        auxiliary = dict.fromkeys(self.mismeasured, exact)
        return type(self)({**self.equations, **auxiliary}, exact, (), self.outcomes)
