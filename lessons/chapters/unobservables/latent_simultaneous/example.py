import numpy as np

from estimators import PathModel, minimum_distance, path_identification

rng = np.random.default_rng(1)
x1, x2, x3, x4, x5, u1, u2 = rng.normal(size=(7, 300))
latent = 0.4 * x1 + 0.7 * x2 + 0.5 * x3
y1, y2 = np.linalg.solve([[1, 0.5], [-0.4, 1.0]], [0.7 * latent + 0.4 * x3 + 0.8 * x4 + u1, latent + 0.8 * x5 + u2])
data = {"x1": x1, "x2": x2, "x3": x3, "x4": x4, "x5": x5, "y1": y1, "y2": y2}

model = PathModel.single(["y1", "y2"], ["x1", "x2", "x3"], {"y1": ["y2", "x3", "x4"], "y2": ["y1", "x5"]})
print(minimum_distance(model, data).summary())
print(path_identification(model, at={("x5", "y2"): 0}).failure)
