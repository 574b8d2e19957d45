"""Words on their way into a file. They stay text there: no formula, command or markup."""

import csv
import io
import math
import re
import unicodedata
from collections.abc import Iterable

LATEX = {
    **{character: "\\" + character for character in "&%$#_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "|": r"\textbar{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "−": "$-$", "²": r"\textsuperscript{2}", "–": "--", "—": "---"},
    # After a line break, either would be read as part of the command.
    **{"[": "{[}", "]": "{]}", "*": "{*}"},
    # pdfLaTeX has none of these as characters.
    **{c: f"$\\{unicodedata.name(c).split()[-1].lower().replace('lamda', 'lambda')}$" for c in "αβγδεηθκλμνπρστφχψω"},
    **{c: f"$\\{unicodedata.name(c).split()[-1].title().replace('Lamda', 'Lambda')}$" for c in "ΓΔΘΛΠΣΦΩ"},
    **{c: rf"\textsubscript{{{unicodedata.normalize('NFKC', c)}}}" for c in "₀₁₂₃₄₅₆₇₈₉ᵢⱼₜᵤₓₙ"},
    **{c: rf"\textsuperscript{{{unicodedata.normalize('NFKC', c)}}}" for c in "¹³ᵉ"},
    **{"⁻": r"\textsuperscript{$-$}", "′": "$'$", "†": r"\dag{}", "∞": r"$\infty$", "√": r"$\surd$"},
    **{"≠": r"$\neq$", "≤": r"$\leq$", "≥": r"$\geq$", "→": r"$\to$"},
}
# A combining accent follows its letter, and LaTeX's command precedes it.
ACCENTS = {"\u0302": "hat", "\u0304": "bar", "\u0303": "tilde"}


def one_line(words: str) -> str:
    return "".join(character if character.isprintable() else " " for character in words)


def for_latex(words: str) -> str:
    pieces: list[str] = []
    for character in one_line(words):
        if character in ACCENTS and pieces:
            pieces[-1] = rf"$\{ACCENTS[character]}{{\mbox{{{pieces[-1]}}}}}$"
        else:
            pieces.append(LATEX.get(character, character))
    return "".join(pieces)


def spreadsheet(rows: Iterable[Iterable[str | float]]) -> bytes:
    """CSV with all digits. Excel takes a file for UTF-8 only if it has the byte-order mark."""
    file = io.StringIO()
    csv.writer(file, quoting=csv.QUOTE_NONNUMERIC).writerows([_cell(cell) for cell in row] for row in rows)
    return file.getvalue().encode("utf-8-sig")


def _cell(cell: str | float) -> str | float:
    if not isinstance(cell, str):
        return cell if math.isfinite(cell) else ""
    # Where the list separator is a semicolon, a new cell could begin after one.
    return re.sub(r"(^|;)(?=[\s\"]*[-+=@－＋＝＠])", r"\1'", one_line(cell))
