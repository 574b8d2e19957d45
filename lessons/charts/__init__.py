"""Results in, Plotly figures and text tables out."""

from lessons.charts.chart import Axis, Chart
from lessons.charts.distributions import Pile, chi_square_tails, histograms, sampling_distribution
from lessons.charts.dots import Dot, dot_plot
from lessons.charts.growth import growth_view, rejection_growth
from lessons.charts.intervals import interval_stack, interval_view, intervals
from lessons.charts.scatter import draw_fit, scatter_with_fits
from lessons.charts.surfaces import WireFrame, contour_map
from lessons.charts.sweeps import Curve, coverage_curves, median_curves, spread_curves, sweep_chart

__all__ = [
    "Axis",
    "Chart",
    "Curve",
    "Dot",
    "Pile",
    "WireFrame",
    "chi_square_tails",
    "contour_map",
    "coverage_curves",
    "dot_plot",
    "draw_fit",
    "growth_view",
    "histograms",
    "interval_stack",
    "interval_view",
    "intervals",
    "median_curves",
    "rejection_growth",
    "sampling_distribution",
    "scatter_with_fits",
    "spread_curves",
    "sweep_chart",
]
