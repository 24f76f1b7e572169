import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sympy import Matrix, Rational

import modart_tutor as mt
from tests.support import highs_answer

A = [[1, 1, 1], [2, 1, 0]]


@pytest.mark.parametrize("kind", [list, np.array, Matrix])
def test_a_solution_is_found_in_phase_one_alone(kind):
    run = mt.nonnegative_solution(kind(A), kind([2, 4]))
    assert (run.solution, run.t) == ({"x1": 2, "x2": 0, "x3": 0}, 1)
    assert {event.phase for event in run.events} == {"I"}


def test_the_equations_of_example_4_1_have_none():
    run = mt.nonnegative_solution(A, [2, 7])
    assert (run.status, run.t) == ("infeasible", Rational(1, 4))
    assert run.certificate.multipliers == {"c1": -2, "c2": 1}


@given(st.lists(st.lists(st.integers(-3, 3), min_size=4, max_size=4), min_size=1, max_size=4))
def test_every_system_gets_a_solution_or_a_proof(rows):
    run = mt.nonnegative_solution([row[:-1] for row in rows], [row[-1] for row in rows])
    assert run.status == highs_answer(run.problem)[0]
    assert run.certificate.verify()


def test_it_can_be_a_lesson():
    run = mt.nonnegative_solution(A, [2, 3])
    lesson = mt.Lesson(run)
    for pivot in run.pivots:
        assert lesson.enter(pivot.entering).ok
        assert lesson.leave(pivot.leaving).ok
    assert lesson.declare("optimal").ok


@pytest.mark.parametrize(
    ("matrix", "b", "message"),
    [
        ([[1, 2], [3]], [1, 2], "rows of equal length"),
        ([1, 2], [1], "list of rows"),
        ([[]], [1], "list of rows"),
        (None, [1], "list of rows"),
        (A, [1], "A has length 2 and b has length 1"),
        ([[1, "x"]], [1], r"A\[0\]\[1\] cannot be used"),
    ],
)
def test_bad_input(matrix, b, message):
    with pytest.raises(mt.ProblemError, match=message):
        mt.nonnegative_solution(matrix, b)


def test_a_solution_needs_no_optimal_z_row():
    run = mt.nonnegative_solution([[0, 1, 1], [0, 0, 1]], [1, 1])
    assert run.certificate.verify()
    assert "not the only one" in " ".join(str(run).split())
    assert "Shadow" not in str(run)
