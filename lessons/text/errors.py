"""Bad input, described in the reader's language."""

from collections.abc import Callable
from typing import Any

from estimators.core.errors import EstimationError, KeiryoError
from lessons.text.catalog import shared_text

LONGEST_QUOTE = 400


class InputError(KeiryoError):
    """Its message is the entry `errors.<code>` of the shared text."""

    def __str__(self) -> str:
        return describe(self, "en")


def describe(error: KeiryoError, language: str, quote: Callable[[str], str] = str) -> str:
    """The error's message. Every text detail, which may be a user's, passes through `quote`; a cause is described."""
    details = {
        name: describe(value, language, quote) if isinstance(value, KeiryoError) else _shown(value, quote)
        for name, value in error.details.items()
    }
    if isinstance(error, EstimationError) and language == "en":
        return str(EstimationError(error.code, **details))
    return shared_text(language)(f"errors.{error.code}", **details)


def _shown(value: Any, quote: Callable[[str], str]) -> str:
    if isinstance(value, int):
        return f"{value:,}"
    if isinstance(value, float):
        return f"{value:g}"
    words = str(value)
    words = words if len(words) <= LONGEST_QUOTE else words[:LONGEST_QUOTE] + "…"
    return quote("".join(character if character.isprintable() else " " for character in words))
