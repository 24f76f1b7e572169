"""Example 5.2: the farmer of Birge and Louveaux, who sows before the weather is known."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from math import isclose, isfinite
from typing import NamedTuple

from sympy import Rational, S

from modart_tutor.analysis.answers import answered
from modart_tutor.model.problem import Bounds, Constraint, Point, Problem, Relation
from modart_tutor.notation.display import Displayed
from modart_tutor.notation.document import Block, Cell, Heading, Paragraph, Table, number
from modart_tutor.notation.names import listed
from modart_tutor.notation.numbers import exact, number_text

CROPS = ("wheat", "corn", "sugar beets")
LAND, WHEAT_FEED, CORN_FEED, QUOTA = 500, 200, 240, 6000
SOWING = {"x1": -150, "x2": -230, "x3": -260}  # For each acre.
# For each ton: wheat and corn bought, wheat and corn sold, beets within the quota and beyond it.
TRADE = {"y1": -238, "y2": -210, "w1": 170, "w2": 150, "w3": 36, "w4": 10}
YIELDS = {"good": (3, "3.6", 24), "fair": ("2.5", 3, 20), "bad": (2, "2.4", 16)}


class Weather(NamedTuple):
    """One kind of year."""

    name: str
    probability: Rational
    yields: tuple[Rational, ...]  # Tons for each acre, by crop.
    suffix: str  # Sets its variables apart from those of the other years.


@dataclass(frozen=True)
class Farm(Displayed):
    """The farmer's model and its best plan."""

    problem: Problem = field(repr=False)
    profit: Rational  # The expected profit.
    acres: Mapping[str, Rational]  # By crop.
    _weathers: tuple[Weather, ...] = field(repr=False)
    _plan: Point = field(repr=False)

    def _blocks(self) -> list[Block]:
        rows = [[Cell(), Cell(), *(Cell(crop, True) for crop in CROPS)]]
        rows.append(_line("", "acres sown", self.acres.values()))
        rules = [0]
        for weather in self._weathers:
            rules.append(len(rows) - 1)
            rows += self._year(weather)
        kind = "expected profit" if len(self._weathers) > 1 else "profit"
        return [
            Heading(self.problem.title),
            Table(rows, rules=tuple(rules)),
            Paragraph(f"The {kind} is {_money(self.profit)}.".replace("is ≈", "is about ")),
        ]

    def _year(self, weather: Weather) -> list[list[Cell]]:
        y1, y2, w1, w2, w3, w4 = (self._plan[name + weather.suffix] for name in TRADE)
        harvest = (a * b for a, b in zip(weather.yields, self.acres.values(), strict=True))
        chance = f"probability {number_text(weather.probability)}" if weather.suffix else ""
        return [
            _line(weather.name, "tons grown", harvest),
            _line(chance, "tons sold", (w1, w2, w3)),
            *([_line("", "sold beyond the quota", (0, 0, w4))] if w4 else []),
            _line("", "tons bought", (y1, y2, 0)),
        ]


def farmer(
    probabilities: Iterable[object] | None = None,
    yields: Mapping[str, Iterable[object]] | None = None,
) -> Farm:
    """The best plan, given how likely a good, a fair and a bad year are. By default it is fair.

    `yields` gives other kinds of year: for each name, the tons of wheat, corn and sugar beets
    from one acre. They are equally likely, unless `probabilities` says otherwise.

    >>> farmer().profit, farmer(["1/3", "1/3", "1/3"]).profit, farmer([0.2, 0.6, 0.2]).profit
    (118600, 108390, 111784)
    """
    if yields is None:
        yields, probabilities = YIELDS, (0, 1, 0) if probabilities is None else probabilities
    weathers = _weathers(yields, probabilities)
    run = answered(_model(weathers))
    assert run.solution is not None  # Feed can always be bought, and never resold at a gain.
    acres = {crop: run.solution[x] for crop, x in zip(CROPS, SOWING, strict=True)}
    return Farm(run.problem, run.value, acres, weathers, run.solution)


