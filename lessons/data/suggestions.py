"""What to offer in place of a name that was not found."""

import difflib
from collections.abc import Sequence


def nearest(name: str, known: Sequence[str], most: int = 12) -> str:
    """The known names, closest first."""
    close = difflib.get_close_matches(name, known, n=3)
    ordered = close + [other for other in known if other not in close]
    return ", ".join(ordered[:most]) + (", …" if len(ordered) > most else "")
