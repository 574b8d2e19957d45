from lessons.chapters.shared.path_theory import *  # noqa: F403
