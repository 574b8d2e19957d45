"""`keiryo lesson`"""

import argparse
from typing import Any

from lessons.chapters.shared.worked_example import Findings, WorkedExample
from lessons.cli.output import print_json, show_progress
from lessons.course.captions import example_captions, experiment_captions
from lessons.course.exercises import Exercise, exercises
from lessons.course.handout import example_markdown, experiment_markdown
from lessons.course.links import with_addresses
from lessons.course.sequence import find_lessons_named, lessons_by_name
from lessons.montecarlo import Experiment, Lesson, Scene


def _exercise_record(exercise: Exercise) -> dict[str, Any]:
    def words(part: str) -> str:
        return with_addresses(exercise.words(part), exercise.text.language)

    choices = [{"text": words(f"choices.{name}"), "correct": name == exercise.answer} for name in exercise.choices]
    return {"id": exercise.id, "kind": exercise.kind, "prompt": words("prompt"), "choices": choices}


def lesson_record(name: str, lesson: Lesson[Any], language: str, captions: bool = False) -> dict[str, Any]:
    title = f"# {lesson.title(language)}"
    if isinstance(lesson, WorkedExample):
        findings = Findings(lesson, lesson.defaults, language)
        markdown = "\n\n".join([title, *example_captions(lesson, language)]) if captions else example_markdown(findings)
        return {"id": name, "markdown": markdown, "views": [], "exercises": []}
    assert isinstance(lesson, Experiment)
    scene = Scene(lesson, lesson.defaults, language)
    markdown = "\n\n".join([title, *experiment_captions(scene)]) if captions else experiment_markdown(scene)
    listed = [_exercise_record(exercise) for exercise in exercises(scene)]
    return {"id": name, "markdown": markdown, "views": list(lesson.views), "exercises": listed}


def run(options: argparse.Namespace) -> int:
    named = {key: placed for name in options.ids for key, placed in find_lessons_named(name).items()}
    chosen, records = named or lessons_by_name(), []
    for position, (name, (_, lesson)) in enumerate(chosen.items(), start=1):
        records.append(lesson_record(name, lesson, options.lang, options.captions))
        if options.json:
            show_progress(position / len(chosen))
        else:
            print(records[-1]["markdown"], end="\n\n", flush=True)
    if options.json:
        print_json(records)
    return 0
