"""Minimum distance and MIMIC, against objectives that are written out again and given to SciPy."""

import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from estimators import EstimationError, Latent, PathModel, columns, liml, mimic, minimum_distance, path_identification

YS, XS = ["y1", "y2", "y3"], ["x1", "x2", "x3"]
FOUR = [*YS, "y4"]
EVERY = dict.fromkeys(YS, ("x4",))
MODELS = {
    "basic": PathModel.single(YS, XS),
    "separate": PathModel.single(YS, XS, EVERY),
    "overlapping": PathModel.single(YS, XS, {"y1": ["x3", "x4"], "y2": ["x3", "x4"], "y3": ["x4"]}),
    "zeros": PathModel.single(YS, XS, {"y1": ["x3", "x4"], "y2": ["x4"]}),
    "several": PathModel({"f": Latent(["x1", "x2"], FOUR), "g": Latent(["x3", "x4"], ["y4", "y3", "y2", "y1"])}),
    "simultaneous": PathModel.single(YS[:2], XS, {"y1": ["y2", "x3", "x4"], "y2": ["y1", "x5"]}),
    "feedback and zeros": PathModel.single(YS, XS, {"y1": ["y2", "x4"], "y2": ["y1", "x5"], "y3": ["x5"]}),
}
every_model = pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)


def reduced_form(model, values):
    """Π and the effect of each error on y, by solving the equations."""
    names = [*model.exogenous, *model.latents, *model.outcomes]
    paths, L, M = np.zeros((len(names), len(names))), len(model.exogenous), len(model.outcomes)
    for (source, target), value in values.items():
        paths[names.index(source), names.index(target)] = value * (source != target)
    total = np.linalg.inv(np.eye(len(names)) - paths)[:, -M:]
    return total[:L], total[L:]


def true_paths(model):
    values = {path: 0.3 + 0.7 * np.cos(2.0 * j) ** 2 for j, path in enumerate(model.paths)}
    values |= {path: 0.3 * (-1) ** j for j, path in enumerate(model.paths) if path[0] in model.outcomes}
    return values | dict.fromkeys(model.anchors, 1.0)


def draw(model, rng, n=200, stack=(), disturbed=False):
    pi, effects = reduced_form(model, true_paths(model))
    X = rng.normal(size=(*stack, n, len(pi))) + 0.5 * rng.normal(size=(*stack, n, 1))
    errors = rng.normal(size=(*stack, n, len(effects)))
    if not disturbed:
        errors[..., : len(model.latents)] = 0
        errors[..., -1] += 0.7 * errors[..., -2]
    whole = np.concatenate([X, 3 + X @ pi + errors @ effects], axis=-1)
    return dict(zip((*model.exogenous, *model.outcomes), np.moveaxis(whole, -1, 0), strict=True))


def matrices(model, data):
    X, Y = (np.column_stack([data[name] for name in names]) for names in (model.exogenous, model.outcomes))
    return X - X.mean(axis=0), Y - Y.mean(axis=0)


def scipy_optimum(objective, start, held):
    free = [path for path in start if path not in held]

    def values(theta):
        return {**start, **dict(zip(free, theta, strict=True))}

    found = optimize.minimize(lambda theta: objective(values(theta)), [start[path] for path in free], tol=1e-7)
    return values(found.x), found.fun


def spread(model, data, values):
    X, Y = matrices(model, data)
    resid = Y - X @ reduced_form(model, values)[0]
    return resid.T @ resid / len(Y)


def misfit(model, data, values, seen=None):
    effects = reduced_form(model, values)[1]
    omega = (effects.T * [values[name, name] for name in (*model.latents, *model.outcomes)]) @ effects
    seen = spread(model, data, values) if seen is None else seen
    return np.log(np.linalg.det(omega).clip(1e-300)) + abs(np.trace(np.linalg.solve(omega, seen)))


def as_values(fit):
    return dict(zip(fit.paths, fit.params, strict=True))


@every_model
def test_any_weight_reaches_the_optimum_of_a_general_optimiser(model, rng):
    data, M = draw(model, rng), len(model.outcomes)
    S = np.linalg.inv(0.6 * np.ones((M, M)) + np.diag(np.arange(1, M + 1)))
    fit = minimum_distance(model, data, weight=S)
    best, least = scipy_optimum(lambda v: np.trace(S @ spread(model, data, v)), true_paths(model), model.anchors)
    assert as_values(fit) == pytest.approx(best, abs=2e-5)
    assert np.trace(S @ fit.omega) <= least + 1e-12


