"""The plots that suit a fit. A user's names appear only on axes and in diagrams, where they are escaped."""

import html
import re
from dataclasses import replace

import numpy as np
import pandas as pd

import estimators as est
from estimators.core.arrays import Array
from estimators.core.linear_fit import RegressionFit
from lessons.chapters.shared.path_pictures import COLOURS, estimates_by_path
from lessons.charts import Axis, Chart, Dot, Pile, dot_plot, histograms, scatter_with_fits
from lessons.charts.chart import padded
from lessons.charts.paths import Layout, column, path_diagram
from lessons.charts.style import SKY
from lessons.data import Report
from lessons.data.plain_design import slopes_of
from lessons.data.resampling import Resampled
from lessons.montecarlo.laws import Bell
from lessons.text import Text
from lessons.workbench.curve_pictures import curve_picture, series_pictures

MOST_DOTS, MOST_IN_COLUMN = 12, 5
CHOICE_GROUPS = 10
# These would dwarf the slopes and loadings on a shared axis.
NUISANCE = re.compile(r"Intercept$|^variance:|^sigma2?$")


def pictures(report: Report, text: Text) -> list[Chart]:
    charts = _suited(report, text) + ([curve_picture(report, text)] if report.curve is not None else [])
    if len(charts) < 2 and report.fit.cov_type != "pointwise":
        effects = report.effects if report.effects is not None and report.effects.names else None
        charts.append(_coefficients(effects or report.fit, "effects" if effects else "coefficients", text))
    return charts


def _suited(report: Report, text: Text) -> list[Chart]:
    design = report.design
    match report.fit:
        case est.ARMAFit() | est.VARFit():
            return series_pictures(report, text)
        case est.PanelFit() as fit:
            plain = fit.transformed
            return [
                *_partial(plain.y, pd.DataFrame(plain.X, columns=_padded_names(fit)), design.y.name, text),
                _residuals(plain, text),
            ]
        case _ if design.endog.shape[1] and design.instruments.shape[1]:
            return [_first_stage(report, text)]
        case est.OLSFit() as fit:
            return [*_partial(design.y.to_numpy(), design.exog, design.y.name, text), _residuals(fit, text)]
        case RegressionFit() | est.NLSFit() as fit:
            return [_residuals(fit, text)]
        case est.BinaryFit() | est.MultinomialFit() | est.OrderedFit() | est.ConditionalFit() as fit:
            return [_calibration(fit, text)]
        case est.HeckmanFit() as fit:
            mills, slope = fit.second_step.X[fit.selected, -1], fit.second_step.params[-1]
            net = fit.second_step.resid[fit.selected] + slope * mills
            return [scatter_with_fits(text, mills, net, {"fitted": [0, slope]}, "selection")]
        case est.MLFit() as fit if fit.names[:-1] == tuple(design.exog.columns):
            index = design.exog.to_numpy() @ fit.params[:-1]
            return [
                _named(
                    scatter_with_fits(text, index, design.y.to_numpy(), {"fitted": [0, 1]}, "index"),
                    outcome=design.y.name,
                )
            ]
        case est.PathFit() as fit:
            return _diagram(fit, text)
        case est.GMMFit() | est.ErrorsFit() if slopes_of(design).shape[1] == 1 == design.exog.shape[1] - 1:
            return _lines(report, text)
    return []


def _named(chart: Chart, **names: object) -> Chart:
    chart.facts |= {key: str(name)[:40] for key, name in names.items()}
    return chart


def _padded_names(fit: est.PanelFit) -> list[str]:
    return [*fit.names, *map(str, range(fit.transformed.X.shape[1] - len(fit.names)))]


def _has_constant(X: Array) -> bool:
    return bool((np.ptp(X, axis=0) == 0).any())


def _net_of(values: Array, others: Array) -> Array:
    """Less what the other columns explain, and with the mean put back."""
    scaled = others / np.maximum(np.linalg.norm(others, axis=0), 1e-300)
    left = values - scaled @ np.linalg.lstsq(scaled, values)[0]
    return left + (values.mean() - left.mean()) * _has_constant(others)


def _added_variable(y: Array, x: Array, others: Array, key: str, text: Text) -> Chart:
    across, up = _net_of(x, others), _net_of(y, others)
    return scatter_with_fits(
        text, across, up, {"fitted": [0, 0]} if not np.ptp(across) else {"fitted": _line(across, up, others)}, key
    )


def _line(x: Array, y: Array, others: Array) -> list[float]:
    centre = (x.mean(), y.mean()) if _has_constant(others) else (0.0, 0.0)
    slope = (x - centre[0]) @ (y - centre[1]) / ((x - centre[0]) @ (x - centre[0]))
    return [centre[1] - slope * centre[0], slope]


