from lessons.chapters.shared.path_pictures import *  # noqa: F403
