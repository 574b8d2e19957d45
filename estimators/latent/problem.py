"""A path model with its data, checked once for either estimator."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, Mask, as_floats
from estimators.core.errors import EstimationError
from estimators.core.named_sample import NamedSample, Variables, named_sample
from estimators.latent.identification import require_identified
from estimators.latent.reduced_form import ReducedForm
from estimators.latent.structure import Structure


@dataclass(frozen=True, eq=False)
class Problem:
    """`given` holds the values of the parameters that are not `free`, and zeros."""

    structure: Structure
    sample: NamedSample
    form: ReducedForm
    given: Array
    free: Mask
    restrictions: int

    @property
    def any_scale(self) -> bool:
        """Whether only the anchors are fixed, so that another normalisation could take their place."""
        return bool((self.free | self.structure.is_anchor).all())


def pose(
    structure: Structure,
    data: Variables,
    fixed: Mapping[str, ArrayLike] | None,
    normalisation: str,
    shape: tuple[int, ...] = (),
) -> Problem:
    """The stack also takes in `shape`, and the shape of each fixed value."""
    model, values = structure.model, {name: as_floats(value, name) for name, value in (fixed or {}).items()}
    if values and normalisation != "loading":
        raise EstimationError("option_needs", option="fixed", needs="normalisation=loading")
    for name in values:
        if name not in structure.names or structure.is_anchor[structure.names.index(name)]:
            known = np.array(structure.names)[~structure.is_anchor]
            raise EstimationError("unknown_coefficient", name=name, known=", ".join(known))
    free = ~structure.is_anchor & np.array([name not in values for name in structure.names])
    restrictions = require_identified(structure, free)
    if not free.any():
        raise EstimationError("no_regressors")

    shapes = [shape, *(value.shape for value in values.values())]
    sample = named_sample(data, (*model.exogenous, *model.outcomes), centred=model.constant, shapes=shapes)
    given = np.tile(structure.is_anchor.astype(float), (sample.stack.size, 1))
    for name, value in values.items():
        given[:, structure.names.index(name)] = sample.stack.flat(value, 0)
    return Problem(structure, sample, ReducedForm.of(sample, len(model.exogenous)), given, free, restrictions)
