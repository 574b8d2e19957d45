import json

import pytest

from lessons.cli import main


@pytest.fixture
def keiryo(capsys):
    def run(*arguments):
        try:
            status = main(arguments)
        except SystemExit as stop:
            status = stop.code
        return (status, *capsys.readouterr())

    return run


@pytest.fixture
def as_json(keiryo):
    def run(*arguments):
        status, out, err = keiryo(*arguments, "--json")
        assert (status, err) == (0, "")
        return json.loads(out, parse_constant=pytest.fail)

    return run
