"""`keiryo verify`"""

import argparse
from typing import Any

from lessons.chapters import experiments, find_experiment
from lessons.cli.output import print_json, show_progress
from lessons.montecarlo import Verdict
from lessons.montecarlo.claims import TOLERANCE
from lessons.montecarlo.verification import verify
from lessons.text import Text, shared_text


def verdict_record(verdict: Verdict, text: Text) -> dict[str, Any]:
    return {
        "claim": verdict.claim.key,
        "text": text(f"claims.{verdict.claim.key}"),
        "expected": verdict.expected,
        "observed": verdict.observed.value,
        "mcse": verdict.mcse,
        "holds": verdict.holds,
        "large_n": verdict.claim.large_n,
    }


def run(options: argparse.Namespace) -> int:
    chosen = [find_experiment(name) for name in options.ids] or list(experiments().values())
    records = []
    for position, experiment in enumerate(chosen, start=1):
        text = experiment.text(options.lang)
        for verdict in verify(experiment, options.seed):
            record = verdict_record(verdict, text)
            records.append({"id": experiment.id, **record, "controls": verdict.settings.values()})
            if not options.json:
                at = verdict.settings.spelled(unless=experiment.defaults)
                line = text("cli.verdict", **record, id=experiment.id, at=at, gap=verdict.gap)
                print("ok  " if verdict.holds else "FAIL", line, flush=True)
        if options.json:
            show_progress(position / len(chosen))
    held = sum(record["holds"] for record in records)
    if options.json:
        print_json(records)
    else:
        print(shared_text(options.lang)("cli.verified", held=held, total=len(records), tolerance=TOLERANCE))
    return int(held < len(records))
