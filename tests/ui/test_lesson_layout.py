import re

from lessons.chapters import chapters
from lessons.ui.line_breaks import breakable, with_breaks


def test_a_model_may_break_between_its_equations_and_keeps_its_style():
    assert breakable(r"\textstyle a = b, \qquad c = d") == (r"{\textstyle a = b, }\qquad\allowbreak{\textstyle  c = d}")


def test_a_gap_inside_a_group_is_left_alone():
    for model in (r"\frac{a \quad b}{c}", r"\left( a \quad b \right)"):
        assert breakable(model) == model


def test_a_lessons_displayed_formulas_may_break_unless_they_set_their_own_lines():
    aligned = "$$\n\\begin{aligned} a &= b \\quad c \\end{aligned}\n$$"
    assert with_breaks(f"{aligned} and\n$$\na \\quad b\n$$") == f"{aligned} and\n$$\n{{a }}\\quad\\allowbreak{{ b}}\n$$"


def test_no_lesson_loses_a_symbol():
    def symbols(model):
        return re.sub(r"\\allowbreak|\\textstyle|[{} ]", "", model)

    for lesson in (lesson for chapter in chapters() for lesson in chapter.lessons.values()):
        assert symbols(breakable(lesson.model)) == symbols(lesson.model)
