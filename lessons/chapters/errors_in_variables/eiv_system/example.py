import numpy as np

from estimators import LinearSystem, fiml, three_sls

rng = np.random.default_rng(1)
x2, x3, x4, z, epsilon, delta, u1, u2 = rng.normal(size=(8, 500))
true_x1 = 0.6 * x3 + 0.6 * z + 0.5 * epsilon
y1, y2 = np.linalg.solve([[1, 0.5], [-0.4, 1.0]], [true_x1 + 0.5 * x2 + u1, 0.6 * x3 + x4 + 0.8 * u1 + 0.6 * u2])
data = {"y1": y1, "y2": y2, "x1": true_x1 + 0.7 * delta, "x2": x2, "x3": x3, "x4": x4, "z": z}

equations = {"y1": ["y2", "x1", "x2"], "y2": ["y1", "x3", "x4"]}
system = LinearSystem(equations, ["x1", "x2", "x3", "x4", "z"], mismeasured=["x1"])
for fit in (three_sls(system, data), fiml(system, data)):
    print(fit.method, fit.params[:6].round(3), "error variance:", fit.error_variance("y1", "x1"))
