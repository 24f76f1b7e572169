"""A Jupyter tutor for the simplex method."""
