"""Random numbers for a bootstrap inside a simulation."""

from estimators.core.arrays import Array
from lessons.montecarlo import Streams


def resampling_seed(streams: Streams) -> Array:
    """One seed, repeated for each sample of the block, whose resamples then share their draws."""
    return streams.shared(streams.draw("resampling", 1, lambda rng, shape: rng.random(shape) * 2**52)[0, 0].round())


def seed_of(seeds: Array) -> int:
    return int(seeds.flat[0])
