"""Thin ipywidgets views of a lesson or a run."""
