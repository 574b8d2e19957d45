import re
import string
from pathlib import Path

import pytest

import lessons
from estimators import EstimationError
from estimators.core.errors import MESSAGES
from lessons.text import InputError, describe, format_number, shared_text
from lessons.text.catalog import PLACEHOLDER, read_short_entries
from tests.course.markup import VARIANT_TERMS

ROOT = Path(lessons.__file__).parent
FOLDERS = sorted(file.parent for file in ROOT.rglob("en.toml"))
every_folder = pytest.mark.parametrize(
    "folder", FOLDERS, ids=lambda folder: "/".join(folder.parts[-2:]).replace("_", "-")
)
JAPANESE = re.compile(r"[ぁ-んァ-ン一-龥]")


def placeholders(entry):
    return set(PLACEHOLDER.findall(entry))


@every_folder
def test_both_languages_have_the_same_entries_and_numbers(folder):
    english, japanese = read_short_entries(folder, "en"), read_short_entries(folder, "ja")
    assert english.keys() == japanese.keys() - {f"errors.{code}" for code in MESSAGES}
    for key, entry in english.items():
        assert placeholders(entry) == placeholders(japanese[key]), key


@every_folder
def test_japanese_is_translated_and_its_bold_will_render(folder):
    for key, entry in read_short_entries(folder, "ja").items():
        if len(re.findall(r"\b[a-z]{3,} [a-z]{2,}\b", PLACEHOLDER.sub("", entry))):
            assert JAPANESE.search(entry), key
        assert not re.search(r"[。、）」：]\*\*[^\s]", entry), key


@every_folder
def test_no_latex_where_it_would_not_be_rendered(folder):
    for language in ("en", "ja"):
        for key, entry in read_short_entries(folder, language).items():
            assert not re.search(r"[$\\]", entry), key


def test_every_error_that_the_source_raises_has_a_message():
    source = "".join(file.read_text(encoding="utf-8") for file in ROOT.parent.glob("[el]*s/**/*.py"))
    assert set(re.findall(r'EstimationError\(\s*"(\w+)"', source)) == MESSAGES.keys()
    codes = set(re.findall(r'InputError\(\s*"(\w+)"', source))
    codes |= set(re.findall(r'_require\([^"]*.*?"(own_\w+)"', source))
    assert {code for code in codes if f"errors.{code}" not in shared_text("en")} == set()


@pytest.mark.parametrize("code", MESSAGES)
def test_estimators_errors_keep_their_details_in_japanese(code):
    details = {name: f"{name}!" for _, name, _, _ in string.Formatter().parse(MESSAGES[code]) if name}
    message = describe(EstimationError(code, **details), "ja")
    assert JAPANESE.search(message)
    assert all(value in message for value in details.values())


def test_a_users_words_are_never_expanded():
    assert "<<known>> {x}" in str(InputError("unknown_column", name="<<known>> {x}", known="a"))


@pytest.mark.parametrize(
    ("value", "spec", "written"),
    [
        (2000, None, "2,000"),
        (-0.06139, None, "−0.0614"),
        (1234.5, None, "1,234"),
        (0.9523, "%", "95.2%"),
        (-0.0001, ".2f", "0.00"),
        (1.26, "+.1f", "+1.3"),
        (float("nan"), ".2f", "—"),
    ],
)
def test_numbers(value, spec, written):
    assert format_number(value, spec) == written


@every_folder
def test_a_claim_does_not_lean_on_the_row_above(folder):
    for language, opening in (("en", r"(It|Its|Their|That|So|And) "), ("ja", "その")):
        for key, entry in read_short_entries(folder, language).items():
            assert not (key.startswith("claims.") and re.match(opening, entry)), key


@every_folder
def test_japanese_has_one_term_for_each_idea(folder):
    for key, entry in read_short_entries(folder, "ja").items():
        assert not VARIANT_TERMS.findall(entry), key
