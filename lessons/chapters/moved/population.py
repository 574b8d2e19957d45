from lessons.chapters.shared.population import *  # noqa: F403
