from lessons.ui.shell import open_workbench

open_workbench(__file__)
