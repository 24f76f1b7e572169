"""The one machine behind the solver, the tutor and the grader."""
