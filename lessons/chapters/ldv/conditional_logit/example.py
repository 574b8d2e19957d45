import numpy as np

from estimators import columns, conditional_logit

rng = np.random.default_rng(1)
x = rng.normal(size=(500, 3))  # 500 people; car, bus and train
choice = (x + rng.gumbel(size=x.shape)).argmax(axis=1)

person, mode = np.divmod(np.arange(x.size), 3)  # a row for each person and mode
y, X = choice[person] == mode, columns(mode == 1, mode == 2, x.ravel())
fit = conditional_logit(y, X, person, names=["bus", "train", "x"])
print(fit.summary())

left = mode < 2  # the shares of car and bus if the train closes
print(fit.probabilities(X[left], person[left]).reshape(-1, 2).mean(axis=0))
