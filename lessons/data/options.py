"""What a caller may ask of a fit, beyond its model and formula."""

from collections.abc import Collection
from dataclasses import dataclass, fields
from typing import Any

import pandas as pd

from lessons.data.tables import column
from lessons.text import InputError

ANY_MODEL = ("cov", "lags", "cluster", "variance")


@dataclass(frozen=True)
class FitOptions:
    """`cluster`, `variance`, `entity` and `time` name columns. Without `cov`, `cluster` or `lags` imply theirs."""

    cov: str | None = None
    lags: int | None = None
    cluster: str | None = None
    variance: str | None = None
    order: str | None = None
    method: str | None = None
    weight: str | None = None
    family: str | None = None
    forecast: int | None = None
    time: str | None = None
    lower: float | None = None
    upper: float | None = None
    entity: str | None = None
    effects: str | None = None
    max_lag: int | None = None
    collapse: bool | None = None
    bandwidth: str | None = None
    kernel: str | None = None
    at: str | None = None
    origin: float | None = None
    smooth: str | None = None
    exog: str | None = None
    normalisation: str | None = None
    disturbances: str | None = None
    factors: int | None = None
    rotation: str | None = None
    instruments: str | None = None
    mismeasured: str | None = None
    ratio: float | None = None

    @property
    def cov_type(self) -> str:
        implied = "cluster" if self.cluster else "classical" if self.lags is None else "hac"
        return "hc1" if self.cov == "robust" else self.cov or implied

    @property
    def cov_type_or_robust(self) -> str:
        """For models whose errors are HC1 unless others are asked for."""
        return self.cov_type if self.cov or self.cov_type != "classical" else "hc1"

    @property
    def columns(self) -> list[str]:
        """Those that a row needs, besides the formula's."""
        panel = () if self.entity is None else (self.entity, self.time)
        return [name for name in (self.cluster, self.variance, *panel) if name is not None]

    def clusters(self, rows: pd.DataFrame) -> pd.Series | None:
        return None if self.cluster is None else column(rows, self.cluster)

    def large_sample_errors(self, rows: pd.DataFrame) -> dict[str, Any]:
        """The arguments for an estimator that has no small-sample factors, so that `robust` means HC0."""
        cov = "hc0" if self.cov in ("robust", "sandwich") else self.cov_type
        return {"cov": cov, "lags": self.lags, "clusters": self.clusters(rows)}

    def require_only(self, taken: Collection[str], model: str) -> None:
        self.refuse([name for name in MODEL_SPECIFIC if name not in taken], model)

    def refuse(self, names: Collection[str], model: str) -> None:
        for name in names:
            if getattr(self, name) is not None:
                raise InputError("option_not_taken", option="--" + name.replace("_", "-"), model=model)


MODEL_SPECIFIC = tuple(entry.name for entry in fields(FitOptions) if entry.name not in ANY_MODEL)
