import numpy as np

from estimators import Equation, columns, linear_gmm, system_gmm

z1, z2, u1, e, v1, v2 = np.random.default_rng(1).normal(size=(6, 2000, 200))
u2 = 0.85 * u1 + 0.53 * e
x1, x2 = z1 + v1 + u1 / 2, z2 + v2 + u2 / 2
first = (x1 + u1, None, columns(x1), columns(z1))
second = (x2 + u2, None, columns(x2), columns(z2, z1))

joint = system_gmm({"first": Equation(*first), "second": Equation(*second)})
print(linear_gmm(*first).params[:, 0].std(), joint.params[:, 0].std())
