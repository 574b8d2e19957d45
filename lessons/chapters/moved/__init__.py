"""Modules that a release had directly under `lessons.chapters`. The package searches here, so old imports work."""
