from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Rational

import modart_tutor as mt
from modart_tutor.model.problem import Constraint
from tests.support import highs_answer, problems

BAKERY = "max 4 x + 3 y; oven: 2 x + y <= 10; labour: x + 3 y <= 15; least: x + y >= 1"


@pytest.mark.parametrize("method", ["modart", "two-phase", "big-m"])
def test_shadow_prices_are_the_change_in_the_value(method):
    run = mt.solve(BAKERY, method)
    prices = run.certificate.multipliers
    assert prices == {"oven": Rational(9, 5), "labour": Rational(2, 5), "least": 0}
    assert mt.solve(BAKERY.replace("10", "11")).value - run.value == prices["oven"]


def test_multipliers_add_up_to_a_contradiction():
    proof = mt.solve("min x; low: x + y >= 3; high: 2 x + 2 y <= 4").certificate
    assert proof.multipliers == {"low": 2, "high": -1}
    assert "0 >= 2, which is false" in " ".join(str(proof).split())


@pytest.mark.parametrize(
    ("text", "forgery"),
    [
        (BAKERY, {"point": {"x": 0, "y": 5}}),
        (BAKERY, {"point": {"x": 6, "y": 0}}),
        (BAKERY, {"multipliers": {"oven": Rational(12, 5), "labour": 0, "least": 0}}),
        (BAKERY, {"multipliers": {"oven": 1}}),
        ("min x; a: x >= 3; b: x <= 2", {"multipliers": {"a": 1, "b": 0}}),
        ("min x; a: x >= 3; b: x <= 2", {"multipliers": {"a": 0, "b": 0}}),
        ("min x; a: x >= 3; b: x <= 2", {"multipliers": {"a": -1, "b": 1}}),
        ("max x; x - y <= 1", {"direction": {"x": 1, "y": 0}}),
        ("max x; x - y <= 1", {"direction": {"x": 0, "y": 1}}),
        ("max x; x - y <= 1", {"point": {"x": 5, "y": 0}}),
        ("max x - 2 y; x - y >= 1", {"direction": {"x": 0, "y": -1}}),
    ],
)
def test_a_forged_certificate_fails(text, forgery):
    proof = mt.solve(text).certificate
    assert proof.verify()
    assert not replace(proof, **forgery).verify()


@settings(max_examples=200)
@given(problems(), st.sampled_from(["modart", "two-phase", "big-m"]))
def test_other_optima_are_reported_exactly_when_they_exist(problem, method):
    run = mt.solve(problem, method)
    if run.other_optimum:
        assert run.other_optimum != run.solution
        assert problem.is_feasible(run.other_optimum)
        assert problem.value_at(run.other_optimum) == run.value
    elif run.status == "optimal":
        best = Constraint("best", problem.objective, "=", run.value - problem.constant)
        face = replace(problem, constraints=(*problem.constraints, best), constant=Rational(0))
        for name, value in run.solution.items():
            for sense in ("min", "max"):
                extreme = highs_answer(replace(face, sense=sense, objective={name: Rational(1)}))
                assert extreme == ("optimal", pytest.approx(float(value), abs=1e-6))
