"""`keiryo`: start the app."""

import argparse
import os
import socket
import subprocess
import sys
from importlib import import_module
from pathlib import Path

from lessons.montecarlo.controls import Range
from lessons.text import InputError

PORT = Range(1, 65535, whole=True)
DOCUMENTATION_ADDRESS = "192.0.2.1"


def app_script() -> Path:
    """The wheel's copy of app.py, or else the checkout's."""
    package = Path(__file__).parents[1]
    installed = package / "_app" / "app.py"
    return installed if installed.exists() else package.parent / "app.py"


def run(options: argparse.Namespace) -> int:
    port = 0 if options.port is None else PORT.read("port", options.port)
    _require_free(options.host, port)
    if os.environ.get("KEIRYO_EXPERIMENTS"):
        # A fault in the file is reported here, and not to the first student.
        import_module("lessons.chapters").chapters()
    # -P keeps a `lessons` or `estimators` folder in the current directory from shadowing the package.
    command = [sys.executable, "-P", "-m", "streamlit", "run", str(app_script())]
    command += [f"--server.address={options.host}", "--server.fileWatcherType=none"]
    command += [f"--server.port={port}"] if port else []
    if options.host in ("0.0.0.0", "::"):
        # Streamlit then shows the address that the class can use, and asks no web service for the public one.
        command += [f"--browser.serverAddress={network_address()}"]
    command += ["--server.headless=true"] if options.no_browser else []
    if os.name == "posix":
        # Becoming the server lets signals reach it directly.
        os.execv(sys.executable, command)
    return subprocess.call(command)


def network_address() -> str:
    """This machine's address on its network. Connecting a UDP socket picks a route, and sends nothing."""
    try:
        with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as route:
            route.connect((DOCUMENTATION_ADDRESS, 9))
            return route.getsockname()[0]
    except OSError:
        return socket.gethostname()


def _require_free(host: str, port: int) -> None:
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except (OSError, TypeError) as error:
        address = f"{host}:{port}" if port else host
        raise InputError("cannot_listen", address=address, reason=getattr(error, "strerror", error)) from None
