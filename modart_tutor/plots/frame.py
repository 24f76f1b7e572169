"""The part of space that a picture shows. It is exact, so no number is too large or too small."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import floor, log10

from sympy import QQ

from modart_tutor.analysis.geometry import Limit, Region, Vector, inner, moved, scaled, unit
from modart_tutor.notation.numbers import ONE, ZERO, Exact
from modart_tutor.plots.lettering import decimal

_BELOW, _ABOVE = QQ(9, 100), QQ(16, 100)  # The air around what is shown, in parts of its extent.
_RIM = QQ(1, 25)  # A point this near to the edge makes a frame grow.


@dataclass(frozen=True)
class Frame:
    """The least box that holds what must be seen, and the air around it."""

    least: Vector
    most: Vector
    air: tuple[Exact, Exact] = (_BELOW, _ABOVE)

    @classmethod
    def holding(cls, points: Sequence[Vector]) -> Frame:
        """The frame of some points."""
        by_axis = list(zip(*points, strict=True))
        return cls(tuple(map(min, by_axis)), tuple(map(max, by_axis)))

    @cached_property
    def extent(self) -> Vector:
        """The size of what is shown. An axis on which nothing varies borrows another's."""
        sizes = moved(self.most, self.least, -1)
        return tuple(size or max(sizes) or max(map(abs, self.most)) or ONE for size in sizes)

    @cached_property
    def low(self) -> Vector:
        """The lower end of each axis."""
        return moved(self.least, self.extent, -self.air[0])

    @cached_property
    def spans(self) -> Vector:
        """The length of each axis."""
        return scaled(self.extent, 1 + sum(self.air))

    @cached_property
    def high(self) -> Vector:
        """The upper end of each axis."""
        return moved(self.low, self.spans)

    @cached_property
    def region(self) -> Region:
        """The frame as a region."""
        n = len(self.low)
        lows = (Limit(unit(j, n), ">=", x) for j, x in enumerate(self.low))
        return Region((*lows, *(Limit(unit(j, n), "<=", x) for j, x in enumerate(self.high))), n)

    def fractions(self, point: Vector) -> list[float]:
        """Where a point lies on each axis, from 0 to 1."""
        return [float((x - a) / s) for x, a, s in zip(point, self.low, self.spans, strict=True)]

    def holds(self, point: Vector, beyond: Exact = ZERO) -> bool:
        """Whether a point is inside, or at most `beyond` times the frame's size outside."""
        ranges = zip(point, self.low, self.spans, strict=True)
        return all(-beyond * s <= x - a <= (1 + beyond) * s for x, a, s in ranges)

    def grown(self, points: Iterable[Vector]) -> Frame:
        """This same frame if the points are well inside, and otherwise one that holds them too."""
        points = list(points)
        if all(self.holds(point, -min(_RIM, self.air[0])) for point in points):
            return self
        wider = Frame.holding([self.least, self.most, *points])
        return Frame(wider.least, wider.most, self.air)

    def clip(self, point: Vector, step: Vector, whole: bool) -> tuple[Vector, Vector] | None:
        """The part inside of the step from a point, or with `whole` of the ray that it starts."""
        firsts, lasts = [ZERO], [] if whole else [ONE]
        for x, d, low, high in zip(point, step, self.low, self.high, strict=True):
            if d:
                first, last = sorted([(low - x) / d, (high - x) / d])
                firsts.append(first)
                lasts.append(last)
            elif not low <= x <= high:
                return None
        first, last = max(firsts), min(lasts, default=ZERO)
        return (moved(point, step, first), moved(point, step, last)) if first <= last else None


def frame_of(region: Region, start: Vector) -> Frame:
    """A frame for the first point, the corners, and each constraint that is not far away."""
    corners = region.vertices or _near_misses(region)
    frame = Frame.holding([start, *corners])
    walls = [limit for limit in region.limits if any(limit.normal)]
    # Where the corners give an axis no scale, the places at which the lines cross it do.
    flat = [j for j, size in enumerate(moved(frame.most, frame.least, -1)) if not size]
    for j in flat:
        crossings = [p for wall in walls if (p := _crossing(wall, start, j)) and p != start]
        if crossings:
            nearest = min(crossings, key=lambda p: abs(p[j] - start[j]))  # noqa: B023
            frame = Frame.holding([frame.least, frame.most, nearest])
    points = [frame.least, frame.most]
    for ray in region.rays:
        step = min(size / abs(d) for size, d in zip(frame.extent, ray, strict=True) if d)
        points += [moved(corner, ray, step * QQ(3, 5)) for corner in corners]
    frame = Frame.holding(points)
    feet = (_foot(wall, frame) for wall in walls if wall.name)
    return Frame.holding(points + [foot for foot in feet if frame.holds(foot, QQ(11, 10))])


def _near_misses(region: Region) -> list[Vector]:
    """The corners that there would be, if one of the conflicting limits were left out."""
    bounds = [limit for limit in region.limits if not limit.name]
    corners = []
    for spared in region.conflict:
        rest = (limit for limit in (*region.conflict, *bounds) if limit != spared)
        corners += Region(tuple(rest), region.dimension).vertices
    return corners


def _crossing(wall: Limit, start: Vector, axis: int) -> Vector | None:
    if not wall.normal[axis]:
        return None
    step = (wall.rhs - inner(wall.normal, start)) / wall.normal[axis]
    return moved(start, unit(axis, len(start)), step)


def _foot(wall: Limit, frame: Frame) -> Vector:
    """The point of a boundary that a frame would reach first, as it grew from its middle."""
    middle = moved(frame.least, frame.extent, QQ(1, 2))
    signs = [(a > 0) - (a < 0) for a in wall.normal]
    outwards = tuple(sign * size for sign, size in zip(signs, frame.extent, strict=True))
    step = (wall.rhs - inner(wall.normal, middle)) / inner(wall.normal, outwards)
    return moved(middle, outwards, step)


def round_step(least: Exact) -> Exact:
    """The smallest of ..., 0.5, 1, 2, 5, 10, ... that is not below a positive number."""
    power = QQ(10) ** floor(log10(int(least.numerator)) - log10(int(least.denominator)))
    return next(power * k for k in (1, 2, 5, 10, 20) if power * k >= least)


@dataclass(frozen=True)
class Scale:
    """An axis as it is read: its title, and its ticks with their labels."""

    title: str
    ticks: dict[Exact, str]

    @classmethod
    def of(cls, title: str, low: Exact, high: Exact, most: int, finest: Exact = ZERO) -> Scale:
        """At most about `most` round ticks. Far from 0, they are counted from the first."""
        step = max(finest, round_step((high - low) / max(2, most)))
        ticks = [k * step for k in range(-int(-low // step), int(high // step) + 1)]
        base = ticks[0] if abs(low) > 10**5 * step else ZERO
        if base:
            title += f" {'−' if base > 0 else '+'} {decimal(abs(base), 30)}"
        return cls(title, {tick: decimal(tick - base, 7) for tick in ticks})
