from lessons.chapters.shared.path_lesson import *  # noqa: F403
