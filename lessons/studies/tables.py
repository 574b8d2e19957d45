"""A study's results as tables of text."""

from lessons.charts.tables import Table, shown, with_mcse
from lessons.studies.results import REJECTION, Results, Row
from lessons.text import Text, format_number


def result_tables(results: Results, text: Text) -> list[Table]:
    study = results.study
    grid = [text(f"controls.{name}") for name in study.grid]

    def place(row: Row) -> list[str]:
        return [shown(name, value, text) for name, value in study.points[row.cell].items()]

    def estimate(row: Row) -> list[str]:
        measures = ("bias", "rmse", "coverage") if row.has_moments else ("median_bias", "median_error", "coverage")
        who = [text.label(row.method) + "†" * (not row.has_moments), text.label(row.parameter)]
        figures = [with_mcse(row.figures[measure]) for measure in measures]
        return [*place(row), *who, format_number(row.truth), *figures, format_number(row.failed)]

    def test(row: Row) -> list[str]:
        return [*place(row), text.label(row.method), with_mcse(row.figures[REJECTION]), format_number(row.failed)]

    def header(*columns: str) -> list[str]:
        return [*grid, *(text(f"table.{column}") for column in columns)]

    notes = [text("table.note"), *[text("study.dagger")] * any(not row.has_moments for row in results.rows)]
    tables = [
        Table(
            header("estimator", "parameter", "truth", "bias", "rmse", "coverage", "failed"),
            [estimate(row) for row in results.rows if row.parameter],
            text.sentences(notes),
        ),
        Table(
            header("test", "rejection", "failed"),
            [test(row) for row in results.rows if not row.parameter],
            text("study.note_tests"),
        ),
    ]
    return [table for table in tables if table.rows]
