from lessons.chapters.shared.usual_claims import *  # noqa: F403
