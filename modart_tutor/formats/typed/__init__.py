"""A linear program as people type or paste it."""

import re
from fractions import Fraction

from sympy import Rational

from modart_tutor.model.errors import ProblemError
from modart_tutor.model.problem import Bounds, Constraint, Problem
from modart_tutor.model.spelling import natural_order, spelled

_TERM = re.compile(r"\s*([+-]?)\s*([\d./]*)\s*\*?\s*([^\W\d]\w*)?\s*")


def _sum(text, line):
    terms, at = {}, 0
    while at < len(text):
        match = _TERM.match(text, at)
        if not (match[2] or match[3]) or (at and not match[1]):
            raise ProblemError("This cannot be read.", line, text, at)
        name = spelled(match[3] or "")
        terms[name] = terms.get(name, 0) + Rational(Fraction(match[1] + (match[2] or "1")))
        at = match.end()
    return terms


def parse(text: str, relax: bool = False) -> Problem:
    """The problem that a text states."""
    sense, objective, rows, bounds, seen, title = None, {}, [], {}, [], ""
    for n, line in enumerate(text.splitlines(), 1):
        for part in re.split(r";|subject to|s\.t\.", line.partition("#")[0]):
            if not (part := part.strip()):
                continue
            if match := re.fullmatch(r"(?i)(m[ai][xn])\w*:?\s+(?:\w+\s*=)?(.*)", part):
                sense, objective = match[1].lower(), _sum(match[2], n)
                seen += objective
            elif match := re.fullmatch(r"([^\W\d][\w, ]*?) *(>= *0|<= *0|free)", part):
                limit = {">": Bounds(), "<": Bounds(None, Rational(0)), "f": Bounds(None)}
                bounds |= dict.fromkeys(re.findall(r"\w+", match[1]), limit[match[2][0]])
            elif match := re.fullmatch(r"(?:(.*):)?(.*?)(<=|>=|=)(.*)", part):
                terms = _sum(match[2], n)
                for name, value in _sum(match[4], n).items():
                    terms[name] = terms.get(name, 0) - value
                rhs = -terms.pop("", Rational(0))
                seen += terms
                terms = {name: value for name, value in terms.items() if value}
                rows.append(Constraint(match[1] or f"c{len(rows) + 1}", terms, match[3], rhs))
            elif sense or rows:
                raise ProblemError("This cannot be read.", n, line)
            else:
                title = part
    if not sense:
        raise ProblemError("Say whether to min or max.")
    constant = objective.pop("", Rational(0))
    names = natural_order(filter(None, [*seen, *bounds]))
    limits = tuple(bounds.get(name, Bounds()) for name in names)
    objective = {name: value for name, value in objective.items() if value}
    return Problem(sense, objective, tuple(rows), names, limits, constant, title)


def as_problem(problem: Problem | str) -> Problem:
    """A problem, whether it is given as one or as its text."""
    if isinstance(problem, Problem):
        return problem
    if isinstance(problem, str):
        return parse(problem)
    raise TypeError(
        f"Give a Problem or its text, such as 'max x + y; x + 2y <= 4', "
        f"not {type(problem).__name__}. A file is opened with read(path)."
    )
