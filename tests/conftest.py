import os

import pytest
from hypothesis import settings

# Test processes already fill the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def pytest_addoption(parser):
    parser.addoption(
        "--thorough",
        action="store_true",
        help="also every tab, tour and proof in Chromium, and each end of each control",
    )


def pytest_collection_modifyitems(config, items):
    if not config.getoption("thorough"):
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("thorough")])
        items[:] = [item for item in items if not item.get_closest_marker("thorough")]


def pytest_configure():
    from lessons.montecarlo.allocator import keep_freed_memory

    keep_freed_memory()


settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture
def own_files(monkeypatch):
    """For a test that names an instructor's file, which a process otherwise reads once and for all."""
    from lessons.chapters import chapters

    def name(*paths):
        monkeypatch.setenv("KEIRYO_EXPERIMENTS", os.pathsep.join(map(str, paths)))
        chapters.cache_clear()

    name()
    yield name
    chapters.cache_clear()
