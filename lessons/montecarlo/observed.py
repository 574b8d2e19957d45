"""What a researcher would see of one sample: named columns, without the errors and latent variables."""

from collections.abc import Callable, Mapping
from typing import Any

from estimators.core.arrays import Array

# An `(n, k)` entry stands for k numbered columns.
Columns = Mapping[str, Array]


def every_field(sample: Any, _settings: Any) -> Columns:
    return sample._asdict()


def only(*names: str, **renamed: str) -> Callable[[Any, Any], Columns]:
    """Some of a sample's fields or properties. `x1="first"` gives the field `first` a column named x1."""
    return lambda sample, _: {
        column: getattr(sample, name) for column, name in ({name: name for name in names} | renamed).items()
    }


def with_fixed_x(sample: Any, settings: Any) -> Columns:
    """For a lesson whose settings hold the regressor."""
    return {"y": sample.y, "x": settings.x}
