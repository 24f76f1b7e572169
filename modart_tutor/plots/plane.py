"""Two variables: the region, the constraints' lines and the objective's level line."""

from functools import cached_property

import numpy as np

from modart_tutor.analysis.geometry import Limit, Vector, inner, moved, scaled, unit, vector
from modart_tutor.notation.numbers import ZERO, Exact, to_qq
from modart_tutor.plots.frame import Frame, Scale, round_step
from modart_tutor.plots.journey import Journey
from modart_tutor.plots.lens import Flat
from modart_tutor.plots.lettering import equals, inequality, short, variable
from modart_tutor.plots.marks import Area, Box, Line, area, around, arrow, towards
from modart_tutor.plots.route import KEY_HEIGHT
from modart_tutor.plots.scene import Scene, Subject
from modart_tutor.plots.sheet import Sheet, Words
from modart_tutor.plots.style import FAINT, INK, REGION, WRONG

_FEW = 6  # Up to this many constraints are written out in full, where there is room.


class Plane(Scene):
    """The picture of the graphical method."""

    lens: Flat

    def __init__(self, subject: Subject, frame: Frame, box: Box) -> None:
        super().__init__(
            subject, Flat(frame, box._replace(top=box.top - KEY_HEIGHT), subject.axes), box
        )
        self._polygon = around(self._places(self.visible.vertices))
        self._costs = vector(subject.problem.objective, subject.axes)

    @property
    def scales(self) -> tuple[Scale, Scale]:
        """The two axes."""
        across, up = map(variable, self.lens.axes)
        return self.lens.scale(0, across), self.lens.scale(1, up)

    @cached_property
    def _lines(self) -> dict[Limit, tuple[complex, complex]]:
        """The limits in view, each from its end at the region's side to its far end."""
        limits = () if self.subject.is_shadow else self.subject.region.limits
        return {limit: ends for limit in limits if (ends := self._ends(limit))}

    def _ends(self, limit: Limit) -> tuple[complex, complex] | None:
        normal, frame = limit.normal, self.lens.frame
        if not any(normal):
            return None
        # From a point of the line that is surely outside, the ray along it crosses the frame.
        along = (normal[1], -normal[0])
        point = scaled(normal, limit.rhs / inner(normal, normal))
        far = sum(map(abs, (*frame.low, *frame.high))) / max(map(abs, along))
        ends = frame.clip(moved(point, along, -far), along, whole=True)
        if ends is None or ends[0] == ends[1]:
            return None
        a, b = sorted(self._places(ends), key=lambda z: z.real + 0.8 * z.imag)
        return a, b

    def _uphill(self, normal: Vector) -> complex:
        """The way across its level lines, on the sheet, in which an expression grows."""
        x, y = (a * span for a, span in zip(normal, self.lens.frame.spans, strict=True))
        size, box = max(abs(x), abs(y)), self.lens.box
        return towards(complex(float(x / size) / box.width, float(y / size) / box.height))

    def _inwards(self, limit: Limit) -> complex:
        return {"<=": -1, "=": 0, ">=": 1}[limit.relation] * self._uphill(limit.normal)

    def _draw(self, sheet: Sheet) -> None:
        region, frame = self.subject.region, self.lens.frame
        for limit in region.conflict:
            if limit in self._lines and limit.relation != "=":
                half = around(self._places(frame.region.cut([limit]).vertices))
                sheet.add(Area(half, WRONG, 0.07, role="half-plane"))
        self._draw_region(sheet)
        for axis in range(2):
            if ends := self._ends(Limit(unit(axis, 2), "=", ZERO)):
                sheet.add(Line(ends, FAINT, 0.9))
        for limit, ends in self._lines.items():
            colour = WRONG if limit in region.conflict else FAINT
            if limit.name or limit.rhs or colour == WRONG:
                sheet.add(Line(ends, colour, 1.3, role="constraint"), weight=1.5)
                self._draw_side(sheet, limit, colour)
        sheet.keep_clear(self._polygon, 12, 0.1)  # Stops will want this room.

    def _draw_region(self, sheet: Sheet) -> None:
        polygon = self._polygon
        if len(polygon) > 2:
            sheet.add(Area(polygon, REGION, 0.2, role="region"))
        if polygon and self._is_thin:
            girth = 10 if max(abs(z - polygon[0]) for z in polygon) > 10 else 24
            outline = [*polygon, polygon[0] + 0.01]
            sheet.add(Line(outline, REGION, girth, opacity=0.35, role="thin region"))
        elif self.subject.is_shadow:
            for limit in self.subject.region.limits:
                if len(side := self.visible.face(limit)) == 2:
                    sheet.add(Line(self._places(side), REGION, 1.3))

    def _draw_side(self, sheet: Sheet, limit: Limit, colour: str) -> None:
        """Small arrows near the ends of a line point to the side that it allows."""
        (a, b), inwards = self._lines[limit], self._inwards(limit)
        if inwards and len(self._lines) <= 3 * _FEW and abs(b - a) > 60:
            for foot in (a + 16 * towards(b - a), b - 16 * towards(b - a)):
                sheet.add(*arrow(foot, foot + 11 * inwards, colour, 0.9), weight=0.5)

    @property
    def _is_thin(self) -> bool:
        polygon = self._polygon
        return area(polygon) <= 4 * max(abs(z - polygon[0]) for z in polygon)

    def _label(self, sheet: Sheet) -> None:
        subject, conflict = self.subject, self.subject.region.conflict
        named = [limit for limit in self._lines if limit.name or limit.rhs or limit in conflict]
        # The lines that shape the region, or rule it out, choose first.
        for limit in sorted(named, key=lambda w: not (w in conflict or self.visible.face(w))):
            colour, (a, b) = WRONG if limit in conflict else INK, self._lines[limit]
            name, outside = Words(subject.called(limit), colour), -self._inwards(limit)
            full = Words(f"{short(limit.name)}: {inequality(limit, subject.axes)}", colour, 11)
            if limit.name and len(named) <= _FEW and sheet.write_along(full, a, b, outside, 6):
                continue
            if not sheet.write_along(name, a, b, outside, 30):
                sheet.write_near(name, b + (a - b) / 5, far=len(named) <= 3 * _FEW)
        self._remark(sheet, [limit for limit in subject.region.limits if limit not in self._lines])
        if self._polygon:
            self._label_region(sheet)

    def _label_region(self, sheet: Sheet) -> None:
        text = "shadow of the\nfeasible region" if self.subject.is_shadow else "feasible\nregion"
        words, corners = Words(text, REGION), np.array(self._polygon)
        middle = complex(corners.mean())
        if area(self._polygon) > 8 * words.half.real * words.half.imag:
            places = (middle + np.outer([0, 0.15, 0.3, 0.45], corners - middle)).ravel()
            if sheet.write(words, places, abs(places - middle) / 20, most=12):
                return
        sheet.write_near(words, middle, 12 * self._is_thin - 5 * (not self._is_thin))

    def _level(self, journey: Journey | None) -> tuple[Exact, tuple[complex, complex]] | None:
        """The objective's value, and its line: through the last point, or else a central one."""
        if self.subject.is_shadow or not any(self._costs):
            return None
        frame, constant = self.lens.frame, to_qq(self.subject.problem.constant)
        if journey and journey.here.value is not None:
            value = to_qq(journey.here.value)
        else:
            corners = self.visible.vertices or [frame.low, frame.high]
            values = [inner(self._costs, corner) + constant for corner in corners]
            value, spread = (min(values) + max(values)) / 2, max(values) - min(values)
            if spread:
                value -= value % round_step(spread / 10)
        ends = self._ends(Limit(self._costs, "=", value - constant))
        return (value, ends) if ends else None

    def _draw_objective(self, sheet: Sheet, journey: Journey | None) -> None:
        if level := self._level(journey):
            sheet.add(Line(level[1], INK, 1.2, (6, 3), role="level"), weight=1.5)

    def _label_objective(self, sheet: Sheet, journey: Journey | None) -> None:
        if not (level := self._level(journey)):
            return
        (value, (a, b)), subject = level, self.subject
        sense = subject.problem.sense
        better = self._uphill(self._costs) * (1 if sense == "max" else -1)
        foot = sheet.clearest([a + (b - a) * k / 16 for k in range(1, 16)], 44 * better)
        sheet.add(*arrow(foot, foot + 26 * better, INK, 1.5), weight=3)
        sheet.write_near(Words(f"{sense} {subject.z}"), foot + 24 * better, -2)
        words = Words(equals(subject.z, value, journey.decimals if journey else None))
        if not sheet.write_along(words, a, b, -better, 30):
            sheet.write_near(words, (a + b) / 2)
