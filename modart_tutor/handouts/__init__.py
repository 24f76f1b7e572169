"""Files to hand out: LaTeX, HTML, pictures, notebooks and reports."""
