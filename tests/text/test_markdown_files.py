"""Reading a lesson's and a theorem's Markdown, as an instructor might leave it."""

import pytest

from lessons.text import InputError, Text, describe
from lessons.text.lesson_file import read_lesson_file
from lessons.text.outline import TextFileError
from lessons.text.theorem_file import read_theorem_file

LESSON = """# Motivation
Why.
```python
# Not a heading
```
# Tour
## First look
set: n=10 view=growth
Look.
## Second look
Look again.
# Theory
Opening.
## A derivation
Algebra.
# Practice
## Concept: sign
Which?
### Choice: up
Upward
> No.
### Correct: down
Downward
> Yes,
> it is.
### Hint
Think.
### Solution
Done.
"""
THEOREM = """# A title
## Assumptions
### 1. First
One.
## Statement
It holds.
## Meaning
It matters.
## Proof
### 1. Begin
Start.
### 2. End
Stop.
"""


def saved(folder, words, **how):
    (file := folder / "en.md").write_text(words, **{"encoding": "utf-8"} | how)
    return file


@pytest.mark.parametrize("how", [{}, {"encoding": "utf-8-sig", "newline": "\r\n"}], ids=["plain", "Notepad"])
def test_a_lesson_becomes_entries(tmp_path, how):
    entries = read_lesson_file(saved(tmp_path, LESSON, **how))
    assert entries["motivation"] == "Why.\n```python\n# Not a heading\n```"
    assert [entries[f"tour.1.{part}"] for part in ("title", "set", "text")] == [
        "First look",
        "n=10 view=growth",
        "Look.",
    ]
    assert (entries["tour.2.set"], entries["tour.2.text"]) == ("", "Look again.")
    assert entries["theory"] == "Opening.\n\n## A derivation\n\nAlgebra."
    assert (entries["concepts.sign.answer"], entries["concepts.sign.feedback.down"]) == ("down", "Yes,\nit is.")


@pytest.mark.parametrize(
    ("before", "after", "message"),
    [
        ("# Tour", "# Tuor", "line 6: the heading Tuor is not expected here"),
        ("# Theory", "# Motivation", "line 12: Motivation repeats"),
        ("### Hint\n", "", "line 17: the section Concept: sign needs a part Hint"),
        ("### Choice: up", "### Correct: up", "line 17: the section Concept: sign needs a part Choice"),
        ("> No.\n", "", "line 19: the section Choice: up needs a part > feedback"),
        ("# Motivation\n", "", "line 1: this text would not be shown"),
        ("# Practice\n", "# Practice\nAn introduction.\n", "line 17: this text would not be shown"),
    ],
)
def test_a_fault_in_a_lesson_is_named_with_its_line(tmp_path, before, after, message):
    with pytest.raises(TextFileError) as raised:
        read_lesson_file(saved(tmp_path, LESSON.replace(before, after)))
    assert message in describe(raised.value, "en") and "行目" in describe(raised.value, "ja")


def test_a_file_in_another_encoding_is_refused_by_name(tmp_path):
    with pytest.raises(TextFileError) as raised:
        read_lesson_file(saved(tmp_path, "# Motivation\n推定量", encoding="cp932"))
    assert "en.md" in describe(raised.value, "en") and "UTF-8" in describe(raised.value, "en")


@pytest.mark.parametrize(
    ("words", "kind"),
    [
        (THEOREM, "proved"),
        (THEOREM + "## Left out\nA lemma.", "outline"),
        (THEOREM.partition("## Proof")[0] + "## Intuition\nRoughly.", "quoted"),
        (THEOREM.partition("## Proof")[0], "definition"),
    ],
)
def test_a_theorems_parts_give_its_kind(tmp_path, words, kind):
    assert read_theorem_file(saved(tmp_path, words)).kind == kind


def test_a_proofs_steps_must_be_numbered_in_order(tmp_path):
    with pytest.raises(TextFileError) as raised:
        read_theorem_file(saved(tmp_path, THEOREM.replace("2. End", "3. End")))
    assert "line 12" in describe(raised.value, "en")


def test_a_number_inside_a_formula_is_written_for_latex():
    text = Text("en", {"both": "<<x:%>> of <<n>>, $<<x:%>> \\cdot <<n>> = <<tiny>>$"})
    assert text("both", x=-0.5, n=2000, tiny=3e-7) == r"−50.0% of 2,000, $-50.0\% \cdot 2{,}000 = 3\times 10^{-7}$"


def test_a_placeholder_chooses_between_sentences():
    text = Text("en", {"said": "<<noisy:@bias>>", "cases.bias.true": "Off by <<gap>>.", "cases.bias.false": "Exact."})
    assert [text("said", noisy=noisy, gap=0.25) for noisy in (True, False)] == ["Off by 0.25.", "Exact."]
    assert "<<noisy:@bias>>" in str(InputError("not_an_answer", value="<<noisy:@bias>>"))
