"""Where the region or the gap between conflicting lines is too small to read, an inset shows it."""

from functools import cached_property
from operator import truediv

from sympy import QQ

from modart_tutor.analysis.geometry import moved
from modart_tutor.notation.numbers import ZERO
from modart_tutor.plots.frame import Frame, near_misses
from modart_tutor.plots.journey import Journey
from modart_tutor.plots.lens import Flat
from modart_tutor.plots.marks import Area, Box, Line
from modart_tutor.plots.plane import Plane
from modart_tutor.plots.sheet import Sheet, Words
from modart_tutor.plots.style import FAINT, PAPER

_SMALL = QQ(6, 25)  # What fills less of each axis than this gets an inset,
_SIZES = (0.46, 0.4, 0.33)  # which takes one of these parts of each axis.
_AIR = QQ(1, 4)


class _Inset(Plane):
    """The same picture in a smaller frame, with fewer words."""

    _brief = True

    def _label(self, sheet: Sheet) -> None:
        self._label_lines(sheet)
        sheet.write_note(Words("close-up", FAINT, 10.5))

    def _label_objective(self, sheet: Sheet, journey: Journey | None) -> None:
        pass


class Magnified(Plane):
    """The plane, with a close-up if it needs one and has an empty part to put it in."""

    _inset: _Inset | None = None

    @cached_property
    def _focus(self) -> Frame | None:
        region = self.subject.region
        corners = self.visible.vertices or near_misses(region)
        if len(set(corners)) < 2 or region.rays:
            return None
        focus, spans = Frame.holding(corners), self.lens.frame.spans
        sizes = moved(focus.most, focus.least, -1)
        part = max(map(truediv, sizes, spans))
        if part > _SMALL / (1 + bool(region.conflict)):
            return None
        # A level or upright segment has no height or width of its own to magnify.
        lent = tuple(
            ZERO if size else part * span / 2 for size, span in zip(sizes, spans, strict=True)
        )
        return Frame(moved(focus.least, lent, -1), moved(focus.most, lent), (_AIR, _AIR))

    def _draw(self, sheet: Sheet) -> None:
        super()._draw(sheet)
        if not (focus := self._focus):
            return
        low, high = self._places((focus.low, focus.high))
        outline = Box(low.real - 2, low.imag - 2, high.real + 2, high.imag + 2).corners
        sheet.keep_clear(outline, 6, 0.01)
        whole = complex(self.lens.box.width, self.lens.box.height)
        if box := next(filter(None, (sheet.reserve(whole * size) for size in _SIZES)), None):
            self._inset = _Inset(self.subject, Flat(focus, box, self.lens.axes))
            pairs = [(a, b) for a in outline for b in box.corners]
            link = min(pairs, key=lambda pair: abs(pair[0] - pair[1]))
            sheet.add(Line([*outline, outline[0]], FAINT, 0.8), Line(link, FAINT, 0.8), weight=0.5)

    def backdrop(self) -> Sheet:
        sheet = super().backdrop()
        if self._inset:
            self._inset_backdrop = self._inset.backdrop()
            _paste(self._inset_backdrop, sheet)
        return sheet

    def overlay(self, backdrop: Sheet, journey: Journey) -> Sheet:
        sheet = super().overlay(backdrop, journey)
        if self._inset:
            sheet.add(*self._inset.overlay(self._inset_backdrop, journey).marks, weight=0)
        return sheet

    def compose(self, journey: Journey | None) -> Sheet:
        sheet = super().compose(journey)
        if self._inset:
            _paste(self._inset.compose(journey), sheet)
        return sheet


def _paste(inset: Sheet, sheet: Sheet) -> None:
    corners = inset.box.corners
    sheet.add(Area(corners, PAPER), *inset.marks, Line([*corners, corners[0]], FAINT), weight=0)
