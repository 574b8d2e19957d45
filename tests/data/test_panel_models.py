import numpy as np
import pandas as pd
import pytest

from estimators import KeiryoError
from lessons.data import FitOptions, example_table, fit_model

FORMULA = "lwage ~ expersq + married + union"
MODELS = ["pooled", "between", "fe", "fd", "re", "anderson-hsiao", "arellano-bond"]


@pytest.fixture
def wages():
    return example_table("wagepan").copy()


def fitted(table, model, formula=FORMULA, **options):
    return fit_model(table, model, formula, FitOptions(**{"entity": "nr", "time": "year", **options}))


def codes(report):
    return [warning.code for warning in report.warnings]


@pytest.mark.parametrize(
    ("model", "params", "se"),
    [
        (
            "fe",
            [0.003699092212855, 0.1073428625059, 0.08276249391849],
            [0.0001891114531317, 0.01819628763278, 0.0197695007789],
        ),
        (
            "re",
            [1.405208142354, 0.003191720187532, 0.1315551568383, 0.1034507638807],
            [0.01926796966103, 0.0001813368367034, 0.01688174923305, 0.01848597134069],
        ),
    ],
)
def test_agreement_with_r_plm(wages, model, params, se):
    fit = fitted(wages, model).fit
    assert [*fit.params, *fit.se] == pytest.approx(params + se, rel=1e-9)


def test_two_step_arellano_bond_agrees_with_pydynpd(wages):
    report = fitted(wages, "arellano-bond", "lwage ~ union", method="two-step")
    assert [*report.fit.params, *report.fit.se] == pytest.approx(
        [-0.0351701, 0.5109960, 0.0340732, 0.0853295], abs=5e-8
    )
    assert float(report.tests["hansen_j"].stat) == pytest.approx(150.167, abs=5e-4)
    assert [float(report.tests[f"autocorrelation:{lag}"].stat) for lag in (1, 2)] == pytest.approx(
        [-6.64, 3.48], abs=5e-3
    )


@pytest.mark.parametrize("model", MODELS)
def test_one_mask_serves_every_column_and_neither_order_nor_labels_matter(wages, model):
    holed, rows = wages.assign(town=wages.nr // 100), wages.index[[3, 50, 300, 700, 1200]]
    for row, name in zip(rows, ["lwage", "union", "nr", "year", "town"], strict=True):
        holed[name] = holed[name].mask(holed.index == row)
    options = {"cluster": "town"} if model in MODELS[:5] else {}
    dropped = rows if options else rows[:4]
    expected = fitted(holed.drop(dropped), model, **options).fit
    holed["nr"] = holed.nr.map(lambda number: f"人{number}", na_action="ignore")
    report = fitted(holed.sample(frac=1, random_state=0), model, **options)
    assert report.design.dropped == len(dropped)
    assert [*report.fit.params, *report.fit.se] == pytest.approx([*expected.params, *expected.se], rel=1e-7)


def test_no_difference_spans_a_year_that_is_missing_for_everyone(wages):
    report = fitted(wages[wages.year != 1983], "fd")
    assert (report.fit.nobs, codes(report)) == (545 * 5, ["panel_gaps"])
    with pytest.raises(KeiryoError, match="2 consecutive periods"):
        fitted(wages.assign(lwage=wages.lwage.where(wages.year % 2 == 0)), "fd")
    assert fitted(wages[wages.year % 2 == 0], "fd").fit.nobs == 545 * 3


def test_a_negative_hausman_statistic_is_kept_explained_and_points_to_mundlak():
    rng, (nr, year) = np.random.default_rng(0), np.divmod(np.arange(500), 5)
    effect, x = rng.normal(size=100)[nr], rng.normal(size=500)
    x += 0.3 * effect
    table = pd.DataFrame({"nr": nr, "year": year, "x": x, "y": x + 4 * effect + rng.normal(size=500)})
    report = fitted(table, "re", "y ~ x", cov="cluster")
    assert report.tests["hausman"].stat < 0 and report.tests["mundlak"].p < 0.001
    assert codes(report) == ["negative_hausman"] and "Mundlak" in str(report.warnings[0])


def test_a_negative_variance_component_is_flagged(wages):
    wages["lwage"] -= wages.groupby("nr").lwage.transform("mean")
    report = fitted(wages, "re")
    assert "negative_component" in codes(report)
    assert report.statistics["sigma2_u"] == report.statistics["theta"] == 0


def test_classical_errors_that_clustering_would_widen_draw_a_warning(wages):
    assert codes(fitted(wages, "pooled")) == ["needs_clustering"]
    assert fitted(wages, "pooled", cov="robust").fit.se == pytest.approx(
        fit_model(wages, "ols", FORMULA, FitOptions(cluster="nr")).fit.se
    )


def test_two_way_effects_are_year_dummies(wages):
    assert fitted(wages, "fe", effects="two-way").fit.se == pytest.approx(
        fitted(wages, "fe", FORMULA + " + C(year)").fit.se[:3]
    )


@pytest.mark.parametrize("method", ["harris-tzavalis", "breitung-meyer"])
def test_the_unit_root_test_tells_a_walk_from_noise(wages, method):
    wages["noise"] = np.random.default_rng(0).normal(size=len(wages))
    wages["walk"] = wages.groupby("nr").noise.cumsum()
    noise, walk = (
        fitted(wages, "panel-unit-root", name, method=method).tests["unit_root"] for name in ("noise", "walk")
    )
    assert noise.p < 1e-9 and abs(walk.stat) < 4.5


@pytest.mark.parametrize(
    ("model", "formula", "options", "words"),
    [
        ("fe", "lwage ~ educ + union + black", {}, "absorb educ, black"),
        ("fe", "lwage ~ exper + union", {"effects": "two-way"}, "absorb exper"),
        ("fe", FORMULA, {"time": "union"}, "Unit 13 has more than one row for time 0; row 3"),
        ("fe", "log(educ) ~ union", {}, "all of the outcome"),
        ("fd", "log(educ) ~ union", {}, "all of the outcome"),
        ("fe", FORMULA, {"entity": None}, "needs --entity"),
        ("fd", FORMULA, {"time": None}, "needs --time"),
        ("fe", FORMULA, {"cov": "hc3"}, "classical, cluster"),
        ("re", FORMULA, {"effects": "two-way"}, "does not take --effects"),
        ("arellano-bond", FORMULA, {"cov": "classical"}, "does not take --cov classical"),
        ("arellano-bond", FORMULA, {"max_lag": 1}, "from 2"),
        ("panel-unit-root", "lwage + hours", {}, "one variable"),
    ],
)
def test_refusals(wages, model, formula, options, words):
    with pytest.raises(KeiryoError, match=words):
        fitted(wages.set_axis(range(1, len(wages) + 1)), model, formula, **options)
