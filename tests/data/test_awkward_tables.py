"""On small and degenerate tables, every model gives a report or a named error, in both languages."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from estimators import KeiryoError
from lessons.charts.report_tables import coefficient_table, curve_table, diagnostics_table
from lessons.cli.fit_arguments import MODELS_HELP
from lessons.data import MODELS, FitOptions, fit_model
from lessons.text import LANGUAGES, describe, shared_text
from lessons.workbench import workbench_text
from lessons.workbench.pictures import pictures
from lessons.workbench.readings import findings

PANEL = {"entity": "unit", "time": "time"}
CALLS = {
    **{model: ("y ~ {}", {}) for model in ("ols", "fgls", "fgls-ar1", "lad", "ml", "nls-exp")},
    **{model: ("y ~ {} + [h ~ z]", {}) for model in ("2sls", "gmm")},
    **{model: ("{}", {"order": "1", "forecast": 2}) for model in ("arma", "var")},
    **{model: ("d ~ {}", {}) for model in ("lpm", "logit", "probit")},
    **{model: ("k ~ {}", {}) for model in ("mlogit", "oprobit")},
    **{model: ("h ~ {}", {}) for model in ("tobit", "truncated")},
    **{model: ("y ~ x; d ~ {}", {}) for model in ("heckman", "heckman-ml")},
    "conditional-logit": ("chosen ~ {}", {"entity": "unit"}),
    "tobit3": ("y ~ x; h ~ {}", {}),
    **dict.fromkeys(("pooled", "between", "re", "anderson-hsiao"), ("y ~ {}", PANEL)),
    **{model: ("y ~ {}", {**PANEL, "effects": "two-way"}) for model in ("fe", "fd", "arellano-bond")},
    "panel-unit-root": ("y", {**PANEL, "method": "breitung-meyer"}),
    **{model: ("{}", {}) for model in ("histogram", "naive", "kde")},
    **{model: ("y ~ {}", {}) for model in ("nadaraya-watson", "local-linear", "ichimura", "average-derivative")},
    **{model: ("y ~ {}", {"smooth": "z", "bandwidth": "cv"}) for model in ("robinson", "kernel-fgls")},
    **{model: ("y + z + h ~ {}", {}) for model in ("md", "mimic")},
    "factor": ("y + z + h + {}", {}),
    "bounds": ("y ~ {}", {"mismeasured": "x"}),
    "known-ratio": ("y ~ {}", {"mismeasured": "x", "ratio": 2}),
    "ils": ("y ~ {} + [h ~ z + time]", {"mismeasured": "x"}),
    "auxiliary": ("y ~ {} + [h ~ z]", {}),
    **{model: ("y ~ h + {}; h ~ y + z", {}) for model in ("system-2sls", "3sls", "fiml")},
}
DAMAGE = [
    lambda v, rng: v,
    lambda v, rng: v,
    lambda v, rng: v.round(),
    lambda v, rng: 0 * v,
    lambda v, rng: 0 * v + 0.1,
    lambda v, rng: 1e20 * v,
    lambda v, rng: np.where(rng.random(len(v)) < 0.3, np.nan, v),
    lambda v, rng: np.where(np.arange(len(v)) == 0, 1e9, v),
]


def awkward_table(seed, n):
    rng = np.random.default_rng(seed)
    x, w, z, y = (DAMAGE[rng.integers(len(DAMAGE))](values, rng) for values in rng.normal(size=(4, n)))
    y = y + np.nan_to_num(x) * rng.integers(2)
    unit, time = np.divmod(np.arange(n), rng.choice([1, 2, 4, 100]))
    latent = y + rng.normal(size=n) * rng.choice([0, 1, 3])
    outcomes = {"y": y, "d": 1.0 * (latent > 0), "k": latent.round().clip(-1, 1), "h": latent.clip(min=0)}
    outcomes["chosen"] = 1.0 * (pd.Series(latent).groupby(unit).rank(method="first", ascending=False) == 1)
    return pd.DataFrame({"x": x, "w": w, "z": z, "unit": unit, "time": time, **outcomes})


def fits_exactly(report):
    return any(warning.code == "exact_fit" for warning in report.warnings)


@pytest.mark.parametrize("model", CALLS)
@settings(max_examples=25)
@given(st.integers(0, 10**6), st.sampled_from([1, 2, 4, 7, 16, 60]), st.sampled_from(["x", "x + w", "x + w - 1", "1"]))
def test_a_report_or_a_named_error(model, seed, n, terms):
    formula, options = CALLS[model]
    try:
        report = fit_model(awkward_table(seed, n), model, formula.format(terms), FitOptions(**options))
    except KeiryoError as error:
        assert all(describe(error, language) for language in LANGUAGES)
        return
    assert report.fit.ok
    assert report.fit.cov_type == "pointwise" or np.isfinite(report.fit.params).all()
    for text in map(shared_text, LANGUAGES):
        assert all(describe(warning, text.language) for warning in report.warnings)
        assert coefficient_table(report.fit, text).rows
        diagnostics = diagnostics_table({"": report}, text).rows
        assert len(diagnostics) >= len(report.tests) + len(report.statistics)
        assert diagnostics or model in ("fgls", "lad") or (model in ("ols", "2sls", "gmm") and fits_exactly(report))
        assert len(curve_table(report, text).rows) == len(report.curve_rows)
    text = workbench_text("ja")
    assert all(chart.caption for chart in pictures(report, text)) and all(
        f.reading for f in findings(report, model, text)
    )


def test_the_help_lists_every_model():
    assert set(MODELS_HELP.replace(";", ",").split(", ")) == set(MODELS)
