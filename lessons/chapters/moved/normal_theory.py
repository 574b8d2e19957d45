from lessons.chapters.shared.normal_theory import *  # noqa: F403
