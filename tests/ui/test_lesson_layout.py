import re

from lessons.chapters import chapters
from lessons.ui.lesson_layout import breakable


def test_a_model_may_break_between_its_equations_and_keeps_its_style():
    assert breakable(r"\textstyle a = b, \qquad c = d") == (r"{\textstyle a = b, }\qquad\allowbreak{\textstyle  c = d}")


def test_a_gap_inside_a_group_is_left_alone():
    for model in (r"\frac{a \quad b}{c}", r"\left( a \quad b \right)"):
        assert breakable(model) == model


def test_no_lesson_loses_a_symbol():
    def symbols(model):
        return re.sub(r"\\allowbreak|\\textstyle|[{} ]", "", model)

    for lesson in (lesson for chapter in chapters() for lesson in chapter.lessons.values()):
        assert symbols(breakable(lesson.model)) == symbols(lesson.model)
