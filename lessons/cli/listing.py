"""`keiryo list`"""

import argparse
from dataclasses import asdict

from lessons.chapters import chapters
from lessons.cli.output import print_json, print_table


def run(options: argparse.Namespace) -> int:
    listed = [(chapter, experiment) for chapter in chapters() for experiment in chapter.experiments]
    if options.json:
        print_json(
            [
                {
                    "id": experiment.id,
                    "chapter": chapter.number,
                    "page": chapter.page,
                    "title": experiment.title(options.lang),
                    "controls": experiment.defaults.values(),
                    "ranges": {
                        name: {k: v for k, v in asdict(control).items() if k in ("low", "high", "options")}
                        for name, control in experiment.defaults.controls().items()
                    },
                }
                for chapter, experiment in listed
            ]
        )
        return 0
    print_table(
        [
            [
                str(chapter.number),
                experiment.id,
                experiment.title(options.lang),
                experiment.defaults.spelled(),
            ]
            for chapter, experiment in listed
        ]
    )
    return 0
