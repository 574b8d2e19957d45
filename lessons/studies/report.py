"""A study as one HTML file, which needs no server and no network."""

import itertools
from collections.abc import Iterator
from html import escape

from plotly.offline import get_plotlyjs

from lessons.charts import Chart
from lessons.charts.tables import as_html, settings_line
from lessons.studies.charts import grid_charts
from lessons.studies.parts import VERSIONS
from lessons.studies.results import Results
from lessons.studies.study_file import written
from lessons.studies.tables import result_tables
from lessons.text import Text

MOST_SLICES = 12
STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 84rem; margin: 2rem auto;
       padding: 0 1rem; }
.charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(24rem, 100%), 1fr)); gap: 1.5rem; }
figure { margin: 0; min-width: 0; break-inside: avoid; } h4 { margin: 0; }
figcaption, .note { font-size: 0.875rem; color: #555; } .wide { overflow-x: auto; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; margin-top: 1.5rem; }
th, td { padding: 0.2rem 0.7rem; text-align: right; border-bottom: 1px solid #ddd; } td { white-space: nowrap; }
pre { background: #f4f5f7; padding: 1rem; }
"""


def as_report(results: Results, text: Text) -> str:
    study, title = results.study, escape(text("study.report", title=text("title")))
    about = text("study.about", cells=len(study.cells), reps=study.reps, seed=str(study.seed))
    held = text("study.held", values=settings_line(dict(study.controls), text)) if study.controls else ""
    tables = [
        f'<div class="wide">{as_html(table)}</div><p class="note">{escape(table.note)}</p>'
        for table in result_tables(results, text)
    ]
    body = [
        f"<h1>{title}</h1><p>{escape(text('question'))}</p><p>{escape(text.sentences([about, held]))}</p>",
        *_slices(results, text),
        f"<h2>{escape(text('study.figures'))}</h2>",
        *tables,
        f"<h2>{escape(text('study.file'))}</h2><pre>{escape(written(study))}</pre>",
        f'<p class="note">{escape(text("study.reproduce", versions=VERSIONS))}</p>',
    ]
    head = (
        '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{title}</title><style>{STYLE}</style><script>{get_plotlyjs()}</script>"
    )
    return (
        f'<!doctype html>\n<html lang="{text.language}"><head>{head}</head><body>\n'
        + "\n".join(body)
        + "</body></html>"
    )


def _slices(results: Results, text: Text) -> Iterator[str]:
    """Charts along the grid's first control, for each combination of the others."""
    if not results.study.grid:
        return
    along, *others = grid = results.study.grid
    slices = [dict(zip(others, values, strict=True)) for values in itertools.product(*(grid[name] for name in others))]
    numbers = itertools.count()
    for held in slices[:MOST_SLICES]:
        charts = [
            chart for name in (*results.parameters, "") for chart in grid_charts(results, along, held, name, text)
        ]
        figures = "".join(_figure(chart, next(numbers)) for chart in charts)
        yield f'<h2>{escape(settings_line(held, text) or text("app.results"))}</h2><div class="charts">{figures}</div>'
    if len(slices) > MOST_SLICES:
        yield f"<p>{escape(text('study.more_slices', shown=MOST_SLICES, total=len(slices)))}</p>"


def _figure(chart: Chart, number: int) -> str:
    figure = chart.figure().update_layout(template="plotly_white")
    plot = figure.to_html(
        config={"displayModeBar": False, "responsive": True},
        include_plotlyjs=False,
        full_html=False,
        div_id=f"c{number}",
    )
    return f"<figure><h4>{escape(chart.title)}</h4>{plot}<figcaption>{escape(chart.caption)}</figcaption></figure>"
