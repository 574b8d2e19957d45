import graphlib

import pytest

from lessons.course.links import LINK, failures
from lessons.course.theorems import theorems
from lessons.text import LANGUAGES
from lessons.text.catalog import PLACEHOLDER
from tests.course.markup import THEOREMS

# The ids are part of shared links.
STATED_IN = {
    "lln-clt": "convergence lln clt",
    "sampling-distribution": "iterated-expectations",
    "slutsky": "slutsky",
    "ols-sampling": "ols-unbiased s2-unbiased ols-normal",
    "gauss-markov": "gauss-markov",
    "ols-ml-nls": "ols-ml",
    "ols-tests": "exact-tests asymptotic-tests",
    "ols-consistency": "ols-consistent ols-asymptotic",
    "delta-method": "delta-method",
    "heteroskedasticity": "gls",
    "iv-sampling": "iv-asymptotic",
    "wu-hausman": "wu-hausman",
    "stationarity": "stationarity ergodicity",
    "linear-filters": "mean-square-filter linear-process filtering",
    "arma-explorer": "lag-operator ar-representation arma-representation",
    "long-run-variance": "cesaro-kronecker dependent-lln linear-clt gordin-clt martingale-clt",
    "ar-estimators": "ar-ols sample-autocovariances",
    "ma-estimators": "ma-moments",
    "arma-iv": "arma-iv",
    "gmm-weighting": "optimal-weights",
    "uniform-convergence": "extremum-compact extremum-concave uniform-lln m-consistent",
    "sandwich": "extremum-asymptotic plug-in m-asymptotic",
    "efficient-gmm": "gmm-consistent gmm-asymptotic",
    "wald-lm-lr": "gmm-wald gmm-lm",
    "j-test": "j-test",
    "binary-choice": "ml-consistent ml-asymptotic binary-asymptotic",
    "truncation": "truncated-mean",
    "fixed-effects": "fe-asymptotic",
    "random-effects": "re-asymptotic",
    "kde-bandwidth": "kernel-limit kde-mse kde-asymptotic",
    "latent-identification": "rank-one",
    "latent-basic": "md-consistent md-asymptotic md-efficient",
    "latent-exogenous": "overlapping-regressors",
    "latent-multiple": "blockwise-rank",
    "eiv-identification": "eiv-order-rank",
}
DEFINITIONS = {"convergence", "stationarity"}
MAY_BE_QUOTED = {"clt", "ergodicity", "gordin-clt", "martingale-clt", "uniform-lln"}


def test_the_course_has_its_fixed_theorems():
    expected = {name: lesson for lesson, names in STATED_IN.items() for name in names.split()}
    assert {name: theorem.lesson.id for name, theorem in theorems().items()} == expected


def test_no_proof_depends_on_itself():
    uses = {name: theorem.uses for name, theorem in theorems().items()}
    assert set(graphlib.TopologicalSorter(uses).static_order()) == uses.keys()


@pytest.mark.parametrize("theorem", THEOREMS.values(), ids=THEOREMS)
def test_a_theorem_has_its_parts(theorem):
    for language in LANGUAGES:
        words = theorem.text(language)
        assert words.assumptions and words.statement and words.meaning
        assert not PLACEHOLDER.search("".join(words.parts.values()))
        assert all(item.text for item in (*words.assumptions, *words.proof))
        if theorem.id not in DEFINITIONS:
            assert len(words.proof) >= 2 or (theorem.id in MAY_BE_QUOTED and words.intuition)
            assert any(target.startswith("claim:") for _, target in LINK.findall(words.checks))
        assert all(place.claim for item in words.assumptions for place in failures(item.text))
