"""The inverse of a sparse basis, kept as a product of simple steps."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from modart_tutor.notation.numbers import ONE, ZERO, Exact

Sparse: TypeAlias = Sequence[tuple[int, Exact]]  # The non-zeros of a vector, with their places.


class Eta(NamedTuple):
    """One pivot: divide a row by `pivot`, then take these multiples of it from the others."""

    row: int
    pivot: Exact
    others: Sparse


def times_column(etas: Sequence[Eta], column: list[Exact]) -> list[Exact]:
    """The inverse times a column, in place."""
    for row, pivot, others in etas:
        if column[row]:
            entry = column[row] = column[row] / pivot
            for i, multiple in others:
                column[i] -= multiple * entry
    return column


def row_times(row: list[Exact], etas: Sequence[Eta]) -> list[Exact]:
    """A row times the inverse, in place."""
    for k, pivot, others in reversed(etas):
        entry = row[k]
        for i, multiple in others:
            if row[i]:
                entry -= multiple * row[i]
        row[k] = entry / pivot if entry else ZERO
    return row


def factorise(basis: Mapping[int, Sparse]) -> tuple[tuple[Eta, ...], dict[int, int]]:
    """Gaussian elimination: the steps, and the row in which each column ends up basic.

    Taking the shortest column and its shortest row each time keeps the steps sparse.
    """
    left = {j: dict(column) for j, column in basis.items()}
    columns_in = defaultdict(set)
    for j, column in left.items():
        for i in column:
            columns_in[i].add(j)
    above: dict[int, list[tuple[int, Exact]]] = {j: [] for j in basis}
    down, up, rows = [], [], {}
    singles = [j for j, column in left.items() if len(column) == 1]
    while left:
        j = singles.pop() if singles else min(left, key=lambda j: len(left[j]))
        column = left.pop(j)
        row = rows[j] = min(column, key=lambda i: len(columns_in[i]))
        for i in column:
            columns_in[i].remove(j)
        pivot = column.pop(row)
        below = [(i, entry / pivot) for i, entry in column.items()]
        down.append(Eta(row, ONE, below))
        up.append(Eta(row, pivot, above[j]))
        for k in columns_in.pop(row):
            above[k].append((row, entry := left[k].pop(row)))
            for i, multiple in below:
                if new := left[k].get(i, ZERO) - multiple * entry:
                    left[k][i] = new
                    columns_in[i].add(k)
                else:
                    del left[k][i]
                    columns_in[i].remove(k)
    return tuple(eta for eta in down + up[::-1] if eta.others or eta.pivot != ONE), rows
