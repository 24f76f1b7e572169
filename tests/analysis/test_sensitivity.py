import random
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Rational, oo

import modart_tutor as mt
from modart_tutor.model.problem import Bounds, Constraint, Problem, dot
from tests.support import highs_model, problems

WYNDOR = "max 3x1 + 5x2; one: x1 <= 4; two: 2x2 <= 12; three: 3x1 + 2x2 <= 18"
TINY, FAR = Rational(1, 10**9), Rational(10**9)
METHODS = [("modart", None), ("modart", 50), ("two-phase", None), ("big-m", None), ("big-m", 3)]


def value_with_rhs(problem, name, rhs):
    rows = tuple(replace(row, rhs=rhs) if row.name == name else row for row in problem.constraints)
    return mt.solve(replace(problem, constraints=rows), "two-phase").value


def check_by_solving_again(run):
    problem, report = run.problem, mt.sensitivity(run)
    for name, line in report.constraints.items():
        for way, end, price in ((1, line.high, line.price_above), (-1, line.low, line.price_below)):

            def holds(rhs, name=name, line=line):
                foretold = run.value + line.shadow_price * (rhs - line.rhs)
                return value_with_rhs(problem, name, rhs) == foretold

            assert holds(way * FAR) if end.is_infinite else holds(end) > holds(end + way * TINY)
            nearby = value_with_rhs(problem, name, line.rhs + way * TINY)
            assert price == (None if nearby is None else (nearby - run.value) / (way * TINY))
        warned = any(text.startswith(f"{name}:") for text in report.warnings)
        assert warned == (line.price_above != line.price_below or line.price_above is None)
    for name, line in report.variables.items():
        for way, end in ((1, line.high), (-1, line.low)):

            def stays(cost, name=name):
                changed = replace(problem, objective={**problem.objective, name: cost})
                return mt.solve(changed, "two-phase").value == changed.value_at(run.solution)

            assert stays(way * FAR) if end.is_infinite else stays(end) > stays(end + way * TINY)


def solvable(seed, size, spread):
    """A problem built round a point and prices. A small spread makes it degenerate."""
    draw = random.Random(seed)
    names = tuple(f"x{j + 1}" for j in range(size))

    def some(low=0):
        return Rational(draw.randint(low * spread, spread))

    point = {x: some(-1) for x in names}
    rows, costs, bounds = [], dict.fromkeys(names, 0), []
    for i in range(size):
        terms = {x: a for x in names if (a := some(-1))}
        relation, way = draw.choice([("<=", 1), (">=", -1)] * 2 + [("=", 0)])
        rows.append(Constraint(f"c{i + 1}", terms, relation, dot(terms, point) + way * some()))
        price = way * some() if way else some(-1)
        costs = {x: cost + price * terms.get(x, 0) for x, cost in costs.items()}
    for x in names:
        below, above = draw.choice([(1, 0), (1, 0), (0, 1), (1, 1), (0, 0)])
        bounds.append(
            Bounds(point[x] - some() if below else None, point[x] + some() if above else None)
        )
        costs[x] += above * some() - below * some()
    sense, sign = draw.choice([("max", 1), ("min", -1)])
    objective = {x: sign * cost for x, cost in costs.items() if cost}
    return Problem(sense, objective, tuple(rows), names, tuple(bounds), some(-1))


def test_the_textbook_report():
    report = mt.sensitivity(WYNDOR)
    rows = {x: (c.slack, c.shadow_price, c.low, c.high) for x, c in report.constraints.items()}
    assert rows == {
        "one": (2, 0, 2, oo),
        "two": (0, Rational(3, 2), 6, 18),
        "three": (0, 1, 12, 24),
    }
    x1, x2 = report.variables.values()
    assert (x1.allowable_increase, x1.allowable_decrease) == (Rational(9, 2), 3)
    assert (x2.value, x2.reduced_cost, x2.low, x2.high) == (6, 0, 2, oo)
    assert report.warnings == ()
    lines = [line.replace("|", "").split() for line in str(report).splitlines()]
    assert ["one", "2", "2", "0", "4", "inf", "2", "2", "inf"] in lines
    assert "Complementary slackness" in report._repr_html_()


@settings(max_examples=80)
@given(problems(), st.sampled_from(METHODS))
def test_ranges_end_where_solving_again_says(problem, method):
    run = mt.solve(problem, *method)
    if run.status == "optimal":
        check_by_solving_again(run)


@pytest.mark.parametrize("seed", range(40))
def test_ranges_of_degenerate_problems(seed):
    check_by_solving_again(mt.solve(solvable(seed, 4, 1 + seed % 2), *METHODS[seed % 5]))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "text",
    [
        "min x + 2y; x + y = 4; 2x + 2y = 8; x <= 3",
        "min x1 + x2 - x3; x1 - x2 = 0; x1 + x2 - x3 >= 0",
        "max x + y; x + y >= 2; x + y <= 2; x - y = 2",
    ],
)
def test_redundant_rows_and_artificials_left_at_zero(text, method):
    check_by_solving_again(mt.solve(text, *method))


@pytest.mark.parametrize("seed", range(25))
def test_against_highs(seed):
    problem = solvable(seed, 6, 1000)
    report, model = mt.sensitivity(problem), highs_model(problem)
    solution, (_, ranges) = model.getSolution(), model.getRanging()
    for j, line in enumerate(report.variables.values()):
        theirs = solution.col_dual[j], ranges.col_cost_dn.value_[j], ranges.col_cost_up.value_[j]
        ours = map(float, (line.reduced_cost, line.low, line.high))
        assert tuple(ours) == pytest.approx(theirs, abs=1e-5)
    for i, line in enumerate(report.constraints.values()):
        assert float(line.shadow_price) == pytest.approx(solution.row_dual[i], abs=1e-5)
        if not line.slack:  # For a row with slack, HiGHS ranges the left side instead.
            theirs = ranges.row_bound_dn.value_[i], ranges.row_bound_up.value_[i]
            assert (float(line.low), float(line.high)) == pytest.approx(theirs, abs=1e-5)


def test_a_one_sided_price_is_given_for_each_side():
    report = mt.sensitivity("max 2x + y; x <= 1; y <= 1; both: x + y <= 2")
    assert "both: just above 2 the price is 0; just below 2 the price is 1." in report.warnings
    assert "one-sided" in str(report)
    tight = mt.sensitivity("max x; x + y >= 2; cap: x + y <= 2")
    assert (
        "cap: just above 2 the price is 1; just below 2 the problem is infeasible."
        in tight.warnings
    )


@pytest.mark.parametrize(
    ("text", "most", "why"),
    [
        ("max x; x + y <= -1", None, "infeasible"),
        ("max x; x - y <= 1", None, "unbounded"),
        (WYNDOR, 1, "has not reached one"),
    ],
)
def test_no_optimum_no_report(text, most, why):
    with pytest.raises(ValueError, match=f"needs an optimum.*{why}"):
        mt.sensitivity(mt.solve(text, max_pivots=most))
