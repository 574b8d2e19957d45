from lessons.ui.shell import open_chapter

open_chapter(__file__)
