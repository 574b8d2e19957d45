import os

import pytest
from hypothesis import settings

# Test processes already fill the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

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
