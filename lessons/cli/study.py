"""`keiryo study`"""

import argparse
import sys
from contextlib import AbstractContextManager
from pathlib import Path

from lessons.cli.output import print_json, print_table, show_progress
from lessons.montecarlo.cluster import dask_pool
from lessons.montecarlo.executors import Pool, local_pool
from lessons.studies import Store, exports, files, read_study, run_study, study_text
from lessons.studies.report import as_report
from lessons.studies.results import Results, results_of
from lessons.studies.study_file import MOST_BYTES
from lessons.studies.tables import result_tables
from lessons.text import Text


def run(options: argparse.Namespace) -> int:
    study = read_study(files.read(Path(options.file), MOST_BYTES + 1), options.file)
    text = study_text(options.lang, study.experiment)
    _say(study.describe_size(text))
    if options.dry_run:
        return 0
    with _pool(options, text) as pool:
        store = Store.open(study, Path(options.out))
        _run_parts(store, pool, text)
    results = results_of(store)
    _export(store, results, text, with_draws=not options.no_draws)
    if options.json:
        print_json(list(results.records()))
    else:
        for table in result_tables(results, text):
            print_table([table.header, *table.rows])
            print(table.note, end="\n\n")
    _say(text("study.written", path=options.out))
    return 0


def _say(words: str) -> None:
    print(words, file=sys.stderr, flush=True)


def _pool(options: argparse.Namespace, text: Text) -> AbstractContextManager[Pool]:
    if options.scheduler is not None:
        return dask_pool(options.scheduler, lambda: _say(text("study.no_workers")))
    return local_pool(1 if options.workers is None else options.workers)


def _run_parts(store: Store, pool: Pool, text: Text) -> None:
    started = False

    def progress(done: int, total: int) -> None:
        nonlocal started
        if done and not started:
            _say(text("study.resuming", done=done, total=total))
        started = True
        show_progress(done / total)

    try:
        run_study(store, pool, progress)
    except KeyboardInterrupt:
        _say(text("study.interrupted"))
        raise


def _export(store: Store, results: Results, text: Text, with_draws: bool) -> None:
    files.write(store.folder / "results.csv", exports.as_csv(results))
    files.write(store.folder / "table.tex", exports.as_latex(results, text))
    files.write(store.folder / "report.html", as_report(results, text))
    for name, of_tests in exports.draw_files(store.study).items():
        if with_draws:
            with files.writing(store.folder / name) as file:
                exports.write_draws(store, file, of_tests=of_tests)
