from estimators import LinearSystem, identification

equations = {"y1": ["y2", "x1", "x2"], "y2": ["y1", "x2", "x3", "x4", "x5"]}
for marked in (["x1"], ["x1", "x2"], ["x3"]):
    system = LinearSystem(equations, ["x1", "x2", "x3", "x4", "x5"], mismeasured=marked)
    for name, verdict in identification(system).items():
        print(marked, name, verdict.status, verdict.failure or "")
