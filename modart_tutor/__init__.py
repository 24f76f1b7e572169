"""A Jupyter tutor for the simplex method, in exact arithmetic."""

from modart_tutor.engine.solve import solve
from modart_tutor.formats.typed import parse
from modart_tutor.model.errors import ProblemError
from modart_tutor.model.problem import Problem

__all__ = ["Problem", "ProblemError", "parse", "solve"]