def _partial(y: Array, X: pd.DataFrame, outcome: object, text: Text) -> list[Chart]:
    """For the first regressor that varies."""
    values = X.to_numpy()
    return [
        _named(
            _added_variable(y, values[:, j], np.delete(values, j, axis=1), "partial", text),
            name=X.columns[j],
            outcome=outcome,
        )
        for j in np.flatnonzero(np.ptp(values, axis=0))[:1]
    ]


def _first_stage(report: Report, text: Text) -> Chart:
    exog, endog, instruments = (
        part.to_numpy() for part in (report.design.exog, report.design.endog, report.design.instruments)
    )
    predicted = endog[:, 0] - _net_of(endog[:, 0], np.c_[exog, instruments])
    return _named(
        _added_variable(endog[:, 0], predicted, exog, "first_stage", text), name=report.design.endog.columns[0]
    )


def _residuals(fit: RegressionFit | est.NLSFit, text: Text) -> Chart:
    chart = scatter_with_fits(text, fit.fitted, fit.resid, {}, "residuals")
    chart.rule("neutral", y=0, legend=False)
    return chart


def _calibration(fit: est.BinaryFit | est.MultinomialFit | est.OrderedFit | est.ConditionalFit, text: Text) -> Chart:
    """Every row's chance of every outcome is pooled. A binary outcome has one chance for each row."""
    chances, seen = fit.probabilities(), np.asarray(fit.y)
    if chances.ndim == 2:
        seen = seen[:, None] == np.unique(seen)
    groups = np.array_split(np.argsort(chances.ravel()), min(CHOICE_GROUPS, chances.size))
    promised, happened = (np.array([values.ravel()[group].mean() for group in groups]) for values in (chances, seen))
    chart = Chart(text, "calibration", Axis((-0.03, 1.03), percent=True), Axis((-0.03, 1.03), percent=True))
    chart.line([0, 1], [0, 1], "neutral", dash="dot", width=2, legend=False)
    margin = 2 * np.sqrt(promised * (1 - promised) / [len(group) for group in groups])
    chart.points(promised, happened, "fitted", size=10, opacity=1, margin=margin, legend=False)
    return chart


def _lines(report: Report, text: Text) -> list[Chart]:
    design, params = report.design, report.fit.params
    lines = {"direct": params[:2], "reverse": params[2:]} if len(params) == 4 else {"fitted": params[:2]}
    chart = scatter_with_fits(text, design.exog.to_numpy()[:, 1], design.y.to_numpy(), lines, "lines", COLOURS)
    return [_named(chart, name=design.exog.columns[1], outcome=design.y.name)]


def _diagram(fit: est.PathFit, text: Text) -> list[Chart]:
    model = fit.solution.problem.structure.model
    groups = model.exogenous, list(model.latents), model.outcomes
    if max(map(len, groups)) > MOST_IN_COLUMN or any(model.direct.values()):
        return []
    # The diagram gets names of ours, and the user's only as their labels.
    keys = {name: f"v{g}.{j}" + "*" * (g == 1) for g, group in enumerate(groups) for j, name in enumerate(group)}
    labels = {f"variables.{key}": html.escape(name[:8], quote=False) for name, key in keys.items()}
    places = {
        key: place
        for x, group in zip((0, 0.45, 1), groups, strict=True)
        for key, place in column(x, [keys[n] for n in group]).items()
    }
    paths = {
        (keys[a], keys[b]): value
        for (a, b), value in estimates_by_path(fit).items()
        if (a != b and b not in groups[1]) or a in groups[0]
    }
    anchors = {(keys[a], keys[b]): 1.0 for a, b in model.anchors if (keys[a], keys[b]) not in paths}
    return [
        path_diagram(
            replace(text, entries={**text.entries, **labels}), Layout(places, size=50), anchors, paths, "fitted"
        )
    ]


def _coefficients(fit: est.Estimate, key: str, text: Text) -> Chart:
    shown = [j for j, name in enumerate(fit.names) if not NUISANCE.search(name)][:MOST_DOTS] or [0]
    dots = [Dot.estimated("fitted", fit, j, html.escape(fit.names[j][:30], quote=False)) for j in shown]
    chart = dot_plot(text, key, dots)
    chart.rule("neutral", x=0, legend=False)
    return chart


def bootstrap_picture(resampled: Resampled, fit: est.Estimate, position: int, text: Text) -> Chart:
    draws, estimate, se = resampled.draws[:, position], float(fit.params[position]), float(fit.se[position])
    bulk = pd.Series(draws).quantile([0.005, 0.995]).to_numpy()
    pile = Pile("resamples", draws, approximate=Bell(estimate, se) if se > 0 else None, mark=estimate)
    chart = histograms(
        text,
        "bootstrap",
        [pile],
        padded(bulk, [estimate], [0.0] * int(np.isnan(estimate)), share=0.25),
        colours={"resamples": SKY},
    )
    return _named(chart, name=fit.names[position])
