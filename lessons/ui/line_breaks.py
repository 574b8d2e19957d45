"""Where a displayed formula may break on a narrow screen."""

import re

GAP = re.compile(r"(\\q?quad)\b")
# In symbols, about what a phone's line holds.
LONGEST_UNBROKEN = 35


def breakable(model: str) -> str:
    """Lets a narrow screen break the line between its equations, and inside only the long ones."""
    pieces, style = GAP.split(model), ""
    equations = pieces[::2]
    nested = any(e.count("{") != e.count("}") or e.count(r"\left") != e.count(r"\right") for e in equations)
    if nested or len(equations) == 1:
        return model
    for position, equation in enumerate(equations):
        if len(re.sub(r"\\[a-z]+|[{}_^ ]", "", equation)) <= LONGEST_UNBROKEN:
            pieces[2 * position] = r"\allowbreak" * bool(position) + f"{{{style}{equation}}}"
        style = r"\textstyle " if r"\textstyle" in equation else style
    return "".join(pieces)


def with_breaks(markdown: str) -> str:
    """Applies `breakable` to each displayed formula that does not lay out its own lines."""
    return re.sub(
        r"(?s)\$\$\n(.+?)\n\$\$",
        lambda formula: formula[0] if r"\begin" in formula[1] else f"$$\n{breakable(formula[1])}\n$$",
        markdown,
    )
