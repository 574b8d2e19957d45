"""Every lesson and theorem: the two languages agree, the links lead somewhere, and the Markdown will render."""

import re

import pytest
from markdown_it import MarkdownIt

from lessons.course.links import LINK, destination, with_addresses
from lessons.course.theorems import PLACEMENT
from lessons.text import LANGUAGES, InputError
from lessons.text.catalog import FORMULA, PLACEHOLDER
from tests.course.markup import LESSONS, THEOREMS, VARIANT_TERMS, passages, prose, structure

SUBJECTS = LESSONS | THEOREMS
every_text = pytest.mark.parametrize("subject", SUBJECTS.values(), ids=SUBJECTS)
JAPANESE = re.compile(r"[ぁ-んァ-ン一-龥]")


@every_text
def test_both_languages_have_the_same_structure_and_formulas(subject):
    english, japanese = passages(subject, "en"), passages(subject, "ja")
    assert list(english) == list(japanese)
    faults = []
    for key, words in english.items():
        if key.endswith(".set") or re.fullmatch(r"concepts\.\w+\.answer", key):
            assert words == japanese[key], key
            continue
        ours, theirs = structure(words), structure(japanese[key])
        for part in (part for part in ours if ours[part] != theirs[part]):
            only = [[item for item in a[part] if item not in b[part]] for a, b in ((ours, theirs), (theirs, ours))]
            faults.append(f"{key}, {part}: only in English {only[0]}; only in Japanese {only[1]}")
        if re.search(r"\b[a-z]{3,} [a-z]{2,}\b", prose(words)) and not JAPANESE.search(japanese[key]):
            faults.append(f"{key} is not translated")
        faults += [f"{key} has the term {term}" for term in VARIANT_TERMS.findall(japanese[key])]
    assert not faults, "\n".join(faults)


def link_fault(target):
    try:
        place = destination(target)
        settings = place.settings
    except InputError as error:
        return str(error)
    lesson, extra = place.lesson, dict(place.parameters)
    if place.kind in ("lesson", "fail"):
        if "view" in extra and extra.pop("view") not in getattr(lesson, "views", ()):
            return f"{target} names no view"
        if extra.pop("section", "learn") not in ("learn", "theory", "practice", "results"):
            return f"{target} names no section"
        if extra.keys() - lesson.defaults.controls().keys():
            return f"{target} has an unknown parameter"
    if place.kind == "fail":
        checked = settings.changed({"n": place.claim.large_n}) if place.claim.large_n else settings
        if checked not in place.claim.checkpoints(lesson.defaults):
            return f"{target} is not among the claim's checkpoints {place.claim.at}"
    return None


@every_text
def test_links_resolve_and_each_failure_is_a_verified_claim(subject):
    markdown = "\n\n".join(passages(subject, "en").values())
    faults = list(filter(None, map(link_fault, {target for _, target in LINK.findall(markdown)})))
    assert not faults, "\n".join(faults)
    assert "](" not in FORMULA.sub("x", LINK.sub("", PLACEMENT.sub("", markdown)))
    assert not re.search(r"\]\((lesson|theorem|claim|fail):", with_addresses(PLACEMENT.sub("", markdown), "ja"))


@every_text
def test_emphasis_and_formulas_will_render(subject):
    faults = []
    for language in LANGUAGES:
        for key, words in passages(subject, language).items():
            # To the rules of emphasis, a formula's dollar sign is punctuation.
            outside = FORMULA.sub("$x$", PLACEHOLDER.sub("0", words))
            shown = re.sub(r"<code>.*?</code>", "", MarkdownIt().render(outside.replace(r"\*", "")), flags=re.DOTALL)
            tests = {
                "has asterisks that will show": re.search(r"\*\*|(?<![a-zA-Z₀-₉ᵢₜ])\*", shown),
                "has a dollar sign that opens no formula": words.count("$") % 2,
                "has LaTeX outside a formula": re.search(r"\\[a-zA-Z(\[]", outside),
                "has $$ that is not on a line of its own": re.search(r"\S[ \t]*\$\$|\$\$[ \t]*\S", words),
                "has a colon that Streamlit reads as a directive": re.search(r":[a-z]+[\[:]", LINK.sub("", outside)),
                "has a bar in a formula in a table": any(
                    "|" in formula for row in re.findall(r"(?m)^\|.*", words) for formula in FORMULA.findall(row)
                ),
            }
            faults += [f"{language} {key} {fault}" for fault, found in tests.items() if found]
    assert not faults, "\n".join(faults)
