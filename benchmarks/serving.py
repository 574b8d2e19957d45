"""A server on loopback for the length of a benchmark or a test."""

import os
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

ROOT = Path(__file__).parents[1]
KEIRYO = [sys.executable, "-m", "lessons.cli", "--no-browser", "--port"]
# Chromium's own traffic has no part in a test.
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]


def streamlit_run(script: Path) -> list[str]:
    options = ["--server.headless=true", "--server.fileWatcherType=none", "--server.port"]
    return [sys.executable, "-m", "streamlit", "run", str(script), *options]


@contextmanager
def serving(command: list[str], folder: Path = ROOT, **environment: str) -> Iterator[tuple[str, int]]:
    """Starts `command PORT`, and gives its address and process id. Only the port is tried, so no page has been run."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    process = subprocess.Popen(
        [*command, str(port)], cwd=folder, env=os.environ | environment, stdout=subprocess.DEVNULL
    )
    try:
        for _ in range(600):
            if process.poll() is not None:
                raise RuntimeError("The server stopped.")
            with suppress(OSError), socket.create_connection(("127.0.0.1", port), timeout=1):
                break
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}", process.pid
    finally:
        process.kill()
        process.wait()
