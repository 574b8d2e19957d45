"""One colour for each estimator, from Okabe and Ito's colour-blind-safe set, and one style for truth."""

import itertools
import zlib
from collections.abc import Mapping, Sequence

VERMILLION, BLUE, GREEN = "#D55E00", "#1F83C6", "#009E73"
PURPLE, ORANGE, SKY = "#CC79A7", "#E69F00", "#56B4E9"
GREY = "#8E949C"
# Legible on white and on black. In the app, a style rule turns this exact value into the text colour.
INK = "#6E6E6F"
TRUTH_DASH = "dash"

SERIES = {
    INK: ("truth", "theory", "exact", "approximate", "miss", "nominal", "limit", "root_n"),
    GREY: ("data", "neutral", "current", "null", "simulated"),
    VERMILLION: ("ols", "lpm", "pooled"),
    BLUE: (
        "iv",
        "2sls",
        "wald",
        "hc3",
        "newey_west",
        "fitted",
        "sandwich",
        "probit",
        "fe",
        "local_linear",
        "kernel",
        "cluster",
    ),
    GREEN: ("gls", "liml", "ols_long", "ols_true", "yule_walker", "two_step", "nls", "lm", "logit"),
    PURPLE: ("lad", "anderson_rubin", "ml", "hc1", "hessian", "cue", "wild", "fd"),
    ORANGE: ("hc0", "naive", "moments", "identity", "opg", "distance", "between", "nadaraya_watson"),
    SKY: ("fgls", "hc2", "iterated", "pairs", "re"),
}
COLOURS = {series: colour for colour, members in SERIES.items() for series in members}
PALETTE = (VERMILLION, BLUE, GREEN, PURPLE, ORANGE, SKY)


def colour_of(series: str, own: Mapping[str, str]) -> str:
    """A shared series keeps its colour whatever a lesson's `own` colours say."""
    return COLOURS.get(series) or own.get(series) or PALETTE[zlib.crc32(series.encode()) % len(PALETTE)]


def distinct_colours(series: Sequence[str]) -> dict[str, str]:
    """For the series that have no colour of their own: those that the others leave free, as far as they go."""
    taken = {COLOURS.get(name) for name in series}
    spare = itertools.cycle(sorted(PALETTE, key=taken.__contains__))
    return {name: next(spare) for name in series if name not in COLOURS}


def faded(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"
