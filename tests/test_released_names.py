"""Names that a release had in one module and that are now defined in another. Their old imports must keep working."""

from importlib import import_module

import pytest

MOVED = {
    "lessons.charts.chart": ["LOG_TICKS", "Axis", "around", "padded"],
    "lessons.data.tables": ["BATCH_CELLS", "MISSING_MARKS", "MOST_BYTES"],
    "lessons.ui.chapter_page": ["opening_address"],
    "lessons.ui.elements": ["show_charts"],
    "lessons.ui.experiment_page": ["read_experiment"],
    "lessons.ui.lesson_layout": ["GAP", "LONGEST_UNBROKEN", "breakable"],
    "lessons.ui.shell": ["open_chapter"],
}


@pytest.mark.parametrize("module", MOVED)
def test_a_moved_name_is_still_where_it_was(module):
    assert set(MOVED[module]) <= set(vars(import_module(module)))


SHARED = ("heywood", "normal_theory", "path_lesson", "path_pictures", "path_theory", "path_world", "population")


@pytest.mark.parametrize("name", [*SHARED, "processes", "usual_claims", "worked_example"])
def test_the_chapters_shared_modules_keep_their_old_addresses(name):
    old, new = (vars(import_module(f"lessons.chapters.{place}")) for place in (name, f"shared.{name}"))
    assert all(old[key] is value for key, value in new.items() if not key.startswith("_"))
