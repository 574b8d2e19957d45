"""A fitted model with its diagnostics and warnings."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from estimators import (
    ConfidenceSet,
    CurveEstimate,
    Estimate,
    EstimationError,
    Forecast,
    HypothesisTest,
    Identification,
    KeiryoError,
)
from lessons.data.formula import Design


@dataclass(frozen=True, eq=False)
class Report:
    """Warnings are errors that were not raised, so `describe` puts them in either language.

    A model of several variables lists them in `outcomes`; `design` is then that of the first.
    `effects` are average marginal effects.
    """

    fit: Estimate
    design: Design
    tests: dict[str, HypothesisTest] = field(default_factory=dict)
    statistics: dict[str, float] = field(default_factory=dict)
    confidence_sets: dict[str, ConfidenceSet] = field(default_factory=dict)
    warnings: list[KeiryoError] = field(default_factory=list)
    outcomes: tuple[str, ...] = ()
    forecast: Forecast | None = None
    effects: Estimate | None = None
    curve: CurveEstimate | None = None
    bandwidths: dict[str, float] = field(default_factory=dict)
    identification: dict[str, Identification] = field(default_factory=dict)

    @property
    def forecast_rows(self) -> list[dict[str, Any]]:
        """One for each series and step, with its 95% interval."""
        if self.forecast is None:
            return []
        figures = np.stack([self.forecast.mean, self.forecast.se, *self.forecast.interval()], axis=-1)
        return [
            {"series": name, "step": step, **dict(zip(("mean", "se", "lower", "upper"), row, strict=True))}
            for j, name in enumerate(self.outcomes)
            for step, row in enumerate(figures.reshape(len(figures), -1, 4)[:, j], start=1)
        ]

    @property
    def curve_rows(self) -> list[dict[str, Any]]:
        """One for each point, with its 95% interval."""
        if self.curve is None:
            return []
        figures = np.column_stack([self.curve.value, self.curve.se, *self.curve.conf_int()])
        return [
            {"at": dict(zip(self.curve.names, point, strict=True))}
            | dict(zip(("estimate", "se", "lower", "upper"), row, strict=True))
            for point, row in zip(self.curve.at, figures, strict=True)
        ]

    def attempt(self, name: str, test: Callable[[], HypothesisTest]) -> None:
        """Add a test, or the reason that it cannot be computed."""
        try:
            self.tests[name] = test()
        except EstimationError as reason:
            self.warnings.append(reason)
