import numpy as np

from estimators import PathModel, columns, mimic, ols

rng = np.random.default_rng(1)
past, money, U, V, surprise, *errors = rng.normal(size=(8, 200))
expected = 0.6 * past + 0.4 * money + 0.8 * surprise
wage, interest, survey = expected + np.array([-0.5 * U, 0.4 * V, 0 * U]) + 0.6 * np.array(errors)
data = {"past": past, "money": money, "U": U, "V": V, "wage": wage, "interest": interest, "survey": survey}

print("survey as a regressor:", ols(wage, columns(1, survey, U)).params[1])
model = PathModel.single(["wage", "interest", "survey"], ["past", "money"], {"wage": ["U"], "interest": ["V"]})
fit = mimic(model, data)
print("survey as an indicator:", fit.params[0], fit.se[0])
