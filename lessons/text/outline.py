"""A Markdown file as a tree of its headings."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from estimators.core.errors import KeiryoError

HEADING = re.compile(r"(#{1,3}) +(.*\S)")


class TextFileError(KeiryoError):
    """A lesson's or a theorem's file does not have the expected form. Its message is `errors.<code>`."""

    def __str__(self) -> str:
        return f"{self.code}: {self.details}"


@dataclass
class Section:
    """`lines` are those before the first subsection."""

    file: Path
    line: int
    level: int
    heading: str
    lines: list[str] = field(default_factory=list)
    sections: list["Section"] = field(default_factory=list)

    @property
    def body(self) -> str:
        return "\n".join(self.lines).strip()

    @property
    def whole(self) -> str:
        """The body with its subsections, as Markdown."""
        inner = (f"{'#' * section.level} {section.heading}\n\n{section.whole}" for section in self.sections)
        return "\n\n".join(filter(None, [self.body, *inner]))

    def fault(self, code: str, expected: str = "") -> TextFileError:
        place = "/".join(self.file.parts[-3:])
        return TextFileError(code, path=place, line=self.line, value=self.heading, known=expected)

    def keyed(
        self, plain: Collection[str] = (), named: Collection[str] = (), with_body: bool = False
    ) -> Iterator[tuple[str, str, "Section"]]:
        """Each subsection with its keyword and name. A `plain` heading is `Hint`, and a `named` one `Choice: flat`."""
        seen = set()
        if self.body and not with_body:
            first = self.line + bool(self.level) + next(i for i, line in enumerate(self.lines) if line.strip())
            raise replace(self, line=first).fault("text_stray")
        for section in self.sections:
            keyword, _, name = (part.strip() for part in section.heading.partition(":"))
            if not (keyword in named and re.fullmatch(r"\w+", name)) and section.heading not in plain:
                raise section.fault("text_heading", ", ".join([*plain, *(f"{word}: name" for word in named)]))
            if (keyword, name) in seen:
                raise section.fault("text_repeated")
            seen.add((keyword, name))
            yield keyword, name, section


def read_outline(file: Path) -> Section:
    """The root has level 0. Headings deeper than three levels stay in their section's body."""
    open_sections, fenced = [Section(file, 1, 0, file.name)], False
    try:
        lines = file.read_text(encoding="utf-8-sig").splitlines()
    except UnicodeDecodeError:
        raise open_sections[0].fault("text_encoding") from None
    for number, line in enumerate(lines, start=1):
        fenced ^= line.startswith("```")
        if fenced or not (heading := HEADING.match(line)):
            open_sections[-1].lines.append(line)
            continue
        section = Section(file, number, len(heading[1]), heading[2])
        while open_sections[-1].level >= section.level:
            open_sections.pop()
        open_sections[-1].sections.append(section)
        open_sections.append(section)
    return open_sections[0]
