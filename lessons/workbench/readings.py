"""What each diagnostic says in plain words, and the lesson behind it or behind a warning."""

from dataclasses import dataclass

from estimators import HypothesisTest, KeiryoError
from lessons.charts.report_tables import diagnostic_rows
from lessons.data import Report
from lessons.data.diagnostics import WEAK_F
from lessons.montecarlo.measures import TEST_LEVEL
from lessons.text import Text
from lessons.workbench.menus import MENU_OF

STRENGTHS = ("first_stage_f", "conditional_f", "causes_f")
# The diagnostics and warnings that each lesson explains. Any other goes to the model's own lesson.
EXPLAINED = {
    "ols-tests": ("f", "exact_fit"),
    "heteroskedasticity": ("breusch_pagan", "classical_tests"),
    "autocorrelation": ("durbin_watson", "gaps_in_time"),
    "two-stage": ("sargan",),
    "weak-instruments": ("first_stage_f", "conditional_f", "anderson_rubin", "weak_instruments", "weak_reverse"),
    "wu-hausman": ("wu_hausman",),
    "stationarity": ("near_unit_root", "uneven_time"),
    "ma-estimators": ("near_noninvertible", "no_ma_part"),
    "arma-iv": ("ma_by_moments",),
    "order-selection": ("ljung_box", "cancelling_roots"),
    "identification": ("flat_likelihood",),
    "sandwich": ("doubtful_likelihood",),
    "j-test": ("hansen_j",),
    "truncation": ("pile_at_limit",),
    "sample-selection": ("dropped_rows", "no_selection", "no_exclusion", "rho_beyond_one"),
    "random-effects": ("negative_component",),
    "panel-hausman": ("hausman", "mundlak", "negative_hausman"),
    "clustered-errors": ("few_clusters", "needs_clustering"),
    "kde-bandwidth": ("smallest_bandwidth", "largest_bandwidth"),
    "latent-identification": ("anchored", "weak_causes", "causes_f", "restrictions"),
    "mimic": ("heywood", "heywood_floor", "impossible_correlation"),
    "eiv-identification": ("equation_order", "equation_rank", "equation_borrows"),
}
LESSON_OF = {code: lesson for lesson, codes in EXPLAINED.items() for code in codes}
# The verdicts that cast doubt on the fit.
WORRIES = {
    *((kind, "weak") for kind in STRENGTHS),
    *((kind, "rejected") for kind in ("breusch_pagan", "sargan", "hansen_j", "ljung_box", "hausman", "mundlak")),
    *((kind, "rejected") for kind in ("second_order", "lr", "restrictions")),
    ("durbin_watson", "far"),
}


@dataclass(frozen=True)
class Finding:
    """`lesson` is given where the figure is a cause for concern."""

    label: str
    value: str
    reading: str
    lesson: str | None


def lesson_behind(warning: KeiryoError, model: str) -> str:
    return LESSON_OF.get(warning.code, MENU_OF[model].lesson)


def findings(report: Report, model: str, text: Text) -> list[Finding]:
    found = []
    for name, label, value in diagnostic_rows(report, text):
        kind, verdict, reading = reading_of(name, report, text)
        worrying = (kind, verdict) in WORRIES
        found.append(Finding(label, value, reading, LESSON_OF.get(kind, MENU_OF[model].lesson) if worrying else None))
    return found


def reading_of(name: str, report: Report, text: Text) -> tuple[str, str, str]:
    """A diagnostic's kind, its verdict if it has one, and what that means in words."""
    kind = "second_order" if name == "autocorrelation:2" else name.partition(":")[0]
    verdict = _verdict(kind, report.tests[name]) if name in report.tests else _level(kind, report.statistics.get(name))
    if verdict == "undefined":
        return kind, verdict, text("readings.undefined")
    return kind, verdict, text(f"readings.{kind}.{verdict}" if verdict else f"readings.{kind}")


def _verdict(kind: str, test: HypothesisTest) -> str:
    if not test.p >= 0:
        return "undefined"
    if kind in STRENGTHS:
        return "weak" if test.stat < WEAK_F else "strong"
    return "rejected" if test.p < TEST_LEVEL else "kept"


def _level(kind: str, value: float | None) -> str:
    if kind == "durbin_watson" and value is not None:
        return "near" if abs(value - 2) < 0.5 else "far"
    return ""
