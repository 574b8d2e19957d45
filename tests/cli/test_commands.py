import json
import socket
import subprocess
import sys
from dataclasses import replace

import pytest
import statsmodels.formula.api as smf

from lessons.chapters import find_experiment
from lessons.cli import verification
from lessons.data import example_table

MROZ = ["fit", "wooldridge:mroz", "2sls", "lwage ~ exper + expersq + [educ ~ motheduc + fatheduc]"]


def test_list(keiryo, as_json):
    entry = next(entry for entry in as_json("list") if entry["id"] == "measurement-error")
    assert (entry["chapter"], entry["title"]) == (2, "Measurement error")
    assert {"n", "beta", "var_x", "var_v"} <= entry["controls"].keys()
    assert "測定誤差" in keiryo("list", "--lang", "ja")[1]


def test_simulate_shows_attenuation(as_json):
    settings = [word for pair in ("beta=2", "var_x=3", "var_v=1", "n=500") for word in ("--set", pair)]
    result = as_json("simulate", "measurement-error", *settings, "--reps", "1000", "--seed", "7")
    rows = {row["estimator"]: row for row in result["rows"]}
    assert (rows["ols"]["parameter"], rows["ols"]["truth"], rows["ols"]["failed"]) == ("beta", 2, 0)
    assert rows["ols"]["bias"] == pytest.approx(-0.5, abs=4.5 * rows["ols"]["bias_mcse"])
    assert rows["ols"]["rmse"] ** 2 == pytest.approx(rows["ols"]["bias"] ** 2 + 0.999 * rows["ols"]["sd"] ** 2)
    assert rows["iv"]["median"] == pytest.approx(2, abs=4.5 * rows["iv"]["median_mcse"])
    assert not rows["iv"]["has_moments"]
    assert result["claims"][0]["expected"] == 1.5
    assert all(claim["holds"] for claim in result["claims"])
    assert {claim["large_n"] for claim in result["approximations"]} == {3000}


def test_a_missing_number_is_null(as_json):
    assert as_json("simulate", "ols-sampling", "--reps", "50")["rows"][1]["coverage"] is None


def test_workers_change_nothing():
    command = [sys.executable, "-m", "lessons.cli", "simulate", "weak-instruments", "--reps", "600", "--json"]
    one, two = (subprocess.run([*command, "--workers", w], capture_output=True, check=True) for w in "12")
    assert one.stdout == two.stdout
    assert {test["test"] for test in json.loads(one.stdout)["tests"]} >= {"wald", "anderson_rubin"}


@pytest.mark.parametrize(("language", "words"), [("en", "Median bias"), ("ja", "中央値のバイアス")])
def test_simulate_prints_tables(keiryo, language, words):
    assert words in keiryo("simulate", "weak-instruments", "--reps", "100", "--lang", language)[1]


def test_verify_exits_one_when_a_claim_fails(keiryo, monkeypatch):
    assert keiryo("verify", "endogeneity", "--seed", "3")[0] == 0
    experiment = find_experiment("endogeneity")
    wrong = replace(experiment.claims[0], expect=experiment.claims[0].mistake)
    monkeypatch.setattr(verification, "find_experiment", lambda name: replace(experiment, claims=(wrong,)))
    status, out, _ = keiryo("verify", "endogeneity")
    assert status == 1
    assert "FAIL endogeneity" in out


def test_fit(keiryo, as_json):
    result = as_json(*MROZ)
    assert (round(result["params"]["educ"], 4), round(result["se"]["educ"], 4)) == (0.0614, 0.0314)
    assert (result["nobs"], result["dropped"], result["loglik"], result["converged"]) == (428, 325, None, True)
    assert (result["tests"]["first_stage_f"]["df"], result["tests"]["sargan"]["df"]) == ([2, 423], 1)
    assert "lwage: 325" in result["warnings"][0]
    assert "F(2, 423) = 55.40" in keiryo(*MROZ)[1]


def test_fit_a_series_with_forecasts(keiryo, as_json):
    command = ("fit", "wooldridge:phillips", "arma", "cinf", "--order", "2,1", "--forecast", "3", "--time", "year")
    result = as_json(*command)
    params, first = result["params"], result["forecast"][0]
    assert params["intercept"] == pytest.approx(params["mean"] * (1 - params["ar1"] - params["ar2"]))
    assert result["aic"] == pytest.approx(-2 * result["loglik"] + 2 * 5)
    assert (result["nobs"], result["dropped"], result["tests"]["ljung_box"]["df"], len(result["forecast"])) == (
        55,
        1,
        7,
        3,
    )
    assert first["upper"] - first["mean"] == pytest.approx(1.96 * result["sigma2"] ** 0.5, rel=1e-3)
    assert "先頭から 1 行" in keiryo(*command, "--lang", "ja")[1]


