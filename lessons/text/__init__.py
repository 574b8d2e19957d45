"""Words in English and Japanese, with computed numbers filled in."""

from lessons.text.catalog import LANGUAGES, Text, format_number, shared_text, text_in
from lessons.text.errors import InputError, describe

__all__ = ["LANGUAGES", "InputError", "Text", "describe", "format_number", "shared_text", "text_in"]
