import numpy as np

from estimators import Latent, PathModel, minimum_distance

rng = np.random.default_rng(1)
x = rng.normal(size=(4, 300))
x[2:] += 0.7 * x[:2]
first, second = [0.8, 0.6] @ x[:2], [1, -0.2] @ x[2:]
y = np.outer([1, 0.6, 0.3], first) + np.outer([0.3, -0.7, 1], second) + rng.normal(size=(3, 300))
data = dict(zip(["x1", "x2", "x3", "x4", "y1", "y2", "y3"], [*x, *y], strict=True))

# The last indicator that each unobservable lists is its anchor.
model = PathModel({"f": Latent(["x1", "x2"], ["y3", "y2", "y1"]), "g": Latent(["x3", "x4"], ["y1", "y2", "y3"])})
print(minimum_distance(model, data).summary())
