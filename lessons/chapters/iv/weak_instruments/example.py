import numpy as np

from estimators import anderson_rubin, columns, first_stage_f, liml, t_test, tsls

rng = np.random.default_rng(1)
Z, (v, e) = rng.normal(size=(200, 4)), rng.normal(size=(2, 2000, 200))
x = 0.2 * Z[:, 0] + v
data = 1 + x + 0.8 * v + 0.6 * e, np.ones((200, 1)), columns(x), Z

fit = tsls(*data)
print("mean F ", first_stage_f(fit).stat.mean())
print("medians", np.median(fit.params[:, 1]), np.median(liml(*data).params[:, 1]))
print("size   ", np.mean(t_test(fit, 1, 1).p < 0.05), np.mean(anderson_rubin(fit, 1).p < 0.05))
