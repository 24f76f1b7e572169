import pytest
from hypothesis import given, settings
from sympy import Rational

import modart_tutor as mt
from modart_tutor.analysis.duality import complementary_slackness
from modart_tutor.model.problem import Bounds, Constraint, Problem
from modart_tutor.model.spelling import key
from modart_tutor.notation.text import plain
from tests.support import problems


def test_every_sign_and_relation_of_a_maximum():
    primal = """max 5x1 + 6x2 + x3 + 7
        x1 + 2x2 = 5; -x1 + 5x2 + x3 >= 3; 4x1 + 7x2 <= 8; x1 free; x3 <= 0"""
    expected = """min 5y1 + 3y2 + 8y3 + 7
        x1: y1 - y2 + 4y3 = 5; x2: 2y1 + 5y2 + 7y3 >= 6; x3: y2 <= 1; y1 free; y2 <= 0"""
    assert mt.dual(primal) == mt.parse(expected)


@given(problems())
def test_the_duality_theorem(problem):
    run, other = mt.solve(problem), mt.solve(mt.dual(problem))
    allowed = {
        "optimal": ["optimal"],
        "unbounded": ["infeasible"],
        "infeasible": ["unbounded", "infeasible"],
    }
    assert other.status in allowed[run.status]
    assert other.value == run.value


@given(problems())
def test_the_dual_of_the_dual_is_the_problem(problem):
    again = mt.dual(mt.dual(problem))
    assert (again.sense, again.objective) == (problem.sense, problem.objective)
    run, other = mt.solve(problem), mt.solve(again)
    assert (other.status, other.value) == (run.status, run.value)
    assert other.solution is None or problem.is_feasible(other.solution)


@given(problems())
def test_the_dual_prints_and_parses_back(problem):
    assert mt.parse(str(mt.dual(problem))) == mt.dual(problem)


@pytest.mark.parametrize(
    "names",
    [("y1", "y2"), ("x", "Y"), ("Y_1", "x1", "u1", "p1", "y1'"), ("a", "A", "max", "c1", "b: #")],
)
def test_names_cannot_collide(names):
    ones = dict.fromkeys(names, Rational(1))
    rows = (Constraint(f"{names[0]} upper limit", ones, "<=", Rational(3)),)
    problem = Problem("max", ones, rows, names, (Bounds(Rational(-1), Rational(2)),) * len(names))
    other = mt.dual(problem)
    assert len(set(map(key, other.variables)) - set(map(key, names))) == 1 + 2 * len(names)
    assert mt.parse(str(other)) == other
    assert mt.solve(other).value == 3


def test_the_dual_solution_is_the_shadow_prices():
    run = mt.solve("min 2x + 3y; x + y >= 4; x - y <= 1; y <= 9")
    prices = mt.solve(mt.dual(run.problem)).solution
    assert list(prices.values()) == list(run.certificate.multipliers.values())
    assert list(prices.values()) == [Rational(5, 2), Rational(-1, 2), 0]


@settings(max_examples=200)
@given(problems())
def test_every_pair_has_a_zero(problem):
    run = mt.solve(problem)
    if run.status == "optimal":
        _, table, _ = complementary_slackness(run.certificate)
        figures = [
            [Rational(plain(row[j].text).split()[1]) for j in (1, 3)] for row in table.rows[1:]
        ]
        assert all(left * right == 0 for left, right in figures)
        other = mt.dual(problem)
        prices = dict(zip(other.variables, (right for _, right in figures), strict=False))
        assert other.is_feasible(prices)
        assert other.value_at(prices) == run.value
