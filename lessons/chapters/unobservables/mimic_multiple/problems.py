"""A loading on rotated axes."""

import cmath
import math

from lessons.montecarlo.problems import Problem

PROBLEMS = (
    Problem(
        "rotate",
        given={"own": (0.6, 0.8, 0.9), "cross": (0.4, 0.5, 0.7), "angle": (10, 15, 20, 25)},
        steps={"cos": lambda g: math.cos(math.radians(g.angle)), "sin": lambda g: math.sin(math.radians(g.angle))},
        answer=lambda g: g.cross * g.cos - g.own * g.sin,
        mistakes={
            "clockwise": lambda g: g.cross * g.cos + g.own * g.sin,
            "first": lambda g: g.own * g.cos + g.cross * g.sin,
            "unchanged": lambda g: g.cross,
        },
        # In polar coordinates, turning the axes subtracts from the point's angle.
        check=lambda g, _: (
            cmath.rect(math.hypot(g.own, g.cross), math.atan2(g.cross, g.own) - math.radians(g.angle)).imag
        ),
        when=lambda g: g.cross / g.own > math.tan(math.radians(g.angle + 8)),
    ),
)
