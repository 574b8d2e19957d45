import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from estimators import KeiryoError
from lessons.data import fit_model
from lessons.data.formula import build_design
from lessons.text import InputError, describe

rng = np.random.default_rng(0)
TABLE = pd.DataFrame({name: rng.uniform(1, 3, 60) for name in ("y", "x", "w", "z", "d")})
TABLE = TABLE.assign(g=np.tile(["a", "b", "c"], 20), h=np.repeat([1990.0, 2000.0], 30))


@pytest.mark.parametrize(
    "formula",
    [
        "y ~ x + w",
        "y ~ x*w - 1",
        "y ~ 0 + C(g) + x",
        "np.log(y) ~ I(x ** 2) + np.sqrt(w / 2 + 1) + I(-x)",
        "y ~ C(g)*x",
        "y ~ C(g)*C(h)",
        "y ~ (x + w):C(g)",
        "y ~ x + w + z - w",
        "y ~ 1",
    ],
)
def test_spans_the_same_model_as_statsmodels(formula):
    fit, peer = fit_model(TABLE, "ols", formula).fit, smf.ols(formula, TABLE).fit()
    assert_allclose(fit.fitted, peer.fittedvalues)
    assert_allclose(sorted(fit.params), sorted(peer.params))


def test_coefficients_are_named_as_written():
    design = build_design("y ~ log( x ) + I(x^2/-w) + C(h) + C(g) + x:w", TABLE)
    names = ["Intercept", "log(x)", "I(x ^ 2 / -w)", "C(h)[T.2000]", "C(g)[T.b]", "C(g)[T.c]", "x:w"]
    assert list(design.exog) == names
    assert_allclose(design.exog.iloc[:, 2], TABLE.x**2 / -TABLE.w)


@pytest.mark.parametrize(
    "name", ["inf", "class", "lambda", "None", "log", "C", "I", "f0", "v0", "所得", "ＧＤＰ", "x.1", "2020q1"]
)
def test_any_word_can_be_a_column(name):
    table = TABLE.rename(columns={"x": name})
    design = build_design(f"y ~ w + {name} + log({name})", table)
    assert_allclose(design.exog[[name, f"log({name})"]], np.c_[TABLE.x, np.log(TABLE.x)])


@pytest.mark.parametrize("name", ["GDP (bn) ~ [real]; 1", "__import__('os')", "1", "+"])
def test_backticks_make_any_text_a_name(name):
    design = build_design(f"y ~ `{name}` + I(2 * `{name}`)", TABLE.rename(columns={"x": name}))
    assert_allclose(design.exog.iloc[:, 1:], np.c_[TABLE.x, 2 * TABLE.x])


@pytest.mark.parametrize(
    "formula", ["y ~ x + [d ~ z + C(g)]", "y ~ [d ~ x + z + C(g)] + x", "y ~ 1 + [d ~ 1 + z + C(g)] + x"]
)
def test_the_bracket_holds_endogenous_regressors_and_excluded_instruments(formula):
    design = build_design(formula, TABLE)
    assert (list(design.exog), list(design.endog)) == (["Intercept", "x"], ["d"])
    assert list(design.instruments) == ["z", "C(g)[T.b]", "C(g)[T.c]"]


def test_one_mask_serves_every_variable_and_no_other():
    table = TABLE.copy()
    for row, name in enumerate(["y", "x", "d", "z", "g", "w"]):
        table.loc[row, name] = np.nan
    design = build_design("y ~ x + [d ~ z]", table, also=["g"])
    assert design.dropped == 5
    assert list(design.instruments.index) == list(design.y.index) == list(range(5, 60))


def test_python_is_never_run(tmp_path):
    mark = tmp_path / "ran"
    for code in (f"open('{mark}', 'w')", f"I(open(`{mark}`))", f"{{open('{mark}', 'w')}}", "x.__class__()", "I(x)(x)"):
        with pytest.raises(InputError):
            build_design(f"y ~ {code}", TABLE)
    assert not mark.exists()


@pytest.mark.parametrize(
    ("formula", "code"),
    [
        ("", "formula_shape"),
        ("y x", "formula_shape"),
        ("y ~", "formula_shape"),
        ("y ~ x ~ w", "formula_shape"),
        ("y ~ x +", "formula_syntax"),
        ("y ~ x w", "formula_syntax"),
        ("y ~ log()", "formula_syntax"),
        ("y ~ I(x // 2)", "formula_syntax"),
        ("y ~ log(x", "formula_brackets"),
        ("y ~ `x", "formula_character"),
        ("y ~ x^2", "formula_arithmetic"),
        ("y ~ x/w", "formula_arithmetic"),
        ("y ~ eval(x)", "formula_function"),
        ("y ~ log(C(g))", "formula_category"),
        ("y + x ~ w", "formula_outcome"),
        ("C(g) ~ w", "formula_outcome"),
        ("y ~ x; w ~ x", "formula_one_equation"),
        ("y ~ x:[d ~ z]", "formula_bracket"),
        ("y ~ [d ~ z] + [x ~ w]", "formula_bracket"),
        ("y ~ [d]", "formula_bracket"),
        ("y ~ y + x", "formula_two_roles"),
        ("y ~ d + [d ~ z]", "formula_two_roles"),
        ("y ~ xx", "unknown_column"),
        ("y ~ exp(100 * x)", "extreme_scale"),
        ("y ~ g", "text_column"),
        ("y ~ log(x - 2)", "undefined_value"),
        ("y ~ I(9 ** 9 ** 9 ** 9)", "undefined_value"),
        ("y ~ " + "(" * 30 + "x" + ")" * 30, "formula_too_deep"),
        ("y ~ " + " + ".join(["x"] * 400), "formula_too_long"),
        ("y ~ " + " * ".join(f"I(x + {j})" for j in range(40)), "too_many_columns"),
        ("y ~ C(x):C(w)", "too_many_columns"),
    ],
    ids=lambda value: value[:30],
)
def test_bad_formulas_name_their_cause(formula, code):
    with pytest.raises(InputError) as error:
        build_design(formula, TABLE)
    assert error.value.code == code


@pytest.mark.parametrize(
    "right", ["I(" + "-" * 590 + "x)", "I(" + "1^" * 290 + "x)", "+".join("x" * 298), "+" * 590 + "x"]
)
def test_the_longest_formulas_do_not_exhaust_the_stack(right):
    assert build_design(f"y ~ {right}", TABLE).exog.shape == (60, 2)


PIECES = [*"xwzdg01+-*:/^~()[];`. ", "log(", "C(", "I(", "C(g)", " + ", "**", "[d ~ z]", "1e400"]


@settings(max_examples=600)
@given(
    formula=st.lists(st.sampled_from(PIECES), max_size=9).map(lambda pieces: "y ~ " + " ".join(pieces)) | st.text(),
    model=st.sampled_from(["ols", "2sls"]),
)
def test_any_text_gives_a_fit_or_a_named_error(formula, model):
    try:
        report = fit_model(TABLE, model, formula)
    except KeiryoError as error:
        assert describe(error, "en") != describe(error, "ja")
    else:
        assert np.isfinite(report.fit.params).all()