@every_model
def test_iterating_the_weights_is_ml(model, rng):
    data = draw(model, rng)
    iterated, ml = (minimum_distance(model, data, weight=weight) for weight in ("iterated", "ml"))
    objective = lambda values: np.linalg.slogdet(spread(model, data, values))[1]  # noqa: E731
    assert as_values(ml) == pytest.approx(scipy_optimum(objective, true_paths(model), model.anchors)[0], abs=2e-5)
    assert iterated.params == pytest.approx(ml.params, abs=1e-6)
    X, Y = matrices(model, data)
    assert ml.loglik == pytest.approx(stats.multivariate_normal(cov=ml.omega).logpdf(Y - X @ ml.pi).sum())


@given(st.integers(0, 10**6), st.sampled_from(["basic", "separate", "overlapping"]))
def test_with_rank_one_as_the_only_restriction_gls_is_ml(seed, name):
    data = draw(MODELS[name], np.random.default_rng(seed), n=40)
    gls, *others = (minimum_distance(MODELS[name], data, weight=weight) for weight in ("gls", "iterated", "ml"))
    assert all(other.params == pytest.approx(gls.params, rel=1e-6, abs=1e-7) for other in others)


def test_two_steps_weight_by_the_residuals_of_the_first(rng):
    model = MODELS["zeros"]
    data = draw(model, rng)
    weight = np.linalg.inv(minimum_distance(model, data, weight="identity").omega)
    expected = minimum_distance(model, data, weight=weight).params
    assert minimum_distance(model, data, weight="two-step").params == pytest.approx(expected, abs=1e-6)


@given(st.integers(0, 10**6))
def test_with_two_indicators_the_ratio_of_loadings_is_liml(seed):
    model = PathModel.single(YS[:2], XS, dict.fromkeys(YS[:2], ("x4",)))
    data = draw(model, np.random.default_rng(seed), n=50)
    peer = liml(data["y1"], columns(1, data["x4"]), columns(data["y2"]), columns(*(data[x] for x in XS)))
    for fit in (minimum_distance(model, data), mimic(model, data)):
        assert fit.params[0] == pytest.approx(peer.params[-1], rel=1e-5)
        assert fit.likelihood_ratio().stat == pytest.approx(50 * np.log(peer.kappa), abs=1e-8)


@every_model
def test_the_variances_are_the_kronecker_formulas(model, rng):
    data = draw(model, rng)
    fit, X = minimum_distance(model, data, weight="identity"), matrices(model, data)[0]
    values, free = as_values(fit), [j for j, path in enumerate(fit.paths) if path not in model.anchors]

    def moved(j, step):
        return reduced_form(model, values | {fit.paths[j]: fit.params[j] + step})[0].T.ravel()

    slope = np.column_stack([(moved(j, 1e-6) - moved(j, -1e-6)) / 2e-6 for j in free])
    bread, filling, best = (
        slope.T @ np.kron(S, X.T @ X) @ slope for S in (np.eye(len(fit.omega)), fit.omega, np.linalg.inv(fit.omega))
    )
    sandwich = np.linalg.solve(bread, np.linalg.solve(bread, filling).T)
    assert fit.cov[np.ix_(free, free)] == pytest.approx(sandwich, rel=1e-6, abs=1e-10)
    assert fit.efficient_cov[np.ix_(free, free)] == pytest.approx(np.linalg.inv(best), rel=1e-6, abs=1e-10)
    assert np.linalg.eigvalsh(fit.cov - fit.efficient_cov).min() > -1e-12


def test_the_rank_test_sums_the_smaller_canonical_roots(rng):
    model = MODELS["basic"]
    data = draw(model, rng)
    X, Y = matrices(model, data)
    squares = np.linalg.svd(np.linalg.qr(X).Q.T @ np.linalg.qr(Y).Q, compute_uv=False)[1:] ** 2
    fit = minimum_distance(model, data)
    assert fit.restriction_test().df == (4,)
    assert fit.restriction_test().stat == pytest.approx(200 * np.sum(squares / (1 - squares)))
    assert fit.likelihood_ratio().stat == pytest.approx(-200 * np.log(1 - squares).sum())


def test_the_test_with_poor_weights_has_the_same_limit(rng):
    data = draw(MODELS["zeros"], rng, n=100_000)
    poor, good = (minimum_distance(MODELS["zeros"], data, weight=weight) for weight in ("identity", "gls"))
    assert poor.restriction_test().stat == pytest.approx(good.restriction_test().stat, abs=0.1)
    with pytest.raises(EstimationError, match="estimated weights"):
        poor.likelihood_ratio()


