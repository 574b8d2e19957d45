import numpy as np

from estimators import Latent, PathModel, factor_analysis, mimic

rng = np.random.default_rng(1)
x = rng.normal(size=(4, 400))
factors = np.array([[0.7, 0.5, 0, 0], [0, 0, 0.7, 0.5]]) @ x + rng.normal(size=(2, 400))
loadings = np.array([[0.9, 0.8, 0.7, 0, 0, 0], [0.4, 0.25, 0.5, 0.7, 0.8, 0.9]]).T
y = loadings @ factors + 0.6 * rng.normal(size=(6, 400))
xs, ys = ["x1", "x2", "x3", "x4"], ["y1", "y2", "y3", "y4", "y5", "y6"]

model = PathModel({"f": Latent(xs[:2], ys[::-1]), "g": Latent(xs[2:], ys)})
fit = mimic(model, dict(zip(xs + ys, [*x, *y], strict=True)), normalisation="disturbance")
print("y1 on the second factor:", fit.params[fit.path("g", "y1")])
print("varimax:", factor_analysis(y.T, 2, standardised=False).loadings[0])
