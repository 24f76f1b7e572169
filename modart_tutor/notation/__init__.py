"""Numbers, names and tables as text, HTML and LaTeX. Knows no linear programming."""