def test_each_normalisation_holds_and_leaves_the_fit_and_the_sign_alone(rng):
    model = MODELS["basic"]
    data = draw(model, rng, stack=(50,))
    anchored, causes, weights = (
        minimum_distance(model, data, normalisation=n) for n in ("loading", "causes", "weights")
    )
    index = (columns(*(data[x] for x in XS)) @ causes.params[:, 3:, None])[..., 0]
    assert index.var(axis=1) == pytest.approx(1)
    assert np.einsum("mi,mij,mj->m", weights.params[:, :3], weights.weight, weights.params[:, :3]) == pytest.approx(1)
    for fit in (causes, weights):
        assert fit.params[:, 3:, None] * fit.params[:, None, :3] == pytest.approx(anchored.pi)
        assert (fit.params[:, :3] > 0).all()


@pytest.mark.parametrize(
    ("estimator", "options"),
    [
        (minimum_distance, {"weight": "identity", "normalisation": "weights"}),
        (minimum_distance, {"normalisation": "weights"}),
        (minimum_distance, {"normalisation": "causes"}),
        (mimic, {"normalisation": "disturbance"}),
        (mimic, {"method": "factor"}),
        (mimic, {"method": "gls"}),
    ],
)
def test_robust_errors_tend_to_the_classical_ones_when_the_model_holds(estimator, options, rng):
    fit = estimator(MODELS["separate"], draw(MODELS["separate"], rng, n=100_000, disturbed=True), **options)
    assert fit.with_cov("hc0").se == pytest.approx(fit.se, rel=0.03)


@pytest.mark.parametrize("name", ["basic", "zeros", "several", "feedback and zeros"])
def test_mimic_reaches_the_optimum_of_a_general_optimiser(name, rng):
    model = MODELS[name]
    data = draw(model, rng, n=600, disturbed=True)
    fit = mimic(model, data)
    start = true_paths(model) | {(name, name): 1.0 for name in (*model.outcomes, *model.latents)}
    best, least = scipy_optimum(lambda values: misfit(model, data, values), start, model.anchors)
    assert as_values(fit) == pytest.approx(best, abs=1e-3)
    assert misfit(model, data, as_values(fit)) <= least + 1e-12


def test_the_factor_shortcut_is_spearmans_triads_and_a_regression_of_scores(rng):
    model = MODELS["basic"]
    data = draw(model, rng, disturbed=True)
    X, Y = matrices(model, data)
    V = np.cov((Y - X @ np.linalg.lstsq(X, Y)[0]).T, bias=True)
    beta, disturbance = np.array([V[0, 1] / V[1, 2], V[0, 1] / V[0, 2], 1]), V[0, 2] * V[1, 2] / V[0, 1]
    own = np.diag(V) - disturbance * beta**2
    alpha = np.linalg.lstsq(X, Y @ (beta / own) / (beta @ (beta / own)))[0]
    assert mimic(model, data, method="factor").params == pytest.approx([*beta, *alpha, *own, disturbance], rel=1e-5)


def test_the_gls_shortcut_is_minimum_distance_and_then_a_fit_of_its_residuals(rng):
    model = MODELS["basic"]
    data = draw(model, rng, disturbed=True)
    first = minimum_distance(model, data)
    start = as_values(first) | {(name, name): 1.0 for name in (*YS, "latent")}
    best, _ = scipy_optimum(lambda values: misfit(model, data, values, first.omega), start, model.paths)
    assert as_values(mimic(model, data, method="gls")) == pytest.approx(best, abs=2e-5)


def test_a_heywood_case_is_reported_and_not_hidden(rng):
    noise = rng.normal(size=(100, 3))
    white = np.linalg.qr(noise - noise.mean(axis=0)).Q * 10
    Y = white @ np.linalg.cholesky([[1, 0.8, 0.8], [0.8, 1, 0.5], [0.8, 0.5, 1]]).T
    fit = mimic(PathModel.single(YS, []), dict(zip(YS, Y.T, strict=True)))
    assert fit.params[fit.position("variance:y1")] == pytest.approx(1 - 0.8 * 0.8 / 0.5)
    assert fit.heywood and np.array(fit.names)[fit.negative].tolist() == ["variance:y1"]


def test_a_grid_of_fixed_values_profiles_the_objective(rng):
    model = MODELS["zeros"]
    data = draw(model, rng)
    free = minimum_distance(model, data)
    j = free.position("y1:x3")
    held = minimum_distance(model, data, fixed={"y1:x3": free.params[j] + free.se[j] * np.array([-1, 0, 1])})
    assert held.distance - free.distance == pytest.approx([1, 0, 1], abs=0.1)
    assert held.params[1] == pytest.approx(free.params, abs=1e-6)
    assert held.restrictions == free.restrictions + 1


@pytest.mark.parametrize("estimator", [minimum_distance, mimic])
@given(seed=st.integers(0, 10**6), power=st.integers(-6, 6))
def test_units_and_origins_do_not_matter(estimator, seed, power):
    model = MODELS["zeros"]
    data = draw(model, np.random.default_rng(seed), n=300, disturbed=True)
    moved = data | {"y1": (data["y1"] + 1000) * 10.0**power, "x2": data["x2"] / 10.0**power}
    first, second = estimator(model, data), estimator(model, moved)
    free = first.se > 0
    assert second.tvalues[free] == pytest.approx(first.tvalues[free], abs=1e-4)


