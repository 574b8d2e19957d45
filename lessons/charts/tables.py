"""A simulation's results as tables of text, for the page and the terminal alike."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from html import escape
from typing import Any

from lessons.montecarlo import Scene, Verdict, measures
from lessons.montecarlo.claims import TOLERANCE
from lessons.montecarlo.controls import Value
from lessons.montecarlo.measures import Measured
from lessons.text import Text, format_number

MOMENT_COLUMNS = ("bias", "sd", "mean_se", "rmse", "coverage")
QUANTILE_COLUMNS = ("median_bias", "spread", "median_se", "q05", "q95", "coverage")


@dataclass(frozen=True)
class Table:
    header: list[str]
    rows: list[list[str]]
    note: str = ""


def literal(words: str) -> str:
    """Safe from Markdown."""
    return re.sub(r"([\\`*_|$~\[\]<>])", r"\\\1", words)


def as_markdown(table: Table) -> str:
    header, *rows = (f"| {' | '.join(map(literal, row))} |" for row in (table.header, *table.rows))
    return "\n".join([header, "|" + " --- |" * len(table.header), *rows])


def as_html(table: Table, marked_row: int | None = None) -> str:
    def line(cells: list[str], tag: str, marked: bool = False) -> str:
        opening = '<tr class="marked">' if marked else "<tr>"
        return opening + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    body = "".join(line(row, "td", place == marked_row) for place, row in enumerate(table.rows))
    return f"<table>{line(table.header, 'th')}{body}</table>"


def shown(name: str, value: Value, text: Text) -> str:
    """A control's value, in words and with every digit that was given."""
    return text(f"options.{name}.{value}") if isinstance(value, str) else format_number(value, ",.10g")


def settings_line(values: dict[str, Value], text: Text) -> str:
    return text.listed(f"{text(f'controls.{name}')} = {shown(name, value, text)}" for name, value in values.items())


def with_mcse(figure: Measured) -> str:
    """Such as `0.213 (0.004)`: decimals stop where simulation noise starts."""
    if figure.trials is not None:
        return f"{format_number(figure.value, '%')} ({100 * figure.mcse:.1f})"
    if not figure.mcse > 0:
        return format_number(figure.value)
    spec = _resolving(figure.mcse)
    return f"{format_number(figure.value, spec)} ({format_number(figure.mcse, spec)})"


def _resolving(mcse: float) -> str:
    decimals = next((d for d in range(8) if mcse >= 1.5 * 10**-d), 8)
    return f",.{decimals}f"


def performance_tables(scene: Scene[Any, Any]) -> list[Table]:
    """Medians and quantiles come first when some estimator has no moments."""
    text, without = scene.text, scene.without_moments

    def table(columns: tuple[str, ...], note: str) -> Table:
        header = [text(f"table.{column}") for column in ("estimator", "parameter", "truth", *columns, "failed")]
        rows = [
            [
                text.label(row.estimator) + ("†" if key in without else ""),
                text.label(row.parameter),
                format_number(row.truth),
                *(with_mcse(getattr(row, column)) for column in columns),
                format_number(row.failed),
            ]
            for key, row in scene.performance.items()
        ]
        return Table(header, rows, text(note))

    if not without:
        return [table(MOMENT_COLUMNS, "table.note")]
    return [table(QUANTILE_COLUMNS, "table.note_quantiles"), table(MOMENT_COLUMNS, "table.note_no_moments")]


def leading_table(scene: Scene[Any, Any]) -> Table:
    """The few figures to read first: the centre, the spread and the coverage. Failures are counted in its note."""
    text, whole = scene.text, performance_tables(scene)[0]
    figures = ("median_bias", "spread") if scene.without_moments else ("bias", "sd")
    has_intervals = any(row.coverage.trials for row in scene.performance.values())
    columns = ("estimator", "parameter", *figures, "coverage" if has_intervals else "truth")
    places = [whole.header.index(text(f"table.{column}")) for column in columns]
    header, *rows = ([line[place] for place in places] for line in (whole.header, *whole.rows))
    failed = {row.estimator: row.failed for row in scene.performance.values() if row.failed}
    counts = [text("chart.count", count=count, name=text.label(name)) for name, count in failed.items()]
    notes = [whole.note, text("chart.failed", counts=text.listed(counts))] if counts else [whole.note]
    return Table(header, rows, text.sentences(notes))


def tests_table(scene: Scene[Any, Any]) -> Table:
    text, rows = scene.text, []
    for name, test in scene.simulation.tests.items():
        rate = measures.rejection(test)
        failed = format_number(scene.reps - (rate.trials or 0))
        rows.append([text.label(name), test.reference.replace("t(inf)", "N(0, 1)"), with_mcse(rate), failed])
    return Table(
        [text(f"table.{column}") for column in ("test", "reference", "rejection", "failed")],
        rows,
        text("table.note_tests"),
    )


def comparison_table(before: Scene[Any, Any], after: Scene[Any, Any]) -> Table:
    """Each cell reads “before → after”."""
    text, scenes = after.text, (before, after)
    by_median = bool(before.without_moments or after.without_moments)
    columns = ("median_bias", "spread", "coverage") if by_median else ("bias", "sd", "rmse", "coverage")

    def change(figures: Iterable[Measured]) -> str:
        return " → ".join(map(with_mcse, figures))

    rows = [
        [
            *map(text.label, key),
            *(change(getattr(scene.performance[key], column) for scene in scenes) for column in columns),
            " → ".join(format_number(scene.performance[key].failed) for scene in scenes),
        ]
        for key in after.performance
        if key in before.performance
    ]
    for name in (name for name in after.simulation.tests if name in before.simulation.tests):
        rates = change(measures.rejects(scene.simulation, name) for scene in scenes)
        rows.append([text.label(name), text("table.rejection"), rates, *[""] * len(columns)])
    header = [text(f"table.{column}") for column in ("estimator", "parameter", *columns, "failed")]
    return Table(header, rows, text("table.note"))


def claims_table(scene: Scene[Any, Any]) -> Table:
    text = scene.text
    rows = [claim_row(verdict, text) for verdict in scene.experiment.verdicts(scene.simulation)]
    header = [text(f"table.{column}") for column in ("claim", "theory", "simulation", "verdict")]
    return Table(header, rows, text("table.note_claims", tolerance=TOLERANCE))


def claim_row(verdict: Verdict, text: Text) -> list[str]:
    observed = verdict.observed
    spec = "%" if observed.trials is not None else _resolving(observed.mcse) if observed.mcse > 0 else None
    claim = text(f"claims.{verdict.claim.key}")
    return [claim, format_number(verdict.expected, spec), with_mcse(observed), _judgement(verdict, text)]


def _judgement(verdict: Verdict, text: Text) -> str:
    if verdict.claim.large_n is None:
        return text("verdicts.exact" if verdict.holds else "verdicts.fails")
    return text("verdicts.close" if verdict.holds else "verdicts.gap", large_n=verdict.claim.large_n)
