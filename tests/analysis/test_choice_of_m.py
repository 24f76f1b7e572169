from dataclasses import replace

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from sympy import Interval, Rational, S, oo

import modart_tutor as mt
from tests.support import problems

EVERY_M = Interval.open(0, oo)
SOME_M = st.sampled_from([Rational(1, 7), Rational(1), Rational(5), Rational(300)])


def enough(problem, M, rule="dantzig"):
    return all(event.phase != "I" for event in mt.solve(problem, M=M, rule=rule).events)


def around(allowed):
    """Values of M just inside and just outside each finite end."""
    return [
        end * Rational(k, 1000) for end in allowed.boundary if 0 < end < oo for k in (999, 1001)
    ]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("farmer", Interval.open(0, Rational(118600, 169))),
        ("diet", S.EmptySet),
        ("ubi-3.1", EVERY_M),
        ("redundant-row", Interval.open(24, oo)),
        ("t-falls-back", Interval.open(0, 2)),
        ("no-artificials", EVERY_M),
        ("ubi-4.3", EVERY_M),
        ("ubi-5.1", S.EmptySet),
        ("infeasible-at-start", EVERY_M),
    ],
)
def test_the_examples(name, expected):
    problem = mt.example(name)
    assert mt.phase0_range(problem) == expected
    for M in [Rational(1, 10), 1, 1000, *around(expected)]:
        assert enough(problem, M) == (M in expected)


def test_a_constant_and_the_sense_change_nothing():
    texts = ["min x; 4x >= 12", "min x + 100; 4x >= 12", "max 7 - x; 4x >= 12"]
    assert {mt.phase0_range(text) for text in texts} == {Interval.open(4, oo)}


def test_constraints_that_can_never_be_missed():
    assert mt.phase0_range("min -9x; x - y = 0; y - x = 0; x <= 5") == EVERY_M


def test_an_unbounded_problem_has_no_range_unless_it_has_no_t():
    with pytest.raises(ValueError, match="unbounded"):
        mt.phase0_range(mt.example("ubi-4.2"))
    assert mt.phase0_range("max x; x - y <= 1") == EVERY_M


@settings(max_examples=150)
@given(problems(constraints=(1, 4)), SOME_M, st.sampled_from(["dantzig", "bland"]))
def test_real_runs_agree_on_both_sides_of_the_boundary(problem, M, rule):
    assume(mt.solve(problem).status != "unbounded")
    allowed = mt.phase0_range(problem)
    for value in [M, *around(allowed)]:
        if value in allowed:
            assert enough(problem, value, rule)
        elif enough(problem, value, rule):
            # Only a tie is left to the rule, and dividing the objective by a hair breaks it.
            nudged = {name: c * Rational(999_999, 10**6) for name, c in problem.objective.items()}
            assert value in mt.phase0_range(replace(problem, objective=nudged))


def test_rescale_the_diet():
    scaled = mt.rescale(mt.example("diet"))
    assert scaled.objective == {"x1": Rational(1, 4), "x2": Rational(1, 6)}
    assert "divided by 12" in scaled.notes[-1]
    assert "above 11" in scaled.notes[-1]
    assert "divided by 2," in mt.rescale(mt.example("diet"), M=20).notes[-1]


@pytest.mark.parametrize("name", ["ubi-3.1", "no-artificials", "ubi-4.3"])
def test_rescale_leaves_alone_what_needs_no_phase_one(name):
    scaled = mt.rescale(mt.example(name))
    assert scaled == mt.example(name)
    assert "unchanged" in scaled.notes[-1]


@pytest.mark.parametrize(("name", "why"), [("ubi-5.1", "infeasible"), ("ubi-4.2", "unbounded")])
def test_rescale_needs_an_optimum(name, why):
    with pytest.raises(ValueError, match=f"This problem is {why}"):
        mt.rescale(mt.example(name))


def test_rescale_checks_m():
    with pytest.raises(ValueError, match="M must be a number above 0"):
        mt.rescale("min x; x >= 1", M=0)


@settings(max_examples=80)
@given(problems(constraints=(1, 3)), SOME_M)
def test_after_rescaling_phase_0_finds_the_same_optimum(problem, M):
    value = mt.solve(problem).value
    assume(value is not None)
    scaled = mt.rescale(problem, M)
    assert enough(scaled, M)
    assert problem.value_at(mt.solve(scaled, M=M).solution) == value
    factor = int(scaled.notes[-1].split()[5].rstrip(","))
    assert mt.solve(scaled).value * factor == value
