"""The command line's grammar, and the one place where bad input becomes exit status 2."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from typing import Any, NoReturn

from estimators import KeiryoError
from lessons.cli.fit_arguments import add_fit_arguments
from lessons.montecarlo.allocator import keep_freed_memory
from lessons.montecarlo.runner import DEFAULT_REPS, DEFAULT_SEED
from lessons.text import LANGUAGES, describe


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see {self.prog} --help)\n")


def build_parser() -> Parser:
    # Abbreviated flags would stop working as soon as a new flag shared their prefix.
    parser = Parser(prog="keiryo", description="Econometrics by simulation. Alone, starts the app.", allow_abbrev=False)
    parser.add_argument("--version", action="version", version=version("keiryo"))
    parser.add_argument("--host", default="127.0.0.1", help="address to listen on (default: %(default)s)")
    parser.add_argument("--port", type=int, help="default: the first free port from 8501")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument("--lang", choices=LANGUAGES, default="en", help="language of messages")
    own: dict[str, Any] = {
        "action": "append",
        "metavar": "FILE.py",
        "help": "add the experiment that this Python file declares",
    }
    parser.add_argument("--experiment", dest="own_files", default=[], **own)
    parser.set_defaults(module="serve", more_own_files=[])
    commands = parser.add_subparsers(metavar="COMMAND")

    def command(name: str, module: str, summary: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        sub.add_argument("--json", action="store_true", help="print JSON")
        sub.add_argument("--lang", choices=LANGUAGES, default=argparse.SUPPRESS, help="language of the output")
        if name != "fit":
            sub.add_argument("--experiment", dest="more_own_files", default=[], **own)
        sub.set_defaults(module=module)
        return sub

    command("list", "listing", "list the experiments and their controls")

    lesson = command("lesson", "lesson", "print lessons as Markdown, with their exercises and solutions")
    lesson.add_argument("ids", nargs="*", metavar="ID", help="default: every lesson")
    lesson.add_argument("--captions", action="store_true", help="print every caption under every scenario instead")
    theorems = command("theorems", "theorems", "print theorems with their assumptions and proofs")
    theorems.add_argument("ids", nargs="*", metavar="ID", help="default: every theorem")

    simulate = command("simulate", "simulation", "run one experiment")
    exercises = command("exercises", "exercises", "make a data set for each student, and an answer sheet")
    for single in (simulate, exercises):
        single.add_argument("id", metavar="ID")
        single.add_argument("--set", action="append", default=[], metavar="NAME=VALUE", help="set a control")
    exercises.add_argument("--students", required=True, metavar="FILE", help="student ids, one on each line")
    exercises.add_argument("--out", required=True, metavar="DIR", help="where to write")
    simulate.add_argument("--reps", type=int, default=DEFAULT_REPS, help="replications (default: %(default)s)")
    simulate.add_argument("--workers", type=int, default=1, help="processes; the result is the same for any")

    verify = command("verify", "verification", "hold the lessons' claims against simulation")
    verify.add_argument("ids", nargs="*", metavar="ID", help="default: every experiment")
    for seeded in (simulate, verify, exercises):
        seeded.add_argument("--seed", type=int, default=DEFAULT_SEED, help="default: %(default)s")

    study = command("study", "study", "run a study file, or go on with it where it stopped")
    study.add_argument("file", metavar="FILE.toml")
    study.add_argument("--out", required=True, metavar="DIR", help="where to keep the work and write the results")
    where = study.add_mutually_exclusive_group()
    where.add_argument("--workers", type=int, help="local processes (default: 1); the result is the same for any")
    where.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    study.add_argument("--no-draws", action="store_true", help="do not write the raw draws as CSV")
    study.add_argument("--dry-run", action="store_true", help="check the file and state the size of the job")

    add_fit_arguments(command("fit", "fitting", "fit a model to data"))
    return parser


def run(arguments: Sequence[str]) -> int:
    for stream in (sys.stdout, sys.stderr):
        # A legacy code page may lack Greek letters; that must not end the run.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    options = build_parser().parse_args(arguments)
    keep_freed_memory()
    if own_files := [*options.own_files, *options.more_own_files]:
        # Through the environment, they reach the server and whatever it starts.
        os.environ["KEIRYO_EXPERIMENTS"] = os.pathsep.join(str(Path(name).absolute()) for name in own_files)
    try:
        # Imported on demand, so that a command loads only the libraries that it uses.
        return import_module(f"lessons.cli.{options.module}").run(options)
    except KeiryoError as error:
        print(f"keiryo: {describe(error, options.lang)}", file=sys.stderr)
        return 2
