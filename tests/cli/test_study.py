import json
import signal
import subprocess
import sys
import time
from pathlib import Path

import pandas as pd
import pytest

EXAMPLES = Path(__file__).parents[2] / "docs/examples"
OWN = EXAMPLES / "trimmed_mean.py"
OUTPUTS = ("results.csv", "draws.csv", "test-draws.csv", "table.tex", "report.html", "study.toml")


def test_the_documented_study_writes_every_export_and_its_own_copy_of_the_file_resumes_it(keiryo, tmp_path):
    status, out, err = keiryo("study", str(EXAMPLES / "weak.toml"), "--out", str(tmp_path), "--dry-run")
    assert (status, out, list(tmp_path.iterdir())) == (0, "", []) and "Cells: 8" in err and "16,000 in all" in err
    status, out, _ = keiryo("study", str(EXAMPLES / "weak.toml"), "--out", str(tmp_path))
    assert status == 0 and "LIML†" in out and all((tmp_path / name).stat().st_size for name in OUTPUTS)

    status, out, err = keiryo("study", str(tmp_path / "study.toml"), "--out", str(tmp_path), "--json", "--no-draws")
    assert status == 0 and "8 of 8 parts are already done" in err
    assert [row["value"] for row in json.loads(out)] == pytest.approx(
        pd.read_csv(tmp_path / "results.csv").value.tolist()
    )


def test_a_killed_run_on_two_workers_is_finished_by_one_with_the_same_result(keiryo, own_files, tmp_path):
    file, stopped, whole = tmp_path / "own.toml", tmp_path / "stopped", tmp_path / "whole"
    file.write_text(f'format = 1\nexperiment = "trimmed-mean"\nreps = 2000\n[grid]\nn = {list(range(40, 120, 2))}')
    arguments = ["--experiment", str(OWN), "study", str(file), "--out"]
    command = [sys.executable, "-m", "lessons.cli", *arguments, stopped, "--workers", "2"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        while process.poll() is None and len(list(stopped.glob("parts/*.npz"))) < 4:
            time.sleep(0.002)
        process.kill()
        # The pipe closes only when the workers have gone too.
        assert process.communicate(timeout=60)[0] == b"" and process.returncode == -signal.SIGKILL

    status, _, err = keiryo(*arguments, str(stopped))
    assert status == 0 and "Resuming" in err
    assert keiryo(*arguments, str(whole))[0] == 0
    assert all((stopped / name).read_bytes() == (whole / name).read_bytes() for name in OUTPUTS)


def test_results_of_an_edited_file_are_not_mixed_in(keiryo, own_files, tmp_path):
    file, source = tmp_path / "own.toml", tmp_path / "own.py"
    file.write_text('format = 1\nexperiment = "trimmed-mean"\nreps = 10')
    for cut, expected in (("10", 0), ("5", 2)):
        source.write_text(OWN.read_text().replace("s.n // 10", f"s.n // {cut}"))
        own_files(source)
        status, _, err = keiryo("study", str(file), "--out", str(tmp_path / "out"))
        assert status == expected
    assert "another version of the experiment's Python file" in err


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["{dir}/absent.toml", "--out", "{dir}/out"], "Cannot read"),
        ([str(OWN), "--out", "{dir}/out"], "not valid TOML"),
        ([str(EXAMPLES / "weak.toml"), "--out", str(OWN)], "Cannot write"),
        ([str(EXAMPLES / "weak.toml"), "--out", "{dir}/out", "--workers", "0"], "workers = 0 is out of range"),
        (["a.toml", "--out", "{dir}/out", "--workers", "2", "--scheduler", "x"], "not allowed with"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(keiryo, tmp_path, arguments, words):
    status, out, err = keiryo("study", *(argument.format(dir=tmp_path) for argument in arguments))
    assert (status, out, list(tmp_path.iterdir())) == (2, "", []) and words in err


def test_without_dask_the_extra_is_named(keiryo, monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "distributed", None)
    status, _, err = keiryo("study", str(EXAMPLES / "weak.toml"), "--out", str(tmp_path), "--scheduler", "127.0.0.1:1")
    assert status == 2 and "[dask]" in err


def test_exercises_never_replace_what_may_have_been_handed_out(keiryo, tmp_path):
    (tmp_path / "ids.txt").write_bytes("山田\r\n24E002\r\n".encode("cp932"))
    arguments = ["exercises", "tobit", "--students", str(tmp_path / "ids.txt"), "--out", str(tmp_path), "--set", "n=40"]
    assert keiryo(*arguments)[0] == keiryo(*arguments)[0] == 0
    handed_out = (tmp_path / "data/山田.csv").read_bytes()
    assert len(handed_out.splitlines()) == 41 and set(pd.read_csv(tmp_path / "answers.csv").student) == {
        "山田",
        "24E002",
    }
    status, _, err = keiryo(*arguments, "--seed", "2")
    assert status == 2 and "would be overwritten" in err and (tmp_path / "data/山田.csv").read_bytes() == handed_out
