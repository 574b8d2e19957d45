"""Fitted models as tables of text."""

from collections.abc import Mapping, Sequence

from estimators import ConfidenceSet, Estimate
from lessons.charts.tables import Table
from lessons.data import Report
from lessons.text import Text, format_number


def coefficient_table(fit: Estimate, text: Text, heading: str = "") -> Table:
    specs = {"estimate": ".6g", "se": ".6g", "t": ".2f", "p": ".4f", "lower": ".4g", "upper": ".4g"}
    rows = [
        [str(row["term"]), *(format_number(row[column], spec) for column, spec in specs.items())]
        for row in fit.tidy().to_dict("records")
    ]
    return Table([heading, *(text(f"table.{column}") for column in specs)], rows)


def forecast_table(report: Report, text: Text) -> Table:
    figures = ("mean", "se", "lower", "upper")
    rows = [
        [f"{row['series']} +{row['step']}", *(format_number(row[figure], ".5g") for figure in figures)]
        for row in report.forecast_rows
    ]
    return Table(["", *(text(f"table.{column}") for column in ("forecast", *figures[1:]))], rows)


def curve_table(report: Report, text: Text) -> Table:
    figures = ("estimate", "se", "lower", "upper")
    rows = [
        [format_number(value, ".5g") for value in (*row["at"].values(), *(row[figure] for figure in figures))]
        for row in report.curve_rows
    ]
    return Table([*(report.curve.names if report.curve else ()), *(text(f"table.{name}") for name in figures)], rows)


def identification_table(report: Report, text: Text) -> Table:
    rows = [
        [
            label,
            *map(str, (len(v.endogenous), len(v.mismeasured), len(v.excluded), v.rank)),
            text(f"statuses.{v.status}"),
        ]
        for label, v in report.identification.items()
    ]
    columns = ("equation", "endogenous", "mismeasured", "excluded", "rank", "verdict")
    return Table([text(f"table.{column}") for column in columns], rows)


def side_by_side(reports: Mapping[str, Report], terms: Sequence[str], text: Text) -> Table:
    """One column for each fit, as in a journal."""

    def cell(fit: Estimate, term: str) -> str:
        if term not in fit.names:
            return ""
        j = fit.position(term)
        spec = ".5f" if abs(fit.se[j]) < 0.001 else ".4f" if abs(fit.se[j]) < 1 else ".2f"
        return f"{format_number(fit.params[j], spec)} ({format_number(fit.se[j], spec)})"

    fits = [report.fit for report in reports.values()]
    rows = [[term, *(cell(fit, term) for fit in fits)] for term in terms if any(term in fit.names for fit in fits)]
    rows.append(["n", *(format_number(fit.nobs) for fit in fits)])
    return Table(["", *reports], rows, text("table.note_fits"))


def diagnostics_table(reports: Mapping[str, Report], text: Text) -> Table:
    columns = [_diagnostics(report, text) for report in reports.values()]
    names = dict.fromkeys(name for column in columns for name in column)
    return Table(["", *reports], [[name, *(column.get(name, "") for column in columns)] for name in names])


def _diagnostics(report: Report, text: Text) -> dict[str, str]:
    cells = {
        _diagnostic(name, text): format_number(value, None if isinstance(value, int) else ".5g")
        for name, value in report.statistics.items()
    }
    cells |= {
        text("diagnostics.bandwidth", name=name): format_number(h, ".4g") for name, h in report.bandwidths.items()
    }
    for name, test in report.tests.items():
        label = _diagnostic(name, text)
        p = "p < 0.001" if test.p < 0.001 else f"p = {format_number(test.p, '.3f')}"
        cells[label] = f"{test.reference.replace('t(inf)', 'z')} = {format_number(test.stat, '.2f')}, {p}"
    for name, region in report.confidence_sets.items():
        cells[text("diagnostics.anderson_rubin_set", name=name)] = spell_set(region)
    return cells


def _diagnostic(name: str, text: Text) -> str:
    kind, _, regressor = name.partition(":")
    return text(f"diagnostics.{kind}") + (f" ({regressor})" if regressor else "")


def spell_set(region: ConfidenceSet) -> str:
    lower, upper = format_number(region.lower), format_number(region.upper)
    if region.inverted:
        return f"(−∞, {lower}] ∪ [{upper}, ∞)"
    return "∅" if region.empty else "(−∞, ∞)" if region.unbounded else f"[{lower}, {upper}]"
