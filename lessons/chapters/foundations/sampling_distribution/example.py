import numpy as np

rng = np.random.default_rng(1)
y = 20 + 5 * rng.normal(size=(2000, 25))  # 2,000 samples of 25 wages, one in each row
ybar = y.mean(axis=1)

for name, estimate in {"sample mean": ybar, "shrunk mean": 0.5 * ybar + 0.5 * 18}.items():
    error = estimate - 20
    print(name, "bias", error.mean(), "SD", estimate.std(ddof=1), "RMSE", np.sqrt(np.mean(error**2)))
