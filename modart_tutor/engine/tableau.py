"""The simplex tableau, and the pivot."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from itertools import repeat
from typing import TypeAlias

from sympy import ImmutableMatrix, Rational

from modart_tutor.engine.layout import tableau_table
from modart_tutor.engine.system import System
from modart_tutor.engine.terms import Goal
from modart_tutor.engine.view import View
from modart_tutor.notation.display import Displayed
from modart_tutor.notation.document import Block
from modart_tutor.notation.numbers import ONE, ZERO, Exact, to_sympy

Row: TypeAlias = tuple[Exact, ...]  # An entry for each column, then the right-hand side.


@dataclass(frozen=True, repr=False)
class Tableau(Displayed):
    """An immutable tableau. `matrix` and `objective_row` give its numbers as SymPy's."""

    system: System = field(compare=False)
    columns: tuple[str, ...]
    basis: tuple[str, ...]
    rows: tuple[Row, ...]
    z_row: Row  # z_j - c_j of the objective that is minimised.
    w_row: Row | None = None  # The same for the sum of the artificials, where a method keeps it.

    @classmethod
    def raw(cls, system: System) -> Tableau:
        """The equations as they are written, before the first basis is cleared."""
        columns = system.columns

        def row(terms: Mapping[str, Exact], rhs: Exact) -> Row:
            return (*map(terms.get, columns, repeat(ZERO)), rhs)

        rows = tuple(row(equation.terms, equation.rhs) for equation in system.rows)
        z_row = row({name: -cost for name, cost in system.costs.items()}, system.form.constant)
        w_row = row(dict.fromkeys(system.artificials, -ONE), ZERO) if system.has_w_row else None
        return cls(system, columns, tuple(e.basic for e in system.rows), rows, z_row, w_row)

    @property
    def matrix(self) -> ImmutableMatrix:
        """A row for each basic variable, with the right-hand side last."""
        entries = [to_sympy(entry) for row in self.rows for entry in row]
        return ImmutableMatrix(len(self.rows), len(self.columns) + 1, entries)

    @property
    def objective_row(self) -> tuple[Rational, ...]:
        """z_j - c_j for each column, with the objective's value last."""
        return tuple(map(to_sympy, self.z_row))

    @property
    def values(self) -> dict[str, Exact]:
        """The basic variables' values. The others are 0."""
        return {name: row[-1] for name, row in zip(self.basis, self.rows, strict=True)}

    def row(self, basic: str) -> Row:
        """The row in which a variable is basic."""
        return self.rows[self.basis.index(basic)]

    def column(self, name: str) -> dict[str, Exact]:
        """A column's entries, by the basic variable of each row."""
        j = self.columns.index(name)
        return {basic: row[j] for basic, row in zip(self.basis, self.rows, strict=True)}

    def gains(self, goal: Goal) -> Row:
        """By how much one unit of each column brings the goal nearer."""
        if goal is not Goal.RAISE_T:
            return self.w_row if goal is Goal.LOWER_W and self.w_row else self.z_row
        t = self.system.t
        if t in self.basis:
            return tuple(ZERO if name == t else -entry for name, entry in self._named(self.row(t)))
        return tuple(ONE if name == t else ZERO for name in self.columns)

    def improving(self, goal: Goal) -> dict[str, Exact]:
        """The columns that would bring the goal nearer, with their gains."""
        return {name: gain for name, gain in self._named(self.gains(goal)) if gain > ZERO}

    def ratios(self, entering: str) -> dict[str, Exact]:
        """How far the entering variable can grow before each falling basic variable reaches 0."""
        j = self.columns.index(entering)
        named = zip(self.basis, self.rows, strict=True)
        return {basic: row[-1] / row[j] for basic, row in named if row[j] > ZERO}

    def possible_leaving(self, entering: str) -> tuple[str, ...]:
        """The rows tied for the smallest ratio, from the top."""
        ratios = self.ratios(entering)
        smallest = min(ratios.values(), default=None)
        return tuple(basic for basic, ratio in ratios.items() if ratio == smallest)

    def edge(self, entering: str) -> dict[str, Exact]:
        """How the variables change for each unit of the entering one."""
        return {basic: -entry for basic, entry in self.column(entering).items()} | {entering: ONE}

    def values_along(self, entering: str, step: Exact) -> dict[str, Exact]:
        """The variables' values once the entering one has grown by `step`."""
        values = self.values
        return {name: values.get(name, ZERO) + step * d for name, d in self.edge(entering).items()}

    def pivot(self, entering: str, leaving: str) -> Tableau:
        """Divide the pivot row by the pivot, and clear its column in every other row."""
        i, j = self.basis.index(leaving), self.columns.index(entering)
        pivot = self.rows[i][j]
        pivot_row = tuple([entry / pivot if entry else entry for entry in self.rows[i]])
        non_zeros = [(k, entry) for k, entry in enumerate(pivot_row) if entry]

        def cleared(row: Row) -> Row:
            multiple = row[j]
            if not multiple:
                return row
            new = list(row)
            for k, entry in non_zeros:
                new[k] -= multiple * entry
            return tuple(new)

        rows = tuple([pivot_row if k == i else cleared(row) for k, row in enumerate(self.rows)])
        basis = (*self.basis[:i], entering, *self.basis[i + 1 :])
        w_row = cleared(self.w_row) if self.w_row else None
        return Tableau(self.system, self.columns, basis, rows, cleared(self.z_row), w_row)

    def without(self, columns: Collection[str] = (), rows: Collection[str] = ()) -> Tableau:
        """The tableau with some columns and rows struck out. The w-row goes too."""
        kept = [j for j, name in enumerate(self.columns) if name not in columns]
        basis = tuple(basic for basic in self.basis if basic not in rows)

        def narrowed(row: Row) -> Row:
            return (*[row[j] for j in kept], row[-1])

        body = tuple(narrowed(self.row(basic)) for basic in basis)
        names = tuple(self.columns[j] for j in kept)
        return Tableau(self.system, names, basis, body, narrowed(self.z_row))

    def _named(self, row: Row) -> zip[tuple[str, Exact]]:
        return zip(self.columns, row, strict=False)

    def _blocks(self) -> list[Block]:
        return [tableau_table(View(self.system), self)]

    def __repr__(self) -> str:
        return f"<Tableau with the basis {self.basis}>"
