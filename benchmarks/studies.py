"""`keiryo study` with a million replications, start to finish: its peak memory, and its gain from a second worker."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from lessons.studies import study_from, written
from lessons.studies.study import BYTES_PER_DRAW, Study

FEW, MANY = 100_000, 1_000_000
LEAST_GAIN = 1.6


def study_of(reps: int) -> Study:
    return study_from({"format": 1, "experiment": "weak-instruments", "reps": reps, "controls": {"n": 500}})


def measure(reps: int, workers: int) -> tuple[float, float]:
    """Seconds, and the megabytes of the largest process. Every export is written, the raw draws too."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "study.toml")
        file.write_text(written(study_of(reps)), encoding="utf-8")
        command = [sys.executable, "-m", "lessons.cli", "study", str(file), "--out", folder, "--workers", str(workers)]
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            raise RuntimeError(f"{command} failed.")
        seconds, megabytes = (
            time.perf_counter() - start,
            usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024),
        )
    print(f"{reps:>10,} replications, {workers} worker(s): {seconds:6.1f} s, {megabytes:4.0f} MB", flush=True)
    return seconds, megabytes


def main() -> int:
    (_, small), (alone, large), (together, _) = measure(FEW, 1), measure(MANY, 1), measure(MANY, 2)
    stored = (study_of(MANY).draws - study_of(FEW).draws) * BYTES_PER_DRAW / 1e6
    print(f"Memory grows by {large - small:.0f} MB, and the stored estimates by {stored:.0f} MB.")
    print(f"Two workers are {alone / together:.2f}x as fast as one (target {LEAST_GAIN}).")
    return int(large - small > stored or alone / together < LEAST_GAIN)


if __name__ == "__main__":
    sys.exit(main())
