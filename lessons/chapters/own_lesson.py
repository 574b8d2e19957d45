"""An experiment declared in one file. Whatever it leaves out gets a plain default."""

import inspect
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from lessons.chapters.own_file import OwnFile, Travelling
from lessons.chapters.own_pictures import usual_views
from lessons.montecarlo import BaseSettings, Experiment, Outcome, Prediction, Streams
from lessons.montecarlo.controls import Choice, Range
from lessons.montecarlo.outcome import Key
from lessons.montecarlo.runner import DEFAULT_SEED, pick
from lessons.montecarlo.streams import BLOCK
from lessons.text import LANGUAGES, InputError, Text, shared_text
from lessons.text.catalog import flatten

FOLDER = Path(__file__).with_name("own")
# A link's parameters, and the columns of a study's files.
RESERVED = {"experiment", "seed", "reps", "draw", "view", "lang", "mode", "pin", "scenario", "replication"}
RESERVED |= {"method", "estimator", "parameter", "truth", "measure", "value", "mcse", "failed", "has_moments"}
RESERVED |= {"estimate", "se", "test", "statistic", "p"}
TRIAL_REPS = 10


@dataclass(frozen=True, kw_only=True, eq=False)
class OwnExperiment(Experiment[Any, Any]):
    file: OwnFile
    words: Mapping[str, Mapping[str, str]]

    def text(self, language: str) -> Text:
        text = shared_text(language).extended(FOLDER)
        return replace(text, entries={**text.entries, **self.words[language]})

    @property
    def example_code(self) -> str:
        return self.file.source


def own_experiment(
    *,
    id: str,
    defaults: BaseSettings,
    draw: Callable[[Streams, Any], Any],
    analyse: Callable[[Any, Any], Outcome],
    truth: Callable[[Any], Mapping[str, float]],
    words: Mapping[str, Mapping[str, Any]] | None = None,
    **more: Any,
) -> OwnExperiment:
    """`words` has, for either language or both, what a lesson's TOML file would. `more` is as for `Experiment`."""
    file = _calling_file()
    _check_names(file, id, defaults)
    trial = _trial(file, draw, analyse, truth, defaults)
    given = {language: dict(flatten(entries)) for language, entries in (words or {}).items()}
    _require(file, given.keys() <= LANGUAGES.keys(), "own_languages")
    usual: dict[str, Any] = {"model": "", "scenarios": {}, "claims": (), "views": usual_views(trial)}
    fields: dict[str, Any] = usual | {"theory": partial(_no_theory, tuple(trial.estimates))} | more
    names = dict(_names(id, defaults, trial, fields))
    either = {key: entry for entries in reversed(given.values()) for key, entry in entries.items()}

    def entries(language: str) -> dict[str, str]:
        shared = shared_text(language)
        return {key: name for key, name in names.items() if key not in shared} | either | given.get(language, {})

    return OwnExperiment(
        id=id,
        folder=FOLDER,
        position=0,
        defaults=defaults,
        draw=Travelling(file, "draw", draw),
        analyse=Travelling(file, "analyse", analyse),
        truth=Travelling(file, "truth", truth),
        file=file,
        words={language: entries(language) for language in LANGUAGES},
        **fields,
    )


def _calling_file() -> OwnFile:
    """Run as a script or in a notebook, the declaration has no file that workers could be sent."""
    frame = inspect.currentframe()
    while frame and "__own_file__" not in frame.f_globals:
        frame = frame.f_back
    return frame.f_globals["__own_file__"] if frame else OwnFile("<script>", "")


def _require(file: OwnFile, condition: bool, code: str, **details: Any) -> None:
    if not condition:
        raise InputError("own_invalid", path=Path(file.name).name, cause=InputError(code, **details))


def _check_names(file: OwnFile, id: str, defaults: BaseSettings) -> None:
    _require(file, isinstance(id, str) and bool(re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", id)), "own_id", value=str(id))
    size = defaults.controls().get("n") if isinstance(defaults, BaseSettings) else None
    _require(file, isinstance(size, Range) and size.whole, "own_settings")
    taken = sorted(RESERVED & defaults.controls().keys())
    _require(file, not taken, "own_reserved", names=", ".join(taken))


def _trial(file: OwnFile, draw: Any, analyse: Any, truth: Any, defaults: BaseSettings) -> Outcome:
    samples = draw(Streams(DEFAULT_SEED, 0), defaults)
    stacked = hasattr(samples, "_fields") and all(np.shape(variable)[:1] == (BLOCK,) for variable in samples)
    _require(file, stacked, "own_draw", block=BLOCK)
    outcome = analyse(pick(samples, slice(TRIAL_REPS)), defaults)
    paired = isinstance(outcome, Outcome) and all(type(key) is tuple and len(key) == 2 for key in outcome.estimates)
    _require(file, paired and bool(outcome.estimates), "own_analyse")
    arrays: list[Any] = [getattr(found, "value", None) for found in outcome.estimates.values()]
    arrays += [found.se for found in outcome.estimates.values() if getattr(found, "se", None) is not None]
    arrays += [getattr(test, "stat", None) for test in outcome.tests.values()]
    _require(file, all(np.shape(array) == (TRIAL_REPS,) for array in arrays), "own_analyse")
    unknown = sorted({parameter for _, parameter in outcome.estimates} - set(truth(defaults)))
    _require(file, not unknown, "own_truth", names=", ".join(unknown))
    return outcome


def _no_theory(keys: tuple[Key, ...], _settings: BaseSettings) -> dict[Key, Prediction]:
    return dict.fromkeys(keys, Prediction(None, may_fail=True))


def _names(id: str, defaults: BaseSettings, trial: Outcome, fields: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    """Whatever has no words goes by its name."""
    yield from (("title", id), ("question", id))
    for name, control in defaults.controls().items():
        yield f"controls.{name}", name
        if isinstance(control, Choice):
            yield from ((f"options.{name}.{option}", option) for option in control.options)
    for name in (*(name for key in trial.estimates for name in key), *trial.tests):
        yield f"labels.{name}", name
    yield from ((f"scenarios.{name}", name) for name in fields["scenarios"])
    yield from ((f"claims.{claim.key}", claim.key) for claim in fields["claims"])
    yield from ((f"views.{name}", name) for name in fields["views"])
