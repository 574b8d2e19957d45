"""The yardstick for `response`: a slider and two small charts, and nothing else."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

st.title("Bare")
slope = st.slider("Slope", 0, 20, 10)
x, noise = np.random.default_rng(1).normal(size=(2, 100))
left, right = st.columns(2)
left.plotly_chart(go.Figure(go.Scatter(x=x, y=slope * x + noise, mode="markers")), height=372)
right.plotly_chart(go.Figure(go.Histogram(x=slope * x + noise)), height=372)
