"""Fitted models as tables of text."""

from collections.abc import Iterator, Mapping, Sequence

from estimators import ConfidenceSet, Estimate
from lessons.charts.tables import Table
from lessons.data import Report
from lessons.data.resampling import Resampled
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


def estimate_tables(report: Report, text: Text) -> list[Table]:
    """All but the diagnostics. Some may have no rows."""
    tables = [] if report.fit.cov_type == "pointwise" else [coefficient_table(report.fit, text)]
    tables.append(curve_table(report, text))
    if report.effects is not None:
        tables.append(coefficient_table(report.effects, text, text("table.marginal_effects")))
    return [*tables, forecast_table(report, text), identification_table(report, text)]


def bootstrap_table(resampled: Resampled, fit: Estimate, text: Text) -> Table:
    figures = zip(fit.params, fit.se, resampled.se, *resampled.interval, strict=True)
    rows = [[name, *(format_number(x, ".4g") for x in row)] for name, row in zip(fit.names, figures, strict=True)]
    scheme = "table.note_pairs" if resampled.cluster is None else "table.note_clusters"
    notes = [text(scheme, reps=len(resampled.draws), name=resampled.cluster or ""), text("table.note_percentiles")]
    notes += [text("table.note_failed", failed=resampled.failed)] * bool(resampled.failed)
    header = [text(f"table.{column}") for column in ("estimate", "se", "bootstrap_se", "lower", "upper")]
    return Table(["", *header], rows, text.sentences(notes))


def diagnostics_table(reports: Mapping[str, Report], text: Text) -> Table:
    columns = [{label: value for _, label, value in diagnostic_rows(report, text)} for report in reports.values()]
    names = dict.fromkeys(name for column in columns for name in column)
    return Table(["", *reports], [[name, *(column.get(name, "") for column in columns)] for name in names])


def diagnostic_rows(report: Report, text: Text) -> Iterator[tuple[str, str, str]]:
    """Each diagnostic's key, label and value."""
    for name, value in report.statistics.items():
        yield name, _diagnostic(name, text), format_number(value, None if isinstance(value, int) else ".5g")
    for name, width in report.bandwidths.items():
        yield "bandwidth", text("diagnostics.bandwidth", name=name), format_number(width, ".4g")
    for name, test in report.tests.items():
        p = "p < 0.001" if test.p < 0.001 else f"p = {format_number(test.p, '.3f')}"
        yield (
            name,
            _diagnostic(name, text),
            f"{test.reference.replace('t(inf)', 'z')} = {format_number(test.stat, '.2f')}, {p}",
        )
    for name, region in report.confidence_sets.items():
        yield "anderson_rubin_set", text("diagnostics.anderson_rubin_set", name=name), spell_set(region)


def _diagnostic(name: str, text: Text) -> str:
    kind, _, regressor = name.partition(":")
    return text(f"diagnostics.{kind}") + (f" ({regressor})" if regressor else "")


def spell_set(region: ConfidenceSet) -> str:
    lower, upper = format_number(region.lower), format_number(region.upper)
    if region.inverted:
        return f"(−∞, {lower}] ∪ [{upper}, ∞)"
    return "∅" if region.empty else "(−∞, ∞)" if region.unbounded else f"[{lower}, {upper}]"
