"""Exact geometry in a few dimensions: the vertices, rays and faces of a feasible region."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, product
from operator import mul
from typing import TypeAlias

from sympy import Rational

from modart_tutor.model.problem import Problem, Relation
from modart_tutor.notation.numbers import ONE, ZERO, Exact, to_qq

Vector: TypeAlias = tuple[Exact, ...]


def inner(u: Vector, v: Vector) -> Exact:
    """The inner product."""
    return sum(map(mul, u, v), ZERO)


def moved(point: Vector, direction: Vector, step: Exact = ONE) -> Vector:
    """`point + step * direction`."""
    return tuple([x + step * d for x, d in zip(point, direction, strict=True)])


def scaled(vector: Vector, factor: Exact) -> Vector:
    """`factor * vector`."""
    return tuple([factor * x for x in vector])


def unit(axis: int, dimension: int) -> Vector:
    """One step along an axis."""
    return tuple(ONE if j == axis else ZERO for j in range(dimension))


def vector(values: Mapping[str, Rational], axes: Sequence[str]) -> Vector:
    """A point or an expression as its coordinates on some of the variables."""
    return tuple([to_qq(values[name]) if name in values else ZERO for name in axes])


@dataclass(frozen=True)
class Limit:
    """A half-space or a hyperplane, `normal . x relation rhs`. Only a constraint has a name."""

    normal: Vector
    relation: Relation
    rhs: Exact
    name: str = ""

    @property
    def boundary(self) -> Limit:
        """The points that keep it with equality."""
        return replace(self, relation="=")

    @property
    def rows(self) -> list[Vector]:
        """The same as rows `row . (x, 1) <= 0`."""
        signs = {"<=": (1,), ">=": (-1,), "=": (1, -1)}[self.relation]
        return [scaled((*self.normal, -self.rhs), sign) for sign in signs]


@dataclass(frozen=True)
class Region:
    """The points that keep some limits.

    >>> from modart_tutor import parse
    >>> region = Region.of(parse("max x; x - y <= 2"))
    >>> [tuple(map(int, v)) for v in region.vertices], [tuple(map(int, r)) for r in region.rays]
    ([(0, 0), (2, 0)], [(0, 1), (1, 1)])
    """

    limits: tuple[Limit, ...]
    dimension: int
    suspects: tuple[str, ...] = ()  # The constraints to blame first, if there is no point.

    @classmethod
    def of(cls, problem: Problem, axes: Sequence[str] | None = None) -> Region:
        """A problem's feasible region. `axes` puts its variables in another order."""
        axes = axes or problem.variables
        limits = [
            Limit(vector(row.terms, axes), row.relation, to_qq(row.rhs), row.name)
            for row in problem.constraints
        ]
        for name, bounds in zip(problem.variables, problem.bounds, strict=True):
            along = unit(axes.index(name), len(axes))
            if bounds.lower is not None:
                fixed = bounds.lower == bounds.upper
                limits.append(Limit(along, "=" if fixed else ">=", to_qq(bounds.lower)))
            if bounds.upper not in (None, bounds.lower):
                limits.append(Limit(along, "<=", to_qq(bounds.upper)))
        return cls(tuple(limits), len(axes))

    @cached_property
    def _generators(self) -> list[Vector]:
        # The region is the slice at height 1 of a cone. What lies at height 0 is a direction.
        above = scaled(unit(self.dimension, self.dimension + 1), -1)
        rows = [above, *(row for limit in self.limits for row in limit.rows)]
        return generators(rows, self.dimension + 1)

    @cached_property
    def vertices(self) -> list[Vector]:
        """The corners. Where the region holds a whole line, a point of each lowest face."""
        return sorted(scaled(g[:-1], 1 / g[-1]) for g in self._generators if g[-1])

    @property
    def rays(self) -> list[Vector]:
        """Directions that add up to every one in which the region has no end."""
        return sorted(g[:-1] for g in self._generators if not g[-1]) if self.vertices else []

    @property
    def bounds(self) -> list[Limit]:
        """The variables' own limits."""
        return [limit for limit in self.limits if not limit.name]

    def face(self, limit: Limit) -> list[Vector]:
        """The vertices on a limit's boundary."""
        return [v for v in self.vertices if inner(limit.normal, v) == limit.rhs]

    @property
    def edges(self) -> list[tuple[Vector, Vector]]:
        """The pairs of neighbouring vertices."""
        on = dict.fromkeys(self.vertices, 0)
        for k, limit in enumerate(self.limits):
            for vertex in self.face(limit):
                on[vertex] |= 1 << k
        pairs = combinations(on, 2)
        return [(a, b) for a, b in pairs if _are_neighbours(on[a] & on[b], on, self.dimension - 1)]

    def cut(self, limits: Iterable[Limit]) -> Region:
        """The part that keeps some more limits."""
        return Region((*limits, *self.limits), self.dimension)

    @cached_property
    def conflict(self) -> tuple[Limit, ...]:
        """Limits that no point keeps at once, with none to spare. Empty if there are points."""
        if self.vertices:
            return ()
        needed: list[Limit] = []
        rest = sorted(self.limits, key=lambda w: (bool(w.name), w.name not in self.suspects))
        while Region(tuple(needed), self.dimension).vertices:
            # Halving finds the limit with which the region first becomes empty.
            low, high = 0, len(rest)
            while high - low > 1:
                middle = (low + high) // 2
                empty = not Region((*needed, *rest[:middle]), self.dimension).vertices
                low, high = (low, middle) if empty else (middle, high)
            needed, rest = [rest[low], *needed], rest[:low]
        return tuple(limit for limit in self.limits if limit in needed)


