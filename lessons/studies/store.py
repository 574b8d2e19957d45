"""A study's folder: a record of which study it is, and a file for each finished part."""

import json
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import numpy as np

from estimators import KeiryoError
from estimators.core.arrays import Array
from lessons.chapters.own_lesson import OwnExperiment
from lessons.montecarlo.streams import BLOCK
from lessons.studies import files
from lessons.studies.parts import VERSIONS, Draws, Part, blocks_per_part, parts_of, task
from lessons.studies.study import Study
from lessons.studies.study_file import MOST_BYTES, document_of, read_study, written
from lessons.text import InputError

FORMAT = 1
RECORD, STUDY_FILE = "record.json", "study.toml"
OUTPUTS = ("results.csv", "draws.csv", "test-draws.csv", "table.tex", "report.html", "parts")
PROBE_REPS = 10


@dataclass(frozen=True)
class Store:
    """`lengths` gives each cell's blocks per part. It is in the record, so a later release reads the same parts."""

    study: Study
    folder: Path
    lengths: list[int]

    @classmethod
    def open(cls, study: Study, folder: Path) -> Self:
        """Starts a folder, or takes up one that holds this very study."""
        identity: dict[str, Any] = {"study": document_of(study), "source": _source_of(study)}
        if not (folder / RECORD).exists():
            _require_room(study, folder)
            fresh = {"format": FORMAT, **identity, "blocks_per_part": blocks_per_part(study), "made_by": VERSIONS}
            files.write(folder / RECORD, json.dumps(fresh, indent=1))
        record = _read_record(folder)
        if difference := _difference(record["study"], identity["study"]):
            raise InputError("other_study", path=str(folder), **difference)
        if record["source"] != identity["source"]:
            raise InputError("other_source", path=str(folder))
        if not (folder / STUDY_FILE).exists():
            files.write(folder / STUDY_FILE, written(study))
        return cls(study, folder, record["blocks_per_part"])

    def parts(self, cell: int | None = None) -> list[Part]:
        cells = range(len(self.lengths)) if cell is None else [cell]
        return [part for each in cells for part in parts_of(self.study, each, self.lengths[each])]

    def path(self, part: Part) -> Path:
        return self.folder / "parts" / f"{part.cell:04}-{part.start:04}-{part.stop:04}.npz"

    def save(self, part: Part, draws: Draws) -> None:
        keys, names = np.array(draws.keys, dtype=str).reshape(-1, 2), np.array(draws.names, dtype=str)
        with files.writing(self.path(part)) as file:
            np.savez(file, keys=keys, df=draws.df, estimates=draws.estimates, names=names, tests=draws.tests)

    def load(self, part: Part) -> Draws:
        try:
            with self.path(part).open("rb") as file, np.load(file) as saved:
                keys = [(estimator, parameter) for estimator, parameter in saved["keys"].tolist()]
                return Draws(keys, saved["df"], saved["estimates"], saved["names"].tolist(), saved["tests"])
        except (OSError, ValueError, KeyError, EOFError, NotImplementedError, TypeError, zipfile.BadZipFile):
            raise InputError("damaged_part", path=str(self.path(part))) from None

    def finished(self) -> Iterator[Part]:
        """A part that the disk has damaged counts as not done."""
        for part in self.parts():
            try:
                self.load(part)
            except KeiryoError:
                continue
            yield part

    def series(self, cell: int, position: int, *, of_tests: bool = False) -> Array:
        """`(2, reps)`: one estimate or test of one cell, which is the most that is ever in memory."""
        pair = np.empty((2, self.study.reps))
        for part in self.parts(cell):
            draws = self.load(part)
            pair[:, part.start * BLOCK : part.stop * BLOCK] = (draws.tests if of_tests else draws.estimates)[position]
        return pair

    def require_same_numbers(self, part: Part) -> None:
        """Before adding to finished work: today's code must still give what is stored of its first replications."""
        reps = min(part.start * BLOCK + PROBE_REPS, self.study.reps)
        stored, fresh = self.load(part), task(self.study, part._replace(stop=part.start + 1), reps)()
        pairs = (fresh.estimates, stored.estimates), (fresh.tests, stored.tests)
        same = (fresh.keys, fresh.names) == (stored.keys, stored.names) and all(
            # A search may stop a little sooner or later in a smaller stack, or on another processor.
            np.allclose(new[:, 0], old[:, 0, : new.shape[-1]], rtol=1e-4, atol=1e-6, equal_nan=True)
            for new, old in pairs
        )
        if not same:
            raise InputError("other_numbers", path=str(self.folder), made_by=_read_record(self.folder)["made_by"])

    def tidy(self) -> None:
        """Removes the drafts that a killed run left."""
        for folder in (self.folder, self.folder / "parts"):
            for draft in folder.glob(f".*{files.UNFINISHED}"):
                draft.unlink(missing_ok=True)


def _source_of(study: Study) -> str | None:
    return study.experiment.file.digest if isinstance(study.experiment, OwnExperiment) else None


def _require_room(study: Study, folder: Path) -> None:
    """A folder that is not yet a study's may hold anything, so long as nothing in it would be overwritten."""
    for name in OUTPUTS:
        if (folder / name).exists():
            raise InputError("would_overwrite", path=str(folder / name))
    path = folder / STUDY_FILE
    if path.exists() and written(read_study(files.read(path, MOST_BYTES + 1), str(path))) != written(study):
        raise InputError("would_overwrite", path=str(path))


def _read_record(folder: Path) -> dict[str, Any]:
    content = files.read(folder / RECORD)
    try:
        record = json.loads(content)
        if record["format"] == FORMAT:
            known = {key: record[key] for key in ("study", "source", "blocks_per_part", "made_by")}
            return known | {"study": dict(record["study"])}
    except (ValueError, KeyError, TypeError):
        raise InputError("damaged_record", path=str(folder / RECORD)) from None
    raise InputError("unknown_format", version=str(record["format"]), known=FORMAT)


def _difference(theirs: dict[str, Any], ours: Any, prefix: str = "") -> dict[str, str] | None:
    for key in {**ours, **theirs}:
        old, new = theirs.get(key, "—"), ours.get(key, "—")
        if isinstance(old, dict) and isinstance(new, dict):
            if inner := _difference(old, new, f"{key}."):
                return inner
            # The grid's order numbers the cells.
            old, new = (list(old), list(new)) if key == "grid" else (None, None)
        if old != new:
            return {"key": prefix + key, "theirs": str(old), "ours": str(new)}
    return None
