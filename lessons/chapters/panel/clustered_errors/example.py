import numpy as np

from estimators import columns, ols

rng = np.random.default_rng(1)
cluster = np.arange(1000) // 20
x, u = rng.normal(size=(2, 2000, 50))[..., cluster] + rng.normal(size=(2, 2000, 1000))

fit = ols(x + u, columns(1, x))
print("true SD:", fit.params[:, 1].std())
print("classical:", fit.se[:, 1].mean())
print("clustered:", fit.with_cov("cluster", clusters=cluster).se[:, 1].mean())
