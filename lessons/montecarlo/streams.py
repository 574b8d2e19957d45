"""Random numbers that depend only on the seed, the block and the variable's name.

Each variable has a stream of its own, drawn an observation at a time across the block. So moving a
control leaves the draws alone, and raising n extends each sample without changing its first rows.
"""

import zlib
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from estimators.core.arrays import Array
from lessons.montecarlo.shelf import Shelf

# Part of what a seed means: changing it changes the numbers behind every shared link.
BLOCK = 250

# The app gives this room, since a moving slider asks for the same draws again and again. A study never does.
NORMALS = Shelf(0)

Sampler = Callable[[np.random.Generator, tuple[int, int]], Array]


@dataclass(frozen=True)
class Streams:
    seed: int
    block: int

    def draw(self, name: str, n: int, sampler: Sampler) -> Array:
        """`(BLOCK, n)` draws of one variable."""
        sequence = np.random.SeedSequence(self.seed, spawn_key=(self.block, zlib.crc32(name.encode())))
        return np.ascontiguousarray(sampler(np.random.default_rng(sequence), (n, BLOCK)).T)

    def normal(self, name: str, n: int) -> Array:
        if not 8 * BLOCK * n < NORMALS.capacity / 32:
            return self.draw(name, n, np.random.Generator.standard_normal)
        longest = NORMALS.get((self, name))
        if longest is None or longest.shape[1] < n:
            longest = self.draw(name, n, np.random.Generator.standard_normal)
            NORMALS.put((self, name), longest)
        return longest[:, :n].copy()

    def shared(self, values: Array) -> Array:
        """A fixed regressor: the same values in every sample of the block."""
        return np.broadcast_to(values, (BLOCK, *values.shape))
