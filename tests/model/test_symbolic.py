"""Problems from SymPy expressions."""

import pytest
from sympy import Eq, Symbol, pi
from sympy.abc import x, y

from modart_tutor.formats.typed import parse
from modart_tutor.model.errors import ProblemError
from modart_tutor.model.problem import Problem


@pytest.mark.parametrize(
    ("constraints", "text"),
    [
        ([2 * (x + y) <= 4 - y, Eq(x, 0.1 * y)], "2x + 3y <= 4; x = 0.1y"),
        ([x >= -3, y <= 0, x <= 5], "x >= -3; y <= 0; x <= 5"),
        ([x >= 0, y >= 2], "x >= 0; y >= 2"),
        (x + y > 1, "x + y > 1"),
    ],
)
def test_it_agrees_with_typed_text(constraints, text):
    assert Problem.from_sympy(x / 3 + y + 7, constraints, "max") == parse(f"max x/3+y+7; {text}")


def test_a_symbol_can_carry_its_sign():
    u = Symbol("u", nonnegative=True)
    assert Problem.from_sympy(u + y, [u >= 0], free=[y]) == parse("min u + y; u >= 0; y free")


@pytest.mark.parametrize(
    ("constraint", "words"),
    [
        (x * y <= 1, "not linear"),
        (pi * x <= 1, "rational"),
        (x + y == 1, "Eq"),
        ("x <= 1", "parse"),
        (x >= 0, r"free=\[y\]"),
    ],
)
def test_faults_are_named(constraint, words):
    with pytest.raises(ProblemError, match=words):
        Problem.from_sympy(x + y, [constraint])
