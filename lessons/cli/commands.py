"""The command line's grammar, and the one place where bad input becomes exit status 2."""

import argparse
import io
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version
from typing import NoReturn

from estimators import KeiryoError
from lessons.cli.fit_arguments import add_fit_arguments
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
    parser.set_defaults(module="serve")
    commands = parser.add_subparsers(metavar="COMMAND")

    def command(name: str, module: str, summary: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        sub.add_argument("--json", action="store_true", help="print JSON")
        sub.add_argument("--lang", choices=LANGUAGES, default=argparse.SUPPRESS, help="language of the output")
        sub.set_defaults(module=module)
        return sub

    command("list", "listing", "list the experiments and their controls")

    simulate = command("simulate", "simulation", "run one experiment")
    simulate.add_argument("id", metavar="ID")
    simulate.add_argument("--set", action="append", default=[], metavar="NAME=VALUE", help="set a control")
    simulate.add_argument("--reps", type=int, default=DEFAULT_REPS, help="replications (default: %(default)s)")
    simulate.add_argument("--workers", type=int, default=1, help="processes; the result is the same for any")

    verify = command("verify", "verification", "hold the lessons' claims against simulation")
    verify.add_argument("ids", nargs="*", metavar="ID", help="default: every experiment")
    for seeded in (simulate, verify):
        seeded.add_argument("--seed", type=int, default=DEFAULT_SEED, help="default: %(default)s")

    add_fit_arguments(command("fit", "fitting", "fit a model to data"))
    return parser


def run(arguments: Sequence[str]) -> int:
    for stream in (sys.stdout, sys.stderr):
        # A legacy code page may lack Greek letters; that must not end the run.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    options = build_parser().parse_args(arguments)
    try:
        # Imported on demand, so that a command loads only the libraries that it uses.
        return import_module(f"lessons.cli.{options.module}").run(options)
    except KeiryoError as error:
        print(f"keiryo: {describe(error, options.lang)}", file=sys.stderr)
        return 2
