"""The Streamlit pages' components."""
