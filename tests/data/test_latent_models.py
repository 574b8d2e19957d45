"""Path, factor and system models on real data. Figures are from R 4.2: lavaan 0.6.14, systemfit and factanal."""

import numpy as np
import pytest

from estimators import KeiryoError
from lessons.data import FitOptions, example_table, fit_model

ABILITY = "IQ + KWW + educ ~ meduc + feduc + sibs"
LABOUR = "hours ~ lwage + educ + age + kidslt6 + nwifeinc; lwage ~ hours + educ + exper + expersq"
SEVEN = "IQ + KWW + educ + exper + age + tenure + lwage"


def fit(data, model, formula, **options):
    return fit_model(example_table(data), model, formula, FitOptions(**options))


def agrees(report, expected, rel):
    found = report.fit
    for name, figures in expected.items():
        assert (found.params[found.position(name)], found.se[found.position(name)]) == pytest.approx(figures, rel=rel)


def codes(report):
    return {warning.code for warning in report.warnings}


# For each parameter: the estimate, its classical error and its robust one.
MIMIC = {
    "loading:IQ": (6.34336495, 0.436758409, 0.433167331),
    "loading:KWW": (2.55322817, 0.206017290, 0.199509681),
    "cause:meduc": (0.13254747, 0.027989831, 0.026841014),
    "cause:feduc": (0.17031279, 0.023926793, 0.022983343),
    "cause:sibs": (-0.15513264, 0.029603870, 0.026613462),
    "variance:educ": (2.18760866, 0.196632224, 0.189798085),
    "variance:IQ": (104.89387384, 8.531758775, 8.755230539),
    "variance:KWW": (40.57598427, 2.482184552, 2.287142983),
    "variance:latent": (1.82163586, 0.202839160, 0.192471354),
}


@pytest.mark.parametrize(("cov", "column"), [("classical", 1), ("hc0", 2)])
def test_mimic_agrees_with_lavaan(cov, column):
    report = fit("wage2", "mimic", ABILITY, cov=cov)
    agrees(report, {name: (figures[0], figures[column]) for name, figures in MIMIC.items()}, 1e-5)
    assert (report.tests["lr"].stat, report.statistics["loglik"]) == pytest.approx((20.09909199, -6747.37142982))
    assert np.isnan(report.fit.pvalues[report.fit.position("loading:educ")])


@pytest.mark.parametrize("weight", ["gls", "iterated", "ml"])
def test_minimum_distance_agrees_with_lavaan(weight):
    report = fit("wage2", "md", ABILITY, weight=weight)
    expected = {"loading:IQ": (6.01672941, 0.495035395), "cause:sibs": (-0.15210306, 0.030447740)}
    agrees(report, expected, 1e-5)
    assert (report.tests["lr"].stat, *report.tests["lr"].df) == pytest.approx((18.54647596, 4))


def test_direct_effects_agree_with_lavaan():
    report = fit("wage2", "mimic", f"lwage + {ABILITY}; lwage ~ educ + exper + tenure; educ ~ exper")
    expected = {"loading:lwage": (0.1290381314, 0.0209499289), "educ:exper": (-0.1786738384, 0.0142957392)}
    agrees(report, expected, 1e-5)
    assert (report.tests["lr"].stat, *report.tests["lr"].df) == pytest.approx((64.42051282, 15))


def test_two_unobservables_agree_with_lavaan_and_show_their_heywood_case():
    formula = "IQ + educ + KWW ~ meduc + feduc + sibs; hours + educ + lwage ~ urban + married + tenure"
    report = fit("wage2", "mimic", formula, disturbances="correlated")
    expected = {
        "loading:latent1:IQ": (2.458659203, 0.2084857762),
        "covariance:latent1:latent2": (0.536674329, 0.0811907926),
    }
    agrees(report, expected, 1e-4)
    assert report.tests["lr"].stat == pytest.approx(134.9234099)
    assert report.statistics["heywood"] == 1 and "heywood" in codes(report)


def test_factor_analysis_agrees_with_factanal():
    table = example_table("wage2").dropna(subset=["meduc", "feduc"])
    one, two, three = (fit_model(table, "factor", SEVEN, FitOptions(factors=count)) for count in (1, 2, 3))
    own = [0.5863778353, 0.4828260273, 0.2982540280, 0.3232563331, 0.4122397650, 0.8373782315, 0.7820499955]
    assert two.fit.uniqueness == pytest.approx(own, rel=1e-6)
    assert two.fit.loadings[[0, 3]].ravel() == pytest.approx(
        [0.638848558, -0.074126139, -0.327684664, 0.754563733], abs=1e-3
    )
    assert [r.tests["lr"].stat for r in (one, two, three)] == pytest.approx([672.3596301, 81.87134124, 7.461134872])
    assert "heywood_floor" in codes(three) - codes(two)