def generators(rows: Sequence[Vector], dimension: int) -> list[Vector]:
    """Vectors whose non-negative sums make up the cone where every `row . y <= 0`.

    This is Motzkin's double description method: start from all of space, and cut by each row.
    """
    lines = [unit(axis, dimension) for axis in range(dimension)]
    rays: dict[Vector, int] = {}  # Each with a bit for every row on which it lies.
    for k, row in enumerate(rows):
        crossing = next((line for line in lines if inner(row, line)), None)
        if crossing is None:
            rays = _cut(rays, row, 1 << k, dimension - len(lines))
            continue
        # Half of this line is left. Everything else slides along it, onto the row's boundary.
        lines.remove(crossing)
        half = scaled(crossing, -1 / inner(row, crossing))
        lines = [moved(line, half, inner(row, line)) for line in lines]
        rays = {moved(ray, half, inner(row, ray)): on | 1 << k for ray, on in rays.items()}
        rays[half] = (1 << k) - 1
    return [_tidy(g) for g in (*rays, *lines, *(scaled(line, -1) for line in lines))]


def _cut(rays: dict[Vector, int], row: Vector, bit: int, dimension: int) -> dict[Vector, int]:
    """Keep the rays inside, and add one where the row cuts the face between two neighbours."""
    sides = [(ray, on, inner(row, ray)) for ray, on in rays.items()]
    kept = {ray: on if excess else on | bit for ray, on, excess in sides if excess <= 0}
    outside, inside = [s for s in sides if s[2] > 0], [s for s in sides if s[2] < 0]
    for (lost, on, excess), (ray, also_on, slack) in product(outside, inside):
        if _are_neighbours(on & also_on, rays, dimension - 2):
            kept[_tidy(moved(lost, ray, -excess / slack))] = on & also_on | bit
    return kept


def _are_neighbours(shared: int, all_on: Mapping[Vector, int], fewest: int) -> bool:
    """Whether two generators share enough rows, and no third one lies on all of those."""
    return (
        shared.bit_count() >= fewest and sum(shared & on == shared for on in all_on.values()) == 2
    )


def _tidy(direction: Vector) -> Vector:
    return scaled(direction, 1 / max(map(abs, direction)))
