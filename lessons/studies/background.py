"""A study that the app runs in a process of its own, at low priority, so that other visitors do not wait for it."""

import json
import os
import subprocess
import sys
import tempfile
import threading
import weakref
from pathlib import Path
from typing import ClassVar

from estimators import KeiryoError
from lessons.montecarlo.allocator import keep_freed_memory
from lessons.studies import files
from lessons.studies.running import run_study
from lessons.studies.store import STUDY_FILE, Store
from lessons.studies.study import Study
from lessons.studies.study_file import read_study
from lessons.text import InputError

MOST_AT_ONCE = 2
PROBLEM = "problem.json"


class Job:
    """Its folder and its process end with it. Cancelling keeps the finished parts, and `start` goes on from them."""

    _all: ClassVar[weakref.WeakSet["Job"]] = weakref.WeakSet()
    _lock: ClassVar = threading.Lock()

    def __init__(self, study: Study) -> None:
        folder = tempfile.TemporaryDirectory(prefix="keiryo-", ignore_cleanup_errors=True)
        self.store = Store.open(study, Path(folder.name))
        self.wanted = True
        self._total = len(self.store.parts())
        self._processes: list[subprocess.Popen[bytes]] = []
        weakref.finalize(self, _clean_up, self._processes, folder)

    @property
    def running(self) -> bool:
        return any(process.poll() is None for process in self._processes)

    @property
    def share_done(self) -> float:
        return sum(1 for _ in (self.store.folder / "parts").glob("*.npz")) / self._total

    def advance(self) -> None:
        """Starts the process when its turn has come, and raises whatever stopped it."""
        with self._lock:
            if self.wanted and not self._processes and sum(job.running for job in self._all) < MOST_AT_ONCE:
                self._all.add(self)
                self._processes.append(_launch(self.store.folder))
        if self._processes and not self.running and self.share_done < 1:
            path = self.store.folder / PROBLEM
            code, details = json.loads(path.read_bytes()) if path.exists() else ("worker_lost", {})
            path.unlink(missing_ok=True)
            self.cancel()
            raise InputError(code, **details)

    def cancel(self) -> None:
        self.wanted = False
        _stop(self._processes)

    def resume(self) -> None:
        self.wanted = True


def _launch(folder: Path) -> subprocess.Popen[bytes]:
    # The server's own copy of the package, wherever that is.
    path = os.pathsep.join(filter(None, [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH")]))
    process = subprocess.Popen(
        [sys.executable, "-P", "-m", __name__, str(folder)],
        stdin=subprocess.PIPE,
        env={**os.environ, "PYTHONPATH": path, "OPENBLAS_NUM_THREADS": "1"},
        creationflags=getattr(subprocess, "IDLE_PRIORITY_CLASS", 0),
    )
    if hasattr(os, "setpriority"):
        os.setpriority(os.PRIO_PROCESS, process.pid, 19)
    return process


def _stop(processes: list[subprocess.Popen[bytes]]) -> None:
    while processes:
        with processes.pop() as process:
            process.kill()


def _clean_up(processes: list[subprocess.Popen[bytes]], folder: tempfile.TemporaryDirectory[str]) -> None:
    _stop(processes)
    folder.cleanup()


def _work(folder: Path) -> None:
    def leave_with_the_server() -> None:
        os.read(sys.stdin.fileno(), 1)
        os._exit(1)

    keep_freed_memory()
    threading.Thread(target=leave_with_the_server, daemon=True).start()
    try:
        run_study(Store.open(read_study(files.read(folder / STUDY_FILE)), folder))
    except InputError as error:
        files.write(folder / PROBLEM, json.dumps([error.code, error.details], default=str))
    except KeiryoError as error:
        files.write(folder / PROBLEM, json.dumps(["study_failed", {"reason": str(error)}]))


if __name__ == "__main__":
    _work(Path(sys.argv[1]))
