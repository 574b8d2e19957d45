"""Turns the links of a lesson's text, such as `theorem:lln`, into addresses in the app."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import parse_qsl, urlencode

from lessons.chapters import Chapter
from lessons.charts.tables import literal
from lessons.course import with_course_words
from lessons.course.sequence import lessons_by_name
from lessons.course.theorems import Theorem, theorems
from lessons.montecarlo import Claim, Experiment, Lesson
from lessons.text import InputError

# A label may hold one level of brackets, as in a formula.
LINK = re.compile(r"(?<!!)\[((?:[^\[\]]|\[[^\[\]]*\])*)\]\(((?:lesson|theorem|claim|fail):[^)\s]*)\)")
FAILURE_LINK = re.compile(r"[ \t]*\[[^\[\]]*\]\((fail:[^)\s]*)\)")


@dataclass(frozen=True)
class Destination:
    """Where a link leads. `parameters` are those of the address, apart from the lesson and the language."""

    kind: str
    chapter: Chapter
    lesson: Lesson[Any]
    parameters: Mapping[str, Any]
    claim: Claim[Any] | None = None

    @property
    def settings(self) -> Any:
        controls = self.lesson.defaults.controls()
        return self.lesson.defaults.changed({k: v for k, v in self.parameters.items() if k in controls})

    def address(self, language: str, root: str = "/") -> str:
        query = urlencode({"experiment": self.lesson.id, **self.parameters, "lang": language})
        return f"{root}{self.chapter.page}?{query}"

    def title(self, language: str) -> str:
        text = with_course_words(self.lesson.text(language))
        if self.kind == "theorem":
            return theorems()[self.parameters["theorem"]].text(language).title
        if self.kind == "claim":
            return literal(text(f"claims.{self.parameters['claim']}"))
        return text("theorem.see_it_fail") if self.kind == "fail" else literal(self.lesson.title(language))


def theorem_destination(theorem: Theorem) -> Destination:
    return Destination("theorem", theorem.chapter, theorem.lesson, {"section": "theory", "theorem": theorem.id})


def destination(target: str) -> Destination:
    kind, _, rest = target.partition(":")
    name, _, query = rest.partition("?")
    try:
        if kind == "theorem":
            return theorem_destination(theorems()[rest])
        name, _, claim_key = (name, "", "") if kind == "lesson" else name.partition("/")
        chapter, lesson = lessons_by_name()[name]
        claims = {claim.key: claim for claim in lesson.claims} if isinstance(lesson, Experiment) else {}
        claim = None if kind == "lesson" else claims[claim_key]
    except KeyError:
        raise InputError("text_link", value=target) from None
    parameters: dict[str, Any] = dict(parse_qsl(query))
    if claim and kind == "claim":
        checked = claim.checkpoints(lesson.defaults)[0].values()
        parameters = {name: value for name, value in checked.items() if value != getattr(lesson.defaults, name)}
        parameters |= {"section": "results", "claim": claim.key}
    return Destination(kind, chapter, lesson, parameters, claim)


def with_addresses(markdown: str, language: str, root: str = "/") -> str:
    """The same Markdown with ordinary links."""

    def ordinary(link: re.Match[str]) -> str:
        place = destination(link[2])
        return f"[{link[1] or place.title(language)}]({place.address(language, root)})"

    return LINK.sub(ordinary, markdown)


def failures(assumption: str) -> list[Destination]:
    """The experiments in which an assumption fails."""
    return [destination(target) for target in FAILURE_LINK.findall(assumption)]


@dataclass(frozen=True)
class Failure:
    """An assumption of a theorem, and one experiment in which it does not hold."""

    theorem: Theorem
    assumption: int
    place: Destination


def failures_named(name: str) -> list[Failure]:
    """Those of one assumption, such as `lln.2`. Any other name has none."""
    theorem_id, _, number = name.rpartition(".")
    if (theorem := theorems().get(theorem_id)) is None:
        return []
    return [
        Failure(theorem, item.number, place)
        for item in theorem.text("en").assumptions
        if str(item.number) == number
        for place in failures(item.text)
    ]
