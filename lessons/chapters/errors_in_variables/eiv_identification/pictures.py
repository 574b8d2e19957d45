"""What each equation needs, what it has, and the ridge when that is not enough."""

from dataclasses import replace

import numpy as np

from estimators import identification, system_tsls
from lessons.chapters.errors_in_variables.eiv_identification.model import EQUATIONS, XS
from lessons.chapters.errors_in_variables.instrument_ridge import instrument_ridge
from lessons.chapters.shared import path_pictures
from lessons.chapters.shared.path_pictures import PathScene, data_of, estimates_by_path
from lessons.charts import Axis, Chart
from lessons.charts.paths import SUBSCRIPTS, Layout, column
from lessons.charts.style import GREEN, PURPLE, VERMILLION
from lessons.text import describe

KINDS = {"endogenous": PURPLE, "mismeasured": VERMILLION, "excluded": GREEN}


def diagram(scene: PathScene) -> Chart:
    s = scene.settings
    places = column(0.23, [s.true(x) for x in XS], 1.02, -0.02) | column(0.88, ["y1", "y2"], 1, 0.1)
    places |= {x: (-0.03, places[s.true(x)][1]) for x in s.marked}
    possible = {y: regressors for y, regressors in EQUATIONS.items() if identification(s.system)[y].alone}
    estimates = {(x, y): np.nan for y, regressors in EQUATIONS.items() for x in regressors}
    estimates |= estimates_by_path(system_tsls(replace(s.system, equations=possible), data_of(scene)))
    return path_pictures.diagram(scene, Layout(places), estimates, "iv")


def ledger(scene: PathScene) -> Chart:
    text = scene.text
    rows: dict[float, str] = {}
    chart = Chart(text, "ledger", Axis((0.4, 3.9), ticks={count: str(count) for count in (1, 2, 3)}), colours=KINDS)
    for top, verdict in zip((4.6, 1.0), scene.settings.verdicts.values(), strict=True):
        rows |= {top: text("ledger.needs"), top - 1: text("ledger.has")}
        tokens = [(kind, name) for kind in KINDS for name in getattr(verdict, kind)]
        for row, listed in ((top, tokens[: verdict.needed]), (top - 1, tokens[verdict.needed :])):
            for place, (kind, name) in enumerate(listed, start=1):
                chart.points(place, row, kind, size=32, symbol="square", opacity=1)
                font = {"size": 15, "color": "white"}
                chart.annotate((place, row), text=name.translate(SUBSCRIPTS), font=font, showarrow=False)
        status, name = text(f"statuses.{verdict.status}"), verdict.equation.translate(SUBSCRIPTS)
        heading = text("ledger.heading", name=name, status=status, rank=verdict.rank)
        chart.note(heading, 0.45, top + 0.55, "excluded" if verdict.alone else "mismeasured")
        chart.remarks += [describe(verdict.failure, scene.language)] if verdict.failure else []
    chart.y = Axis((-0.7, 6.1), ticks=rows, bare=True)
    return chart


def first_ridge(scene: PathScene) -> Chart:
    return instrument_ridge(scene, "first_ridge", "y1", EQUATIONS["y1"], scene.settings.system.instruments("y1"))


def second_ridge(scene: PathScene) -> Chart:
    return instrument_ridge(scene, "second_ridge", "y2", EQUATIONS["y2"], scene.settings.system.instruments("y2"))


def first_estimates(scene: PathScene) -> Chart:
    return path_pictures.distribution(scene, "gamma", ["naive", "ils", "iv", "liml"], 0.7)


def second_estimates(scene: PathScene) -> Chart:
    return path_pictures.distribution(scene, "second", ["naive"], 0.7, key="second")