def test_2sls_and_3sls_agree_with_systemfit():
    by_equation = {"hours:lwage": (1639.555626, 467.2656214), "lwage:hours": (1.259001863e-4, 2.531190141e-4)}
    agrees(fit("mroz", "system-2sls", LABOUR), by_equation, 1e-8)
    jointly = {"hours:lwage": (1781.81690686477, 436.790063578357), "lwage:educ": (0.1127410616333, 0.01527883643709)}
    agrees(fit("mroz", "3sls", LABOUR), jointly, 1e-9)
    agrees(fit("mroz", "3sls", LABOUR, instruments="educ,age,kidslt6,nwifeinc,exper,expersq"), jointly, 1e-9)


def test_fiml_agrees_with_lavaan():
    report = fit("mroz", "fiml", LABOUR)
    expected = {
        "hours:lwage": (1862.50261481, 506.4025784),
        "lwage:hours": (0.24827967535e-3, 0.2676362297e-3),
        "lwage:educ": (0.11405527329, 0.0159733746),
    }
    agrees(report, expected, 1e-5)
    assert report.tests["lr"].stat == pytest.approx(3.881979449)
    # lavaan had hours in thousands.
    assert report.statistics["loglik"] + 428 * np.log(1000) == pytest.approx(-899.825352879)


def test_the_identified_equation_is_fitted_and_the_other_is_explained():
    report = fit("mroz", "system-2sls", LABOUR, mismeasured="age + nwifeinc")
    assert {label: verdict.status for label, verdict in report.identification.items()} == {
        "hours": "order",
        "lwage": "over",
    }
    assert all(name.startswith("lwage:") for name in report.fit.names)
    assert "Equation hours fails the order condition" in str(report.warnings[0])


def test_the_auxiliary_equation_is_liml_and_indirect_least_squares_is_iv():
    formula = "lwage ~ educ + [IQ ~ KWW + sibs]"
    assert fit("wage2", "auxiliary", formula).fit.params[:3] == pytest.approx(fit("wage2", "liml", formula).fit.params)
    indirect = fit("wage2", "ils", "lwage ~ educ + [IQ ~ KWW]", mismeasured="IQ").fit
    assert indirect.params[:3] == pytest.approx(fit("wage2", "iv", "lwage ~ educ + [IQ ~ KWW]").fit.params)
    assert indirect.names[3] == "error_variance:IQ"


def test_the_bounds_differ_by_r_squared():
    bounds, plain = (fit("consump", model, "gc ~ gy").statistics for model in ("bounds", "ols"))
    assert bounds["lower_bound:gy"] / bounds["upper_bound:gy"] == pytest.approx(plain["r2"])


@pytest.mark.parametrize(
    ("model", "formula", "options", "words"),
    [
        ("md", "IQ ~ meduc", {}, "md"),
        ("md", "IQ + KWW ~ meduc; IQ ~ meduc", {}, "order condition"),
        ("md", ABILITY, {"weight": "1,2;2,1"}, r"\(\.\.\., 3, 3\)"),
        ("md", "IQ + KWW ~ meduc", {"weight": "1,2;2,1"}, "positive definite"),
        ("md", ABILITY, {"weight": "1,x"}, "1,x"),
        ("md", ABILITY, {"normalisation": "disturbance"}, "loading, causes, weights"),
        ("mimic", "IQ + KWW + educ ~ log(IQ)", {}, r"log\(IQ\)"),
        ("mimic", "IQ + KWW ~ 1", {}, "order condition"),
        ("factor", "IQ + KWW", {}, "too few covariances"),
        ("bounds", "lwage ~ IQ + educ", {}, "--mismeasured"),
        ("known-ratio", "lwage ~ IQ", {}, "--ratio"),
        ("3sls", "lwage ~ hours + educ; hours ~ lwage + educ + age", {}, "Equation hours fails the order"),
        ("fiml", "lwage ~ [educ ~ sibs]", {}, "educ"),
        ("3sls", "lwage ~ educ", {"mismeasured": "IQ"}, "IQ"),
        ("gmm", "lwage ~ [educ ~ sibs]", {"weight": "best"}, "2sls, identity"),
    ],
)
def test_bad_input_names_its_cause(model, formula, options, words):
    with pytest.raises(KeiryoError, match=words):
        fit("wage2", model, formula, **options)
