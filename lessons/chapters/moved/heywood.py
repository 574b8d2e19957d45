from lessons.chapters.shared.heywood import *  # noqa: F403
