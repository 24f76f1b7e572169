"""A problem as its author wrote it, and its standard form with the way back."""
