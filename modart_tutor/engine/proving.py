"""From the last tableau to a certificate."""

from collections.abc import Mapping
from math import gcd, lcm

from sympy import Rational

from modart_tutor.engine.certificates import (
    Certificate,
    Infeasibility,
    Optimality,
    Unboundedness,
)
from modart_tutor.engine.reading import rays
from modart_tutor.engine.state import State
from modart_tutor.engine.system import System
from modart_tutor.engine.terms import Goal, Status
from modart_tutor.model.problem import Point
from modart_tutor.notation.numbers import ONE, ZERO, Exact, parts

Entries = Mapping[str, Exact]


def certificate(state: State) -> Certificate | None:
    """The proof of a finished state's answer, if it has one."""
    tableau, form = state.tableau, state.system.form
    match state.status:
        case Status.OPTIMAL:
            prices = [form.sign * y for y in _prices(state)]
            return Optimality(form.problem, form.point(tableau.values), form.multipliers(prices))
        case Status.INFEASIBLE:
            return Infeasibility(form.problem, _whole(form.multipliers(_farkas(state))))
        case Status.UNBOUNDED:
            direction = _whole(form.direction(tableau.edge(rays(tableau)[0])))
            return Unboundedness(form.problem, form.point(tableau.values), direction)
    return None


def _weights(system: System, row: Entries, rhs: Exact, costs: Entries) -> list[Exact]:
    """The multiple of each equation that was added to -costs to make `row`.

    Each equation's first basic variable occurs in no other, the sum row apart, so the multiple
    can be read in its column.
    """
    weights = [row[e.basic] + costs.get(e.basic, ZERO) for e in system.equations]
    if system.sum_row is None:
        return weights
    of_sum_row = rhs / system.M if system.t else row[system.sum_row.basic]
    in_sum_row = (equation.basic in system.artificials for equation in system.equations)
    return [y - of_sum_row if met else y for y, met in zip(weights, in_sum_row, strict=True)]


def _prices(state: State) -> list[Exact]:
    system, row = state.system, _full_z_row(state)
    if not system.form.problem.objective:  # Any point will do, whatever the z-row says.
        return [ZERO] * len(system.equations)
    rhs = state.tableau.z_row[-1] - system.form.constant
    prices = [parts(y) for y in _weights(system, row, rhs, system.costs)]
    if not any(m for m, _ in prices):
        return [y for _, y in prices]
    # A symbolic M is left in the prices. Any number that keeps the row <= 0 can stand for it.
    entries = [parts(entry) for name, entry in row.items() if system.is_real(name)]
    M = max((constant / -m for m, constant in entries if m), default=ZERO)
    return [y + m * M for m, y in prices]


def _full_z_row(state: State) -> dict[str, Exact]:
    """The z-row, with the entries that the dropped artificial columns would have by now."""
    row = dict(zip(state.tableau.columns, state.tableau.z_row, strict=False))
    if (widest := state.widest) is None:
        return row
    # Since the drop, the z-row has changed by multiples of that tableau's rows.
    multiples = {basic: row[basic] for basic in widest.basis if row.get(basic)}
    for name in state.system.artificials:
        column = widest.column(name)
        change = sum((multiple * column[basic] for basic, multiple in multiples.items()), ZERO)
        row[name] = widest.z_row[widest.columns.index(name)] + change
    return row


def _farkas(state: State) -> list[Exact]:
    tableau, system = state.tableau, state.system
    if system.t:
        *entries, rhs = (-entry for entry in tableau.row(system.t))
        return _weights(system, dict(zip(tableau.columns, entries, strict=True)), rhs, {})
    row = dict(zip(tableau.columns, tableau.gains(Goal.LOWER_W), strict=False))
    return _weights(system, row, ZERO, dict.fromkeys(system.artificials, ONE))


def _whole(vector: Point) -> Point:
    """The same proof in whole numbers, which are easier to check by hand."""
    scale = Rational(
        lcm(*(x.q for x in vector.values())), gcd(*(x.p for x in vector.values())) or 1
    )
    return {name: value * scale for name, value in vector.items()}
