import numpy as np

from estimators import PathModel, minimum_distance

rng = np.random.default_rng(1)
x1, x2, x3, u1, u2, u3 = rng.normal(size=(6, 200))
latent = 0.5 * x1 + 0.3 * x2 + x3
data = {"x1": x1, "x2": x2, "x3": x3, "y1": 0.8 * latent + 0.5 * x3 + u1, "y2": 0.6 * latent + u2, "y3": latent + u3}

for direct in ({"y1": ["x3"], "y2": ["x3"]}, {"y1": ["x3"]}):
    fit = minimum_distance(PathModel.single(["y1", "y2", "y3"], ["x1", "x2", "x3"], direct), data)
    j = fit.position("loading:y2")
    print(direct, fit.params[j], fit.se[j], fit.restriction_test().summary())
