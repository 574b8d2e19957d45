from lessons.chapters.shared.path_world import *  # noqa: F403
