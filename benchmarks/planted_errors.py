"""Plants random errors in a copy of `estimators`, one at a time, and sees whether a test or a claim catches each.

An error swaps + and −, or × and ÷, or drops a minus sign. The places are a seeded sample of all such in the package.
"""

import argparse
import ast
import os
import random
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from benchmarks.serving import ROOT
from lessons.chapters import COURSE

SWAPS: dict[type, type[ast.operator]] = {ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult}
# For each folder: words in the names of the tests to try first, and the chapters whose claims use it.
NEAREST = {
    "core": ("ols optimiser inference", "regression extremum"),
    "linear": ("ols gls lad", "regression"),
    "iv": ("iv", "iv"),
    "timeseries": ("arma var", "arma"),
    "gmm": ("gmm", "moments gmm"),
    "extremum": ("extremum bootstrap", "extremum"),
    "limited": ("choice censoring", "ldv"),
    "panel": ("panel", "panel"),
    "nonparametric": ("kernels semiparametric", "nonparametric"),
    "latent": ("path factor errors_in", "unobservables errors-in-variables"),
    "systems": ("systems", "errors-in-variables"),
}
LIMIT_SECONDS = 300


@dataclass(frozen=True)
class Plant:
    file: Path
    line: int
    old: str
    new: str
    source: str


def plants_in(file: Path) -> Iterator[Plant]:
    source = file.read_bytes()
    starts = [0, *(place + 1 for place, byte in enumerate(source) if byte == ord("\n"))]
    tree = ast.parse(source)
    # A wrong index only raises an error, which would flatter the tests.
    indices = {id(part) for node in ast.walk(tree) if isinstance(node, ast.Subscript) for part in ast.walk(node.slice)}
    for node in (node for node in ast.walk(tree) if id(node) not in indices):
        if isinstance(node, ast.BinOp) and type(node.op) in SWAPS:
            wrong: ast.expr = ast.BinOp(node.left, SWAPS[type(node.op)](), node.right)
        elif (
            isinstance(node, ast.UnaryOp)
            and isinstance(node.op, ast.USub)
            and not isinstance(node.operand, ast.Constant)
        ):
            wrong = node.operand
        else:
            continue
        start, end = (
            starts[node.lineno - 1] + node.col_offset,
            starts[(node.end_lineno or 0) - 1] + (node.end_col_offset or 0),
        )
        changed = f"{source[:start].decode()}({ast.unparse(wrong)}){source[end:].decode()}"
        yield Plant(file.relative_to(ROOT), node.lineno, ast.unparse(node), ast.unparse(wrong), changed)


def catcher_of(plant: Plant) -> str | None:
    words, pages = NEAREST[plant.file.parts[1]]
    nearest = sorted(
        {str(test.relative_to(ROOT)) for w in words.split() for test in ROOT.glob(f"tests/estimators/*{w}*.py")}
    )
    pytest = ["pytest", "-x", "-q", "-p", "no:cacheprovider"]
    checks = {
        "the estimator's tests": [*pytest, *nearest],
        "keiryo verify": ["lessons.cli", "verify", *(e.id for page in pages.split() for e in COURSE[page].experiments)],
        "other tests": [
            *pytest,
            "tests/estimators",
            "tests/data",
            "tests/workbench",
            "--ignore=tests/data/test_reading.py",
        ],
    }
    with tempfile.TemporaryDirectory() as folder:
        for name in ("estimators", "lessons", "tests"):
            shutil.copytree(ROOT / name, Path(folder, name))
        shutil.copy(ROOT / "pyproject.toml", folder)
        Path(folder, plant.file).write_text(plant.source, encoding="utf-8")
        for name, command in checks.items():
            environment = os.environ | {"PYTHONPATH": folder}
            try:
                run = subprocess.run(
                    [sys.executable, "-m", *command],
                    cwd=folder,
                    env=environment,
                    capture_output=True,
                    timeout=LIMIT_SECONDS,
                )
            except subprocess.TimeoutExpired:
                return f"{name}, by not ending"
            if run.returncode:
                return name
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=40)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("places", nargs="*", metavar="FILE:LINE", help="of the sample, try only these")
    options = parser.parse_args()
    everywhere = [plant for file in sorted(ROOT.glob("estimators/*/*.py")) for plant in plants_in(file)]
    sample = random.Random(options.seed).sample(everywhere, options.count)
    sample = [plant for plant in sample if not options.places or f"{plant.file}:{plant.line}" in options.places]
    missed = 0
    with ThreadPoolExecutor(2) as threads:
        for plant, catcher in zip(sample, threads.map(catcher_of, sample), strict=True):
            print(
                f"{catcher or 'MISSED':24}{plant.file}:{plant.line}  {plant.old[:60]}  →  {plant.new[:60]}", flush=True
            )
            missed += catcher is None
    print(f"{len(sample) - missed} of {len(sample)} caught, sampled from {len(everywhere)} places.")
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main())
