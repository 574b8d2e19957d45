"""Exercise data: a sample for each student, and an answer sheet for the instructor."""

import hashlib
import io
import re
import unicodedata
import zipfile
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from lessons.montecarlo import BaseSettings, Experiment, Outcome, Streams
from lessons.montecarlo.observed import Columns
from lessons.montecarlo.runner import SEED, Progress, pick
from lessons.text import InputError
from lessons.text.escaping import spreadsheet

MOST_STUDENTS = 500
ANSWERS, RECIPE = "answers.csv", "settings.txt"
# An id becomes a file's name, on any system.
STUDENT_ID = re.compile(r"(?!(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))\w[\w.@-]{0,59}", re.IGNORECASE)


def read_students(listing: str) -> list[str]:
    """One id on each line. Full-width letters and digits are the ordinary ones."""
    seen: dict[str, str] = {}
    for number, line in enumerate(unicodedata.normalize("NFKC", listing).splitlines(), start=1):
        if not (student := line.strip()):
            continue
        if not STUDENT_ID.fullmatch(student):
            raise InputError("bad_student", line=number, value=student)
        if student.casefold() in seen:
            raise InputError("repeated_student", line=number, value=student)
        seen[student.casefold()] = student
    if not 0 < len(seen) <= MOST_STUDENTS:
        raise InputError("student_count", size=len(seen), most=MOST_STUDENTS)
    return list(seen.values())


def exercise_files(
    experiment: Experiment[Any, Any],
    settings: BaseSettings,
    students: Sequence[str],
    seed: int,
    progress: Progress | None = None,
) -> Iterator[tuple[str, bytes]]:
    """Names and contents. A student's sample depends on the id and the seed, and not on who else is listed."""
    seed, truth = SEED.read("seed", seed), experiment.truth(settings)
    answers: list[list[Any]] = [["student", "method", "parameter", "truth", "estimate", "se", "statistic", "p"]]
    for done, student in enumerate(students, start=1):
        block = int.from_bytes(hashlib.sha256(student.casefold().encode()).digest()[:16])
        samples = experiment.draw(Streams(seed, block), settings)
        yield f"data/{student}.csv", _as_csv(experiment.observed(pick(samples, 0), settings))
        outcome = experiment.analyse(pick(samples, slice(1)), settings)
        answers += [[student, *row] for row in _answers(outcome, dict(truth))]
        if progress:
            progress(done / len(students))
    yield ANSWERS, spreadsheet(answers)
    yield RECIPE, f"experiment={experiment.id} {settings.spelled()} seed={seed}\n".encode()


def _answers(outcome: Outcome, truth: dict[str, float]) -> Iterator[list[Any]]:
    for (estimator, parameter), found in outcome.estimates.items():
        se = "" if found.se is None else float(found.se[0])
        yield [estimator, parameter, float(truth[parameter]), float(found.value[0]), se, "", ""]
    for name, test in outcome.tests.items():
        yield [name, "", "", "", "", float(test.stat[0]), float(test.p[0])]


def _as_csv(observed: Columns) -> bytes:
    """All digits, so that a student's estimates are the answer sheet's. No byte-order mark, which R may misread."""
    columns: dict[str, Any] = {}
    for name, values in observed.items():
        numbered = {f"{name.lower()}{j}": column for j, column in enumerate(np.atleast_2d(values.T), start=1)}
        columns |= numbered if values.ndim > 1 else {name: values}
    if len({np.shape(column) for column in columns.values()}) != 1 or not np.ndim(next(iter(columns.values()))) == 1:
        raise InputError("ragged_sample", names=", ".join(observed))
    rows = zip(*(column.tolist() for column in columns.values()), strict=True)
    lines = (",".join(repr(value) if np.isfinite(value) else "" for value in row) for row in rows)
    return "\n".join([",".join(columns), *lines, ""]).encode()


def zipped(named: Iterator[tuple[str, bytes]]) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in named:
            archive.writestr(name, content)
    return file.getvalue()
