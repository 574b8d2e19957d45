"""A regression table as files. In each, a user's names stay text: no formula, command, markup or code."""

import re
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from lessons.text import Text
from lessons.text.escaping import for_latex, one_line, spreadsheet
from lessons.workbench.comparison import STATISTICS, KeptFit, description_rows, regression_table, terms_of


def as_csv(fits: Sequence[KeptFit], text: Text) -> bytes:
    """All digits, with errors in columns of their own: a spreadsheet would read (0.12) as negative."""
    figures = [text(f"table.{name}") for name in ("estimate", "se", "p")]
    rows: list[list[Any]] = [["", *(f"({j}) {figure}" for j in range(1, len(fits) + 1) for figure in figures)]]
    rows += [[term, *(x for fit in fits for x in fit.coefficients.get(term, ("", "", "")))] for term in terms_of(fits)]
    about: list[list[Any]] = [*description_rows(fits, text), ["n", *(fit.nobs for fit in fits)]]
    about += [[text(f"diagnostics.{name}"), *(fit.statistics.get(name, "") for fit in fits)] for name in STATISTICS]
    rows += [[label, *(x for cell in cells for x in (cell, "", ""))] for label, *cells in about if set(cells) != {""}]
    return spreadsheet(rows)


def as_latex(fits: Sequence[KeptFit], text: Text) -> str:
    """A `tabular` that needs no package. Japanese names need an engine that sets Japanese."""
    table = regression_table(fits, text)
    header, *lines = (" & ".join(map(for_latex, row)) + r" \\" for row in (table.header, *table.rows))
    split, note = (
        2 * len(terms_of(fits)),
        rf"\multicolumn{{{len(fits) + 1}}}{{l}}{{\footnotesize {for_latex(table.note)}}} \\",
    )
    parts = (header, r"\hline", *lines[:split], r"\hline", *lines[split:], r"\hline", note)
    return "\n".join((rf"\begin{{tabular}}{{l{'c' * len(fits)}}}", r"\hline", *parts, r"\end{tabular}", ""))


def as_markdown(fits: Sequence[KeptFit], text: Text) -> str:
    table = regression_table(fits, text)

    def escaped(words: str) -> str:
        return re.sub(r"[\\`*_|$~\[\]<>&!#@^{}]|:(?=\S)|(?<=[Ww]{3})\.", r"\\\g<0>", one_line(words))

    header, *lines = (f"| {' | '.join(map(escaped, row))} |" for row in (table.header, *table.rows))
    return "\n".join((header, "| :-- |" + " --: |" * len(fits), *lines, "", escaped(table.note), ""))


def as_python(fits: Sequence[KeptFit]) -> str:
    """Every name and formula is written by `repr`, so it can only be a string."""

    def call(function: str, *arguments: str, options: Any) -> str:
        given = ", ".join(f"{name}={value!r}" for name, value in asdict(options).items() if value is not None)
        return f"{function}({', '.join([*arguments, *[f'{type(options).__name__}({given})'] * bool(given)])})"

    lines, read = ["from lessons.data import FitOptions, ReadOptions, fit_model, read_table"], None
    for number, (source, reading, model, formula, options) in enumerate((fit.recipe for fit in fits), start=1):
        if (source, reading) != read:
            lines, read = (
                [*lines, "", f"table = {call('read_table', repr(source), options=reading)}"],
                (source, reading),
            )
        lines += ["", f"report{number} = {call('fit_model', 'table', repr(model), repr(formula), options=options)}"]
        lines += [f"print(report{number}.fit.summary())"]
    return "\n".join(lines) + "\n"
