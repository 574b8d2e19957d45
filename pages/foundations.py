from lessons.ui.shell import open_page

open_page(__file__)
