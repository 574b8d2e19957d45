"""Figures from other software, on Wooldridge's data."""

import pytest

from lessons.data import FitOptions, example_table, fit_model

MROZ = "lwage ~ exper + expersq + [educ ~ motheduc + fatheduc]"

# Each row: data, formula, options, n, then (coefficient, standard error). From R's lm and sandwich.
OLS_CASES = [
    (
        "wage1",
        "lwage ~ educ + exper + tenure",
        FitOptions("classical"),
        526,
        {
            "Intercept": (0.2843595410813, 0.1041903792484),
            "educ": (0.09202898843384, 0.007329923364384),
            "exper": (0.004121109094829, 0.001723277221978),
            "tenure": (0.0220672179331, 0.003093649228956),
        },
    ),
    (
        "hprice1",
        "price ~ lotsize + sqrft + bdrms",
        FitOptions("hc3"),
        88,
        {
            "Intercept": (-21.770308148072, 41.032694332619),
            "lotsize": (0.002067706605896, 0.007148463569721),
            "sqrft": (0.1227781851595, 0.04073254246134),
            "bdrms": (13.852521744286, 11.561790095493),
        },
    ),
    (
        "intdef",
        "i3 ~ inf + rec + out",
        FitOptions("hac", lags=2),
        56,
        {
            "Intercept": (-13.885191284974, 3.262448537723),
            "inf": (0.5204566039442, 0.080287521644),
            "rec": (0.3023287180735, 0.2142126299335),
            "out": (0.5814743621048, 0.1269088526919),
        },
    ),
    (
        "wagepan",
        "lwage ~ educ + exper + union",
        FitOptions("cluster", cluster="nr"),
        4360,
        {
            "Intercept": (-0.03078183499553, 0.1126461190097),
            "educ": (0.1079962765959, 0.008676605146356),
            "exper": (0.05614460602517, 0.003744244440179),
            "union": (0.1777426568168, 0.02820273812186),
        },
    ),
]


@pytest.mark.parametrize(("data", "formula", "options", "n", "expected"), OLS_CASES)
def test_ols_agrees_with_r(data, formula, options, n, expected):
    fit = fit_model(example_table(data), "ols", formula, options).fit
    assert (fit.nobs, fit.names) == (n, tuple(expected))
    assert list(fit.params) == pytest.approx([b for b, _ in expected.values()], rel=1e-9)
    assert list(fit.se) == pytest.approx([se for _, se in expected.values()], rel=1e-9)


def test_2sls_agrees_with_r_aer_ivreg():
    report = fit_model(example_table("mroz"), "2sls", MROZ)
    assert (report.fit.nobs, report.design.dropped) == (428, 325)
    assert list(report.fit.params) == pytest.approx(
        [0.04810030693217, 0.04417039294876, -0.0008989695881555, 0.06139662866015], rel=1e-9
    )
    assert list(report.fit.se) == pytest.approx(
        [0.4003280776041, 0.01343247552944, 0.0004016856118762, 0.0314366956447], rel=1e-9
    )
    statistics = [report.tests[name].stat for name in ("first_stage_f", "wu_hausman", "sargan")]
    assert statistics == pytest.approx([55.400300427777, 2.792591958909, 0.3780713419638], rel=1e-9)


def test_robust_errors_bring_hansens_j_as_in_linearmodels():
    tests = fit_model(example_table("mroz"), "2sls", MROZ, FitOptions("hc0")).tests
    assert "sargan" not in tests
    assert tests["hansen_j"].stat == pytest.approx(0.44346113684610106, rel=1e-9)


def test_liml_agrees_with_gretl():
    assert list(fit_model(example_table("mroz"), "liml", MROZ).fit.params) == pytest.approx(
        [0.0505367470034, 0.0441815203866, -0.000899344692279, 0.061199654778], rel=1e-9
    )
