"""`keiryo exercises`"""

import argparse
from pathlib import Path

from lessons.chapters import find_experiment
from lessons.cli.output import print_json, show_progress
from lessons.cli.simulation import assignments
from lessons.studies import files, study_text
from lessons.studies.exercises import exercise_files, read_students
from lessons.text import InputError

LONGEST_LIST = 1_000_000


def run(options: argparse.Namespace) -> int:
    experiment = find_experiment(options.id)
    settings = experiment.defaults.changed(assignments(options.set))
    students, folder = read_students(_listing(Path(options.students))), Path(options.out)
    made = dict(exercise_files(experiment, settings, students, options.seed, show_progress))
    for name, content in made.items():
        # The old files may have been handed out, and their answers are still needed.
        if (folder / name).exists() and files.read(folder / name) != content:
            raise InputError("would_overwrite", path=str(folder / name))
    for name, content in made.items():
        files.write(folder / name, content)
    if options.json:
        print_json([str(folder / name) for name in made])
    else:
        print(study_text(options.lang)("exercises.written", count=len(students), path=options.out))
    return 0


def _listing(path: Path) -> str:
    content = files.read(path, LONGEST_LIST)
    for encoding in ("utf-16",) if content[:2] in (b"\xff\xfe", b"\xfe\xff") else ("utf-8-sig", "cp932"):
        try:
            return content.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise InputError("not_utf8", path=str(path))
