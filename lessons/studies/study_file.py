"""A study as a TOML file. Whatever is wrong with one, the message names the key."""

import math
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import tomli_w

from estimators import KeiryoError
from lessons.chapters import find_experiment
from lessons.data.suggestions import nearest
from lessons.montecarlo.controls import Control, Range, Value
from lessons.montecarlo.runner import DEFAULT_REPS, DEFAULT_SEED, REPS, SEED
from lessons.studies.study import Study, pilot
from lessons.text import InputError

FORMAT = 1
KEYS = ("format", "experiment", "reps", "seed", "estimators", "tests", "controls", "grid")
MOST_CELLS = 1000
MOST_BYTES = 100_000


def read_study(content: bytes, name: str = "study.toml") -> Study:
    if len(content) > MOST_BYTES:
        raise InputError("study_too_long", path=name, most=MOST_BYTES)
    # Windows editors may save either kind of byte-order mark.
    encoding = "utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        raise InputError("not_utf8", path=name) from None
    try:
        document = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError("not_toml", path=name, reason=str(error), line=_quoted_line(text, str(error))) from None
    return study_from(document)


def _quoted_line(text: str, reason: str) -> str:
    number = reason.rpartition("at line ")[2].partition(",")[0]
    lines = text.strip("\n").split("\n") if not number.isdigit() else text.split("\n")[: int(number)]
    return lines[-1].strip()


def document_of(study: Study) -> dict[str, Any]:
    """With nothing left to a default, so that the file keeps its meaning if one changes."""
    return {
        "format": FORMAT,
        "experiment": study.experiment.id,
        "reps": study.reps,
        "seed": study.seed,
        "estimators": list(study.estimators),
        "tests": list(study.tests),
        "controls": dict(study.controls),
        "grid": {name: list(values) for name, values in study.grid.items()},
    }


def written(study: Study) -> str:
    return tomli_w.dumps(document_of(study))


def study_from(document: Mapping[str, Any]) -> Study:
    with _at("format"):
        version = _entry(document, "format", int)
        if version != FORMAT:
            raise InputError("unknown_format", version=version, known=FORMAT)
    for key in document:
        if key not in KEYS:
            raise InputError("unknown_study_key", key=key, known=nearest(key, KEYS))
    with _at("experiment"):
        experiment = find_experiment(_entry(document, "experiment", str))
    with _at("reps"):
        reps = _value("reps", REPS, document.get("reps", DEFAULT_REPS))
    with _at("seed"):
        seed = _value("seed", SEED, document.get("seed", DEFAULT_SEED))

    known = experiment.defaults.controls()
    fixed, grid = _controls(document, known), _grid(document, known)
    for name in fixed.keys() & grid.keys():
        raise InputError("study_key", key=f"grid.{name}", cause=InputError("fixed_and_swept", name=name))
    held = {name: value for name, value in (experiment.defaults.values() | fixed).items() if name not in grid}
    estimators = _chosen(document, "estimators", pilot(experiment).estimators)
    tests = _chosen(document, "tests", pilot(experiment).tests)
    if not estimators and not tests:
        raise InputError("study_key", key="estimators", cause=InputError("nothing_chosen"))

    study = Study(experiment, held, grid, estimators, tests, reps, seed)
    for point in study.points:
        where = ", ".join(f"{name} = {value}" for name, value in point.items())
        with _at(f"grid ({where})" if grid else "controls"):
            experiment.defaults.changed(held | point)
    return study


@contextmanager
def _at(key: str) -> Iterator[None]:
    try:
        yield
    except KeiryoError as cause:
        raise InputError("study_key", key=key, cause=cause) from None


def _entry(table: Mapping[str, Any], key: str, kind: type, default: Any = None) -> Any:
    value = table.get(key, default)
    if value is None:
        raise InputError("key_missing")
    if type(value) is not kind:
        raise InputError(f"wants_{kind.__name__}", value=str(value))
    return value


def _value(name: str, control: Control, given: Any) -> Any:
    if isinstance(control, Range) and isinstance(given, list | dict):
        raise InputError("not_a_number", name=name, value=str(given))
    return control.read(name, given)


def _control(name: str, known: Mapping[str, Control]) -> Control:
    if name not in known:
        raise InputError("unknown_control", name=name, known=", ".join(known))
    return known[name]


def _controls(document: Mapping[str, Any], known: Mapping[str, Control]) -> dict[str, Value]:
    with _at("controls"):
        table = _entry(document, "controls", dict, {})
    fixed = {}
    for name, given in table.items():
        with _at(f"controls.{name}"):
            fixed[name] = _value(name, _control(name, known), given)
    return fixed


def _grid(document: Mapping[str, Any], known: Mapping[str, Control]) -> dict[str, tuple[Value, ...]]:
    with _at("grid"):
        table = _entry(document, "grid", dict, {})
    grid = {}
    for name in table:
        with _at(f"grid.{name}"):
            control = _control(name, known)
            values = grid[name] = tuple(_value(name, control, given) for given in _entry(table, name, list))
            if not values:
                raise InputError("no_values")
            if len(set(values)) < len(values):
                raise InputError("repeated_value", value=str(next(v for v in values if values.count(v) > 1)))
    cells = math.prod(map(len, grid.values()))
    if cells > MOST_CELLS:
        raise InputError("study_key", key="grid", cause=InputError("grid_too_large", size=cells, most=MOST_CELLS))
    return grid


def _chosen(document: Mapping[str, Any], key: str, known: tuple[str, ...]) -> tuple[str, ...]:
    """In the experiment's own order, which makes two spellings of one study equal."""
    with _at(key):
        names = _entry(document, key, list, list(known))
        for name in names:
            if name not in known:
                raise InputError("unknown_choice", name=key, value=str(name), known=", ".join(known) or "—")
    return tuple(name for name in known if name in names)
