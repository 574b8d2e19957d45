"""A figure as JSON for Plotly.js, which reads arrays packed in base 64."""

import base64
import math
from typing import Any

import numpy as np


def for_json(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: for_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [for_json(item) for item in value]
    if isinstance(value, np.ndarray) and value.size:
        packed = base64.b64encode(np.ascontiguousarray(value, dtype="<f4").tobytes()).decode()
        return {"dtype": "f4", "bdata": packed} | ({"shape": ",".join(map(str, value.shape))} if value.ndim > 1 else {})
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    return None if isinstance(value, float) and not math.isfinite(value) else value