def _model(weathers: tuple[Weather, ...]) -> Problem:
    """The acres are chosen once. What is bought and sold is chosen again for each kind of year."""
    profit = {x: S(cost) for x, cost in SOWING.items()}
    rows = [_row("land", dict.fromkeys(SOWING, 1), "<=", LAND)]
    for name, probability, (wheat, corn, beets), suffix in weathers:
        y1, y2, w1, w2, w3, w4 = (variable + suffix for variable in TRADE)
        profit |= {variable + suffix: probability * price for variable, price in TRADE.items()}
        year = f" {name}" if suffix else ""
        rows += [
            _row(f"wheat{year}", {"x1": wheat, y1: 1, w1: -1}, ">=", WHEAT_FEED),
            _row(f"corn{year}", {"x2": corn, y2: 1, w2: -1}, ">=", CORN_FEED),
            _row(f"beet{year}", {"x3": -beets, w3: 1, w4: 1}, "<=", 0),
            _row(f"quota{year}", {w3: 1}, "<=", QUOTA),
        ]
    title = f"The farmer, in a {listed((weather.name for weather in weathers), 'or')} year"
    bounds = (Bounds(),) * len(profit)
    return Problem("max", profit, tuple(rows), tuple(profit), bounds, title=title)


def _row(name: str, terms: Mapping[str, Rational], relation: Relation, rhs: int) -> Constraint:
    return Constraint(name, {x: S(a) for x, a in terms.items() if a}, relation, S(rhs))


def _weathers(
    yields: Mapping[str, Iterable[object]], probabilities: Iterable[object] | None
) -> tuple[Weather, ...]:
    """The kinds of year that can happen."""
    if not (isinstance(yields, Mapping) and yields and all(isinstance(n, str) for n in yields)):
        raise ValueError("Give the yields by kind of year, such as {'dry': (2, 2.4, 16)}.")
    if probabilities is None:
        probabilities = [Rational(1, len(yields))] * len(yields)
    chances = _numbers("The probabilities", probabilities, list(yields))
    if sum(chances) != 1:
        raise ValueError(f"The probabilities must add up to 1, not {sum(chances)}.")
    years = [
        (name, chance, _numbers(f"The yields of {name!r}", yields[name], list(CROPS)))
        for name, chance in zip(yields, chances, strict=True)
    ]
    possible = [(k, year) for k, year in enumerate(years, 1) if year[1]]
    return tuple(Weather(*year, f"_{k}" if len(possible) > 1 else "") for k, year in possible)


def _numbers(what: str, values: object, names: list[str]) -> tuple[Rational, ...]:
    """One number >= 0 for each name: in order, or by name."""
    advice = f"{what} must be one number, 0 or more, for each of {listed(map(repr, names))}"
    if isinstance(values, Mapping):
        values = [values[name] for name in names] if set(values) == set(names) else []
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise ValueError(f"{advice}.")
    try:
        numbers = tuple(map(_as_meant, values))
    except ValueError as error:
        raise ValueError(f"{advice}: {error}.") from None
    if len(numbers) != len(names) or min(numbers) < 0:
        raise ValueError(f"{advice}.")
    return numbers


def _as_meant(value: object) -> Rational:
    """Python turns 1/3 into a float, and 1 - 2 * 0.29 into a worse one. They must still add up."""
    if isinstance(value, float) and isfinite(value):
        simple = Fraction(value).limit_denominator()
        value = simple if isclose(simple, value, rel_tol=1e-14, abs_tol=1e-15) else value
    return exact(value)


def _line(year: str, what: str, amounts: Iterable[Rational]) -> list[Cell]:
    cells = (Cell(number(S(amount), 2) if amount else "–") for amount in amounts)
    return [Cell(year, True, "left"), Cell(what, True, "left"), *cells]


def _money(amount: Rational) -> str:
    """With commas between the thousands."""
    return re.sub(r"\d+", lambda whole: f"{int(whole[0]):,}", number_text(amount, 2), count=1)
