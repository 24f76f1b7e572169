from dataclasses import replace

import pytest
from hypothesis import assume, given, settings
from sympy import Rational

import modart_tutor as mt
from modart_tutor.analysis import answers
from modart_tutor.model.problem import Bounds, Constraint
from modart_tutor.model.standard import standardise
from tests.support import highs_answer, problems

ADVERTISING = """max x1
budget: 5 x1 + 3 x2 <= 31
men: 14 x1 + 6 x2 >= 80
pensioners: 20 x1 + 10 x2 >= 120
women: 10 x1 + 8 x2 >= 70"""


def can_hold(problem, rows):
    return mt.solve(replace(problem, objective={}, constraints=tuple(rows))).status == "optimal"


def said(diagnosis):
    return " ".join(str(diagnosis).split())


@pytest.mark.parametrize("M", [1, 20, "1/3"])
def test_advertising(M):
    found = mt.diagnose(ADVERTISING, M)
    assert found.point == {"x1": 5, "x2": 2}
    assert found.shortfalls == {"women": 4}
    assert found.conflict in [("budget", "men", "women"), ("budget", "pensioners", "women")]
    assert found.repairs == {"budget": Rational(95, 3), "women": 66}
    assert "misses women by 4" in said(found)
    assert "not the only conflict" in said(found)
    assert "would have to break budget, or leave" in said(found)


@pytest.mark.parametrize("text", ["min x; x >= 1", "max x; x >= 1"])
def test_a_feasible_problem_has_nothing_to_diagnose(text):
    with pytest.raises(ValueError, match="has feasible points"):
        mt.diagnose(text)


def test_a_run_that_stops_at_the_start():
    found = mt.diagnose("min x1 + x2; -x1 - 2 x2 >= 2; x1 + x2 <= 5")
    assert (found.point, found.shortfalls) == ({"x1": 0, "x2": 0}, {"c1": 2})
    assert (found.conflict, found.repairs) == (("c1",), {"c1": 0})
    assert "c1 cannot hold, even by itself" in said(found)
    assert "not the only conflict" not in said(found)


def test_equations_are_mended_in_either_direction():
    found = mt.diagnose("min x; x + y = 2; -2x - y = -7")
    assert found.repairs == {"c1": Rational(7, 2), "c2": -4}
    assert "c1 too high, or make the left side of c2 too low" in said(found)


def test_two_separate_conflicts_have_no_single_repair():
    found = mt.diagnose("min x; x >= 2; x <= 1; y >= 2; y <= 1")
    assert found.conflict in [("c1", "c2"), ("c3", "c4")]
    assert found.repairs == {}
    assert "two or more must move" in said(found)


def test_crossed_limits_are_the_whole_conflict():
    crossed = (Bounds(Rational(3), Rational(1)),)
    found = mt.diagnose(replace(mt.parse("min x; x >= 5; x <= 4"), bounds=crossed))
    assert (found.conflict, found.repairs) == ((), {})
    assert "The lower limit of x is above its upper" in said(found)


def test_a_row_with_no_variable():
    empty = Constraint("empty", {}, ">=", Rational(2))
    found = mt.diagnose(replace(mt.parse("min x; x <= 1"), constraints=(empty,)))
    assert (found.conflict, found.repairs) == (("empty",), {"empty": 0})


def test_an_interrupted_solve_is_not_taken_for_an_answer():
    with pytest.raises(KeyboardInterrupt):
        answers.finished(mt.solve(ADVERTISING, max_pivots=1))


@settings(max_examples=100)
@given(problems(constraints=(1, 5)))
def test_the_conflict_is_minimal_and_the_repairs_are_nearest(problem):
    assume(mt.solve(problem).status == "infeasible")
    found = mt.diagnose(problem)
    conflict = [row for row in problem.constraints if row.name in found.conflict]
    assert not can_hold(problem, conflict)
    assert all(can_hold(problem, set(conflict) - {row}) for row in conflict)
    for row in problem.constraints:
        others = [other for other in problem.constraints if other is not row]
        assert can_hold(problem, others) == (row.name in found.repairs)
        if (rhs := found.repairs.get(row.name)) is not None:
            assert can_hold(problem, [*others, replace(row, rhs=rhs)])
            assert not can_hold(problem, [*others, replace(row, rhs=rhs + (row.rhs - rhs) / 1000)])
    assert "The conflict" in found._repr_html_()


@settings(max_examples=60)
@given(problems(constraints=(1, 5)))
def test_the_shortfall_is_least_in_the_sense_claimed(problem):
    assume(mt.solve(problem).status == "infeasible")
    found = mt.diagnose(problem)
    assume(found.conflict)
    gaps = {f"gap {row.name}": Rational(1) for row in problem.constraints}
    elastic = tuple(
        replace(row, terms={**row.terms, gap: Rational(form.sign * form.needs_artificial)})
        for row, form, gap in zip(
            problem.constraints, standardise(problem).rows, gaps, strict=False
        )
    )
    bounds = problem.bounds + (Bounds(),) * len(gaps)
    _, least = highs_answer(mt.Problem("min", gaps, elastic, (*problem.variables, *gaps), bounds))
    assert float(sum(found.shortfalls.values())) == pytest.approx(least)
