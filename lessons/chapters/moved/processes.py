from lessons.chapters.shared.processes import *  # noqa: F403