@pytest.mark.parametrize("estimator", [minimum_distance, mimic])
@pytest.mark.parametrize("name", ["basic", "feedback and zeros"])
def test_a_stack_is_its_samples_and_a_bad_one_stops_no_other(estimator, name, rng):
    model = MODELS[name]
    data = draw(model, rng, stack=(2, 2), disturbed=True)
    data["y1"][0, 1, 5], data["x2"][1, 0] = np.nan, data["x1"][1, 0]
    fit = estimator(model, data, cov="hc0")
    assert fit.ok.tolist() == [[True, False], [False, True]]
    assert np.isnan(fit.params[0, 1]).all() and np.isnan(fit.se[1, 0]).all()
    alone = estimator(model, {name: values[1, 1] for name, values in data.items()}, cov="hc0")
    assert fit.params[1, 1] == pytest.approx(alone.params) and fit.se[1, 1] == pytest.approx(alone.se)


@pytest.mark.parametrize(
    ("name", "restrictions"),
    [("basic", 4), ("separate", 4), ("overlapping", 2), ("zeros", 4), ("several", 6), ("simultaneous", 1)],
)
def test_restrictions_are_counted(name, restrictions):
    verdict = path_identification(MODELS[name])
    assert (verdict.restrictions, verdict.unidentified) == (restrictions, ())


def test_a_ridge_names_its_parameters_and_their_equations():
    everywhere = PathModel.single(YS, XS, dict.fromkeys(YS, ("x3",)))
    assert path_identification(everywhere).unidentified == ("cause:x3", "y1:x3", "y2:x3", "y3:x3")
    with pytest.raises(EstimationError, match="rank condition fails in the equations for latent, y1, y2, y3"):
        minimum_distance(everywhere, {})
    with pytest.raises(EstimationError, match="order condition fails: 4 parameters, but only 3"):
        mimic(PathModel.single(YS[:2], []), {})
    unshifted = path_identification(MODELS["simultaneous"], at={("x5", "y2"): 0})
    assert unshifted.equations == ("y1",) and "y1:y2" in unshifted.unidentified


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda d: PathModel.single(YS, ["y1"]), "y1 is listed twice"),
        (lambda d: PathModel.single(["y1", "y1"], XS), "y1 is listed twice"),
        (lambda d: PathModel.single([], XS), "needs an indicator"),
        (lambda d: mimic(PathModel.single(YS, ["z"]), d), "no variable z"),
        (lambda d: mimic(MODELS["basic"], d | {"x1": d["x1"][1:]}), "x1 has shape"),
        (lambda d: mimic(MODELS["basic"], d | {"x1": 2.0}), "x1 is a linear combination of the constant"),
        (lambda d: mimic(MODELS["basic"], d | {"y2": 2 * d["y1"]}), "y2 is a linear combination of y1"),
        (lambda d: mimic(MODELS["basic"], {k: v[:6] for k, v in d.items()}), "too small"),
        (lambda d: mimic(PathModel.single(YS[:2], XS), d, method="factor"), "order condition"),
        (lambda d: mimic(MODELS["basic"], d, fixed={"loading:y3": 2}), "no coefficient loading:y3"),
        (lambda d: minimum_distance(MODELS["basic"], d, weight=np.ones((3, 3))), "positive definite"),
        (lambda d: minimum_distance(MODELS["basic"], d, weight=np.eye(2)), "shape"),
        (lambda d: minimum_distance(MODELS["basic"], d, normalisation="disturbance"), "must be one of"),
        (lambda d: minimum_distance(PathModel.single(YS, ["x1"]), d).restriction_test(), "just identified"),
    ],
)
def test_bad_input_is_named(call, words, rng):
    with pytest.raises(EstimationError, match=words):
        call(draw(MODELS["basic"], rng, disturbed=True))


@every_model
def test_strength_is_the_f_of_the_causes_in_the_anchors_regression(model, rng):
    data = draw(model, rng)
    fit = minimum_distance(model, data)
    for latent, anchor in model.anchors:
        tested = np.isin(model.exogenous, model.own_causes(latent))
        X = np.column_stack([data[name] for name in model.exogenous])
        peer = sm.OLS(data[anchor], sm.add_constant(X)).fit().f_test(np.eye(len(tested) + 1)[1:][tested])
        test = fit.strength(latent)
        assert (test.stat, *test.df) == pytest.approx((peer.fvalue, peer.df_num, peer.df_denom))
