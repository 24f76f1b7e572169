import pytest
from sympy import Rational

import modart_tutor as mt
from tests.support import highs_answer


@pytest.mark.parametrize(
    ("probabilities", "profit", "acres"),
    [
        (None, 118_600, [120, 80, 300]),
        (["1/3"] * 3, 108_390, [170, 80, 250]),
        ([1 / 3] * 3, 108_390, [170, 80, 250]),
        ([0.2, 0.6, 0.2], 111_784, [120, 80, 300]),
        ({"fair": 0, "good": 0, "bad": 1}, 59_950, [100, 25, 375]),
    ],
)
def test_the_best_plans(probabilities, profit, acres):
    farm = mt.farmer(probabilities)
    assert (farm.profit, list(farm.acres.values())) == (profit, acres)
    assert highs_answer(farm.problem) == ("optimal", pytest.approx(profit))
    assert f"profit is {profit:,}." in str(farm)


def test_mean_yields_give_the_example():
    assert mt.farmer().problem == mt.example("farmer")


def test_three_kinds_of_year_give_21_variables_and_13_constraints():
    problem = mt.farmer(["1/3"] * 3).problem
    assert (len(problem.variables), len(problem.constraints)) == (21, 13)
    assert mt.parse(str(problem)) == problem


def test_table_6():
    lines = [" ".join(line.split()) for line in str(mt.farmer(["1/3"] * 3)).splitlines()]
    assert lines[-5:-2] == [
        "bad tons grown 340 192 4000",
        "probability 1/3 tons sold 140 – 4000",
        "tons bought – 48 –",
    ]


def test_beets_beyond_the_quota_are_shown_apart():
    assert "sold beyond the quota – – 1200" in " ".join(str(mt.farmer([0.2, 0.6, 0.2])).split())


def test_a_profit_that_is_rounded_says_so():
    farm = mt.farmer([1, 0, 0])
    assert farm.profit == Rational(503_000, 3)
    assert "about 167,666.67." in str(farm)


def test_other_yields_are_equally_likely():
    yields = {"wet": (3, 3.6, 24), "<b>": (0, 0, 0)}
    farm = mt.farmer(yields=yields)
    assert farm == mt.farmer([0.5, 0.5], yields)
    assert highs_answer(farm.problem)[1] == pytest.approx(float(farm.profit))
    assert "<b>" not in farm._repr_html_()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"probabilities": [0.2, 0.6, 0.3]}, "add up to 1, not 11/10"),
        ({"probabilities": [0.5, 0.5]}, "for each of 'good', 'fair' and 'bad'"),
        ({"probabilities": [2, -1, 0]}, "0 or more"),
        ({"probabilities": "100"}, "one number"),
        ({"probabilities": 1}, "one number"),
        ({"probabilities": {"good": 1}}, "one number"),
        ({"probabilities": [float("nan"), 0, 1]}, "not a finite number"),
        ({"yields": {"dry": (1, 2)}}, "The yields of 'dry'"),
        ({"yields": (2.5, 3, 20)}, "by kind of year"),
        ({"yields": {}}, "by kind of year"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(ValueError, match=message):
        mt.farmer(**arguments)


def test_probabilities_worked_out_in_floats():
    p = 0.29
    assert mt.farmer([p, 1 - 2 * p, p]).profit == mt.farmer(["0.29", "0.42", "0.29"]).profit
