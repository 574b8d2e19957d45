"""Has glibc keep freed memory for the next block, which would otherwise fault every page in again."""

import ctypes
import platform

TRIM_THRESHOLD, TOP_PAD, MMAP_THRESHOLD, ARENA_MAX = -1, -2, -3, -8
MEGABYTE = 2**20


def keep_freed_memory() -> None:
    """For a process that is Keiryo's own. One arena keeps a server's many threads from each holding a reserve."""
    if platform.libc_ver()[0] == "glibc":
        options = {TRIM_THRESHOLD: 128 * MEGABYTE, MMAP_THRESHOLD: 32 * MEGABYTE, TOP_PAD: 4 * MEGABYTE, ARENA_MAX: 1}
        for option, value in options.items():
            ctypes.CDLL(None).mallopt(option, value)
