from lessons.chapters.shared.worked_example import *  # noqa: F403
