"""A fitted model with its diagnostics and warnings."""

from collections.abc import Callable
from dataclasses import dataclass, field

from estimators import ConfidenceSet, Estimate, EstimationError, HypothesisTest, KeiryoError
from lessons.data.formula import Design


@dataclass(frozen=True, eq=False)
class Report:
    """Warnings are errors that were not raised, so `describe` puts them in either language."""

    fit: Estimate
    design: Design
    tests: dict[str, HypothesisTest] = field(default_factory=dict)
    statistics: dict[str, float] = field(default_factory=dict)
    confidence_sets: dict[str, ConfidenceSet] = field(default_factory=dict)
    warnings: list[KeiryoError] = field(default_factory=list)

    def attempt(self, name: str, test: Callable[[], HypothesisTest]) -> None:
        """Add a test, or the reason that it cannot be computed."""
        try:
            self.tests[name] = test()
        except EstimationError as reason:
            self.warnings.append(reason)
