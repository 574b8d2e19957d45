"""`keiryo`: start the app."""

import argparse
import os
import socket
import subprocess
import sys
from pathlib import Path

from lessons.montecarlo.controls import Range
from lessons.text import InputError

PORT = Range(1, 65535, whole=True)


def app_script() -> Path:
    """The wheel's copy of app.py, or else the checkout's."""
    package = Path(__file__).parents[1]
    installed = package / "_app" / "app.py"
    return installed if installed.exists() else package.parent / "app.py"


def run(options: argparse.Namespace) -> int:
    port = 0 if options.port is None else PORT.read("port", options.port)
    _require_free(options.host, port)
    # -P keeps a `lessons` or `estimators` folder in the current directory from shadowing the package.
    command = [sys.executable, "-P", "-m", "streamlit", "run", str(app_script())]
    command += [f"--server.address={options.host}", "--server.fileWatcherType=none"]
    command += [f"--server.port={port}"] if port else []
    command += ["--server.headless=true"] if options.no_browser else []
    if os.name == "posix":
        # Becoming the server lets signals reach it directly.
        os.execv(sys.executable, command)
    return subprocess.call(command)


def _require_free(host: str, port: int) -> None:
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except (OSError, TypeError) as error:
        address = f"{host}:{port}" if port else host
        raise InputError("cannot_listen", address=address, reason=getattr(error, "strerror", error)) from None
