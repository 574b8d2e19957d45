"""What the tests of the course's text share."""

import re
from collections import Counter

from lessons.chapters import COURSE
from lessons.course.links import LINK
from lessons.course.theorems import theorems
from lessons.text.catalog import FORMULA, PLACEHOLDER
from lessons.text.lesson_file import read_lesson_file

LESSONS = {f"{c.page}/{name}": lesson for c in COURSE.values() for name, lesson in c.lessons.items()}
EXPERIMENTS = {f"{c.page}/{e.id}": e for c in COURSE.values() for e in c.experiments}
EXAMPLES = {f"{c.page}/{e.id}": e for c in COURSE.values() for e in c.examples}
THEOREMS = {f"{t.chapter.page}/{t.lesson.id}/{t.id}": t for t in theorems().values()}
RELATION = re.compile(r"[=<>]|\\(to|xrightarrow|le|ge|leq|geq|ne|neq|sim|approx)\b")
# Each has another spelling in the glossary.
VARIANT_TERMS = re.compile(
    "観測誤差|希釈|適度識別|ヘイウッド|不適解|均一分散|同時方程式|基準化|正定値|二乗和|2 乗|定式化|確認的|ハウスマン"
    "|有効な操作変数|2 段階 GMM"
)


def passages(subject, language):
    """A lesson's or a theorem's Markdown, piece by piece."""
    if subject in THEOREMS.values():
        return subject.text(language).parts
    return read_lesson_file(subject.folder / f"{language}.md")


def prose(markdown):
    """With each formula and placeholder as one letter, and each link as its label."""
    return FORMULA.sub("x", PLACEHOLDER.sub("0", LINK.sub(lambda link: link[1] or "link", markdown)))


def structure(markdown):
    """All that must be the same in both languages."""
    formulas = [re.sub(r"\s", "", formula) for formula in FORMULA.findall(markdown)]
    inline = (formula.strip("$.,") for formula in formulas if not formula.startswith("$$"))
    return {
        "displayed formulas": [formula.strip("$.,") for formula in formulas if formula.startswith("$$")],
        "inline relations": {formula for formula in inline if RELATION.search(PLACEHOLDER.sub("0", formula))},
        "placeholders": set(PLACEHOLDER.findall(markdown)),
        "links": {target for _, target in LINK.findall(markdown)},
        "headings": re.findall(r"(?m)^#+(?= )|^!\[\]\(.*\)", markdown),
        "list items and table rows": Counter(re.findall(r"(?m)^(?:- |\d+\. |\|)", FORMULA.sub("x", markdown))),
    }
