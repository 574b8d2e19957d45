"""A lesson on real data: a few models fitted side by side, with pictures."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Generic

from estimators.core.lazy import cached_property
from lessons.charts import Chart, Dot, dot_plot
from lessons.data import Report
from lessons.montecarlo import Lesson
from lessons.montecarlo.measures import TEST_LEVEL
from lessons.montecarlo.outcome import S
from lessons.text import Text


@dataclass(frozen=True, kw_only=True, eq=False)
class WorkedExample(Lesson[S]):
    """`terms` are the coefficients to tabulate, and `facts` any further numbers that the text quotes."""

    fit: Callable[[S], Mapping[str, Report]]
    terms: tuple[str, ...]
    panels: tuple[Callable[["Findings[S]"], Chart], ...]
    facts: Callable[["Findings[S]"], Mapping[str, Any]] = lambda _: {}

    def title(self, language: str) -> str:
        return self.text(language)("app.real_data", title=super().title(language))


@lru_cache(maxsize=32)
def _fitted(example: WorkedExample[Any], settings: Any) -> Mapping[str, Report]:
    return example.fit(settings)


@dataclass(frozen=True, eq=False)
class Findings(Generic[S]):
    example: WorkedExample[S]
    settings: S
    language: str = "en"

    @property
    def reports(self) -> Mapping[str, Report]:
        return _fitted(self.example, self.settings)

    @cached_property
    def text(self) -> Text:
        return self.example.text(self.language).knowing(self.fact)

    @cached_property
    def _own_facts(self) -> Mapping[str, Any]:
        return self.example.facts(self)

    def fact(self, name: str) -> Any:
        """A number for the text: `ols.n`, `ols.educ`, `ols.educ.se` or `2sls.test.sargan.p`."""
        match name.split("."):
            case [model, "n"]:
                return self.reports[model].fit.nobs
            case [model, "test", test, "rejects"]:
                return bool(self.reports[model].tests[test].p < TEST_LEVEL)
            case [model, "test", test, figure]:
                return getattr(self.reports[model].tests[test], figure)
            case [model, term, *figure]:
                fit = self.reports[model].fit
                return getattr(fit, figure[0] if figure else "params")[fit.position(term)]
            case _:
                return self._own_facts[name]


def coefficient_dots(findings: Findings[Any], key: str, term: int | str, spec: str | None = None) -> Chart:
    """One coefficient in every fit, with its interval, against zero."""
    dots = [Dot.estimated(name, report.fit, term) for name, report in findings.reports.items()]
    chart = dot_plot(findings.text, key, dots, spec=spec)
    chart.rule("nominal", x=0, legend=False)
    return chart
