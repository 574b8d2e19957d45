import io

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf

from lessons.chapters import experiments, find_experiment
from lessons.data import FitOptions, fit_model
from lessons.studies.exercises import exercise_files, read_students
from lessons.text import InputError

HIDDEN = {"shock", "shocks", "true_x", "u", "v", "latent", "effect", "mean", "permanent", "go", "stay", "seed", "coin"}


def made(name, students=("s1",), seed=5, **changes):
    experiment = find_experiment(name)
    named = exercise_files(experiment, experiment.defaults.changed(changes), students, seed)
    return {name: pd.read_csv(io.BytesIO(content)) for name, content in named if name.endswith(".csv")}


@pytest.mark.parametrize("name", experiments())
def test_every_experiment_gives_different_data_without_its_secrets(name):
    tables = made(name, ["s1", "s2"])
    first, second, answers = tables["data/s1.csv"], tables["data/s2.csv"], tables["answers.csv"]
    assert len(first) >= experiments()[name].defaults.n and not first.equals(second)
    assert not any(column in HIDDEN or "*" in column for column in first)
    estimated = answers.query("student == 's1'").dropna(subset="parameter")
    assert set(zip(estimated.method, estimated.parameter, strict=True)) == set(
        experiments()[name].theory(experiments()[name].defaults)
    )


@pytest.mark.parametrize(
    ("name", "changes", "method", "model", "formula", "term", "options"),
    [
        ("heteroskedasticity", {}, "hc3", "ols", "y ~ x", "x", {"cov": "hc3"}),
        ("weak-instruments", {}, "liml", "liml", "y ~ [x ~ z1 + z2 + z3 + z4]", "x", {}),
        ("wu-hausman", {"exogenous": 2}, "iv", "2sls", "y ~ w1 + w2 + [x ~ z]", "x", {}),
        ("simultaneity", {}, "2sls", "2sls", "consumption ~ [income ~ investment + government]", "income", {}),
        ("tobit", {}, "ml", "tobit", "y ~ x", "x", {}),
        ("binary-choice", {}, "probit", "probit", "y ~ x", "x", {}),
        ("fixed-effects", {"missing": 0.4}, "fe", "fe", "y ~ x", "x", {"entity": "unit", "time": "period"}),
        ("auxiliary-equation", {}, "2sls", "2sls", "y ~ 0 + [x ~ z1 + z2 + z3]", "x", {}),
    ],
)
def test_a_student_who_fits_the_file_gets_the_answer_sheet(name, changes, method, model, formula, term, options):
    tables = made(name, **changes)
    fit = fit_model(tables["data/s1.csv"], model, formula, FitOptions(**options)).fit
    answer = tables["answers.csv"].query("method == @method").iloc[0]
    assert [answer.estimate, answer.se] == pytest.approx([fit.params[fit.position(term)], fit.se[fit.position(term)]])


def test_an_unselected_outcome_is_missing_and_a_test_can_be_checked_by_another_package():
    table = made("sample-selection")["data/s1.csv"]
    assert np.array_equal(table.y.isna(), table.seen == 0) and 0 < table.seen.mean() < 1
    tables = made("ols-tests")
    fit = smf.ols("y ~ x1 + x2 + x3 + x4", tables["data/s1.csv"]).fit()
    answer = tables["answers.csv"].query("method == 'f'").iloc[0]
    assert [answer.statistic, answer.p] == pytest.approx([fit.fvalue, fit.f_pvalue])


def test_a_sample_depends_on_the_id_and_the_seed_and_not_on_the_list():
    alone = made("endogeneity", ["B07"])["data/B07.csv"]
    assert alone.equals(made("endogeneity", ["late", "b07"])["data/b07.csv"])
    assert not alone.equals(made("endogeneity", ["B07"], seed=6)["data/B07.csv"])


def test_lists_as_people_type_them():
    assert read_students(" ２４Ｅ００１ \r\n\n007\n山田\na.b@c.example\n") == ["24E001", "007", "山田", "a.b@c.example"]


@pytest.mark.parametrize(
    ("listing", "words"),
    [
        *((f"a\n{bad}", "Line 2") for bad in ("../b", "b/c", "=1+1", "-b", "b,c", "CON", "nul.x", "b" * 61)),
        ("a\n\nA", "Line 3: the id A is listed twice"),
        (" \n", "has 0 student ids"),
        ("\n".join(map(str, range(501))), "has 501"),
    ],
    ids=lambda value: value[:12],
)
def test_a_bad_list_names_the_line(listing, words):
    with pytest.raises(InputError, match=words):
        read_students(listing)