def test_fit_reports_marginal_effects_curves_and_panel_tests(keiryo, as_json):
    works = "inlf ~ nwifeinc + educ + exper + expersq + age + kidslt6 + kidsge6"
    effects = as_json("fit", "wooldridge:mroz", "probit", works)["marginal_effects"]["params"]
    expected = smf.probit(works, example_table("mroz")).fit(disp=0).get_margeff().margeff
    assert list(effects.values()) == pytest.approx(expected, rel=1e-5)
    smooth = ("fit", "wooldridge:hprice2", "local-linear", "lprice ~ rooms", "--bandwidth", "0.4", "--at", "6,99")
    curve = as_json(*smooth)
    assert curve["bandwidth"] == {"rooms": 0.4}
    assert [(row["at"], row["estimate"] is None) for row in curve["curve"]] == [
        ({"rooms": 6}, False),
        ({"rooms": 99}, True),
    ]
    assert "rooms のバンド幅" in keiryo(*smooth, "--lang", "ja")[1]
    dynamic = as_json(
        "fit", "wooldridge:wagepan", "arellano-bond", "lwage ~ 1", "--entity", "nr", "--time", "year", "--collapse"
    )
    assert (dynamic["instruments"], dynamic["tests"]["hansen_j"]["df"], dynamic["nobs"]) == (6, 5, 545 * 6)


def test_fit_on_a_csv_file(as_json, tmp_path):
    path = tmp_path / "家計.csv"
    path.write_text("消費,所得\n1,0\n2,1\n6,2\n,3\n", encoding="utf-8")
    result = as_json("fit", str(path), "ols", "消費 ~ 所得")
    assert result["params"] == pytest.approx({"Intercept": 0.5, "所得": 2.5})
    assert result["dropped"] == 1


def test_fit_states_how_it_read_and_takes_overrides(keiryo, as_json, tmp_path):
    path = tmp_path / "table.txt"
    path.write_text("Title\ny;x\n1.000;0\n2.000;1\n6.000;2\n-99;3\n", encoding="utf-16")
    status, _, message = keiryo("fit", str(path), "ols", "y ~ x")
    assert status == 2 and "--decimal" in message
    result = as_json("fit", str(path), "ols", "y ~ x", "--decimal", "comma", "--missing=-99")
    assert result["params"]["x"] == pytest.approx(2500)
    assert (result["reading"]["encoding"], result["reading"]["header_row"]) == ("utf-16", 2)
    assert "row 1" in result["reading"]["notes"][0]


def test_fit_with_a_bootstrap(keiryo, as_json):
    found = as_json(*MROZ, "--bootstrap", "20")["bootstrap"]
    assert found["resamples"] == 20 and found["lower"]["educ"] < 0.0614 < found["upper"]["educ"]
    assert "20 resamples of the rows" in keiryo(*MROZ, "--bootstrap", "20")[1]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["simulate", "weak-instrument"], "Try: weak-instruments"),
        (["simulate", "mroz"], "no experiment mroz"),
        (["verify", "ols-sampling", "nothing"], "no experiment nothing"),
        (["simulate", "two-stage", "--set", "rho=3"], "rho = 3 is out of range"),
        (["simulate", "two-stage", "--set", "rho=3", "--lang", "ja"], "範囲外"),
        (["simulate", "two-stage", "--set", "n=2"], "too small"),
        (["simulate", "two-stage", "--set", "rho"], "NAME=VALUE"),
        (["simulate", "two-stage", "--reps", "many"], "--reps"),
        (["simulate", "two-stage", "--reps", "1" + "0" * 12], "1,000,000"),
        (["simulate", "two-stage", "--workers", "0"], "workers"),
        (["verify", "--seed", "-1"], "seed"),
        (["fit", "wooldridge:mroz", "ols", "lwage ~ edu"], "no column edu. The table has: educ"),
        (["fit", "missing.csv", "ols", "y ~ x"], "Cannot read missing.csv"),
        (["--port", "70000"], "port"),
        (["teach"], "invalid choice"),
    ],
)
def test_bad_input_exits_two_with_one_line(keiryo, arguments, words):
    status, out, err = keiryo(*arguments)
    assert (status, out, len(err.splitlines())) == (2, "", 1)
    assert words in err


def test_a_port_in_use_is_named(keiryo):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, _, err = keiryo("--port", str(taken.getsockname()[1]))
    assert status == 2
    assert "Cannot listen on 127.0.0.1" in err
