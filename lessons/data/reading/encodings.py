"""Bytes to text. An encoding must fit the whole file, and among those that do, read most like words."""

import codecs
import contextlib
import re
from itertools import islice

from lessons.text import InputError

MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
LEGACY = ("cp932", "euc-jp", "cp1252")
# A run of foreign characters, with the letter on each side of it.
RUN = re.compile(r"[A-Za-z]?[^\x00-\x7f]{1,200}[A-Za-z]?")
# A lone 年 in EUC-JP happens to be valid UTF-8, for a phonetic letter.
ORDINARY_UTF8 = re.compile(r"[^\x00-\x7f\u01c0-\u02af]|[A-Za-z][^\x00-\x7f]")
RUNS_JUDGED = 20_000
WESTERN_SIGNS = "€£¥°±²³µ×÷–—…‘’“”«»·§©®½¼¾‰•ºª¿¡´\xa0"
# Oddness is per foreign byte. Text above the first figure is garbled, and a lead below the second is a tie.
GARBLED, CLEAR_LEAD = 0.6, 0.1


def decode(content: bytes, asked: str | None, path: str) -> tuple[str, str]:
    """The text and its encoding's name."""
    encoding = asked or next((name for mark, name in MARKS.items() if content.startswith(mark)), None) or _wide(content)
    if encoding is None:
        try:
            text, encoding = content.decode("utf-8"), "utf-8"
        except UnicodeDecodeError as fault:
            _refuse_mixed(content, fault.start, path)
            encoding = _likeliest_legacy(content, path)
            text = content.decode(encoding)
        if not text.isascii() and not ORDINARY_UTF8.search(text):
            with contextlib.suppress(UnicodeDecodeError):
                text, encoding = content.decode("euc-jp"), "euc-jp"
    else:
        text = _decoded(content, encoding, path)
    if "\0" in text:
        raise InputError("not_text", path=path, row=1 + text.count("\n", 0, text.index("\0")))
    # Old programs end a file with Ctrl-Z.
    return text.lstrip("\ufeff").rstrip("\x1a"), encoding


def _decoded(content: bytes, encoding: str, path: str) -> str:
    try:
        # Files that call themselves Shift_JIS come from Windows, and use its additions.
        text = content.decode("cp932" if codecs.lookup(encoding).name == "shift_jis" else encoding)
        text.encode()
    except UnicodeDecodeError as fault:
        raise InputError("wrong_encoding", path=path, encoding=encoding, row=_row_at(content, fault.start)) from None
    except (LookupError, ValueError):
        raise InputError(
            "unknown_choice", name="--encoding", value=encoding, known="utf-8, utf-16, " + ", ".join(LEGACY)
        ) from None
    return text


def _wide(content: bytes) -> str | None:
    """UTF-16 with no byte-order mark: every digit and separator has a zero byte on one side."""
    even, odd = content[::2].count(0), content[1::2].count(0)
    if max(even, odd) <= len(content) / 40 or min(even, odd) > max(even, odd) / 2:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _refuse_mixed(content: bytes, position: int, path: str) -> None:
    """UTF-8 with a few bytes of something else would pass for Windows-1252, garbled."""
    text = content.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", "ignore")) - broken > 3 * broken:
        raise InputError("wrong_encoding", path=path, encoding="utf-8", row=_row_at(content, position))


def _row_at(content: bytes, position: int) -> int:
    return 1 + max(content.count(end, 0, position) for end in (b"\n", b"\r"))


def _likeliest_legacy(content: bytes, path: str) -> str:
    oddness = {}
    for encoding in LEGACY:
        try:
            runs = {match[0] for match in islice(RUN.finditer(content.decode(encoding)), RUNS_JUDGED)}
        except UnicodeDecodeError:
            continue
        judge = _western_oddness if encoding == "cp1252" else _japanese_oddness
        foreign = sum(
            len(character.encode(encoding, "replace")) for run in runs for character in run if not character.isascii()
        )
        oddness[encoding] = sum(map(judge, runs)) / max(foreign, 1)
    ranked = sorted((name for name in oddness if oddness[name] < GARBLED), key=oddness.__getitem__)
    if not ranked:
        raise InputError("unknown_encoding", path=path)
    if len(ranked) > 1 and oddness[ranked[1]] - oddness[ranked[0]] < CLEAR_LEAD:
        raise InputError("ambiguous_encoding", path=path, first=ranked[0], second=ranked[1])
    return ranked[0]


def _western_oddness(run: str) -> float:
    """Accented letters come one or two at a time, inside words."""
    foreign = [character for character in run if not character.isascii()]
    odd = sum(not (c in WESTERN_SIGNS or (c.isalpha() and c not in "ƒˆðÐþÞ")) for c in foreign)
    crowded = len(foreign) > 2 or (len(foreign) == 2 == len(run))
    misplaced = run[0] in "”’•–—…‰" and len(run) > 1
    return max(odd, 0.7 * len(foreign) * (crowded or misplaced))


def _japanese_oddness(run: str) -> float:
    """Misread text is full of half-width katakana and rare kanji, which may stand alone inside Latin words."""
    foreign, odd = [character for character in run if not character.isascii()], 0.0
    for character in foreign:
        code = character.encode("cp932", "ignore")
        if "ｦ" <= character <= "ﾟ":
            odd += 0.2 if len(foreign) > 2 else 0.7
        elif len(code) < 2 or not character.isprintable():
            odd += 0 if character == "\u3000" else 3
        elif code >= b"\x98\x9f" or b"\x83\x9f" <= code < b"\x84\x9f":
            odd += 1
    if len(foreign) > 2 and all(character.encode("cp932", "ignore")[:1] == b"\x8e" for character in foreign):
        # In EUC-JP, every half-width katakana begins with this byte.
        odd += len(foreign)
    return odd + (len(foreign) == 1 and (run[0].islower() or run[-1].islower()))
