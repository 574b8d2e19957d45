import numpy as np
from scipy.signal import lfilter

from estimators import columns, iv, ols

rng = np.random.default_rng(1)
x, shocks = rng.normal(size=(2, 2000, 200))
y = lfilter([1], [1, -0.4], x + lfilter([0.8], [1, -0.6], shocks))

plain = ols(y[:, 1:], columns(1, x[:, 1:], y[:, :-1]))
instrumented = iv(y[:, 1:], columns(1, x[:, 1:]), columns(y[:, :-1]), columns(x[:, :-1]))
print(np.median(plain.params[:, 2]), np.median(instrumented.params[:, 2]))
