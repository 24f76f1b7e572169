"""The ratio test, seen: the next edge, and where each row would stop it."""

from collections import defaultdict

from modart_tutor.analysis.geometry import Vector
from modart_tutor.plots.frame import Frame
from modart_tutor.plots.journey import Halt, Journey, Preview
from modart_tutor.plots.lens import Leg, Lens, Spot
from modart_tutor.plots.lettering import coordinates
from modart_tutor.plots.marks import (
    ARROWHEAD,
    CROSS,
    DIAMOND,
    Line,
    Symbol,
    towards,
)
from modart_tutor.plots.sheet import Sheet, Words
from modart_tutor.plots.style import HIGHLIGHT, INK, PAPER, WRONG


def must_see(preview: Preview, frame: Frame, axes: tuple[str, ...]) -> list[Vector]:
    """The end of the edge, and the wrong row's point unless it would dwarf the rest."""
    end = [Spot.of(halt.position, axes) for halt in preview.halts[:1]]
    wrong = [Spot.of(preview.wrong.position, axes)] if preview.wrong else []
    near = [spot for spot in wrong if frame.holds(spot.vector, 2)]
    return [spot.vector for spot in end + near if spot.side]


class RatioTest:
    """Like a route, it draws first and labels afterwards."""

    def __init__(
        self, sheet: Sheet, lens: Lens, journey: Journey, preview: Preview, brief: bool
    ) -> None:
        self._sheet, self._lens, self._preview = sheet, lens, preview
        self._decimals, self._here = journey.decimals, lens.spot(journey.here)
        spots = (lens.spot(stop.position) for stop in reversed(journey.stops))
        self._anchor = next(spot for spot in spots if spot.side)
        self._brief = brief
        self._labels: list[tuple[Words, complex]] = []

    def draw_edge(self) -> None:
        """The edge, lit up as far as the smallest ratio, and its line beyond that."""
        preview, lens = self._preview, self._lens
        ends = [halt.position for halt in preview.halts if halt.step >= 0] or [preview.horizon]
        first, last = lens.spot(ends[0]), lens.spot(ends[-1])
        for leg in lens.legs(self._here, first):
            self._sheet.add(Line(leg[:2], HIGHLIGHT, 11, opacity=0.5, role="next"), weight=4)
            self._point(leg, leg.end if leg.open_end else (leg.start + leg.end) / 2)
        if first.side:
            beyond = lens.legs(first, last)
            for leg in beyond[:1]:
                self._sheet.add(Line(leg[:2], HIGHLIGHT, 4, opacity=0.5), weight=2)

    def draw_marks(self) -> None:
        """A diamond for each ratio, and a cross for the wrong row."""
        out_of_sight = defaultdict(list)
        for halt in filter(self._is_shown, self._preview.halts):
            at, remark = self._locate(halt)
            if remark:
                out_of_sight[at].append(_zeroes(halt) + remark)
            else:
                self._sheet.add(Symbol((at,), DIAMOND, 5.5, HIGHLIGHT, INK, role="ratio"), weight=5)
                self._labels.append((Words(_zeroes(halt), size=12), at))
        for at, lines in out_of_sight.items():
            shown = lines if len(lines) < 5 else [*lines[:3], f"and {len(lines) - 3} more"]
            self._labels.append((Words("\n".join(shown), size=12), at))
        if (wrong := self._preview.wrong) and self._is_shown(wrong):
            self._draw_wrong(wrong)

    def label(self) -> None:
        """The rows' names."""
        for words, at in self._labels:
            self._sheet.write_near(words, at, 2)

    def _is_shown(self, halt: Halt) -> bool:
        spot = self._lens.spot(halt.position)
        return not self._brief or (spot.side > 0 and self._lens.frame.holds(spot.vector))

    def _draw_wrong(self, wrong: Halt) -> None:
        spot, (at, remark) = self._lens.spot(wrong.position), self._locate(wrong)
        for leg in self._lens.legs(self._here, spot):
            self._sheet.add(Line(leg[:2], WRONG, 1.8, (2.5, 1.5)), weight=3)
        self._sheet.add(Symbol((at,), CROSS, 7.5, WRONG, PAPER, role="wrong"), weight=5)
        where = coordinates(spot.vector, self._decimals) if spot.side else "at ∞"
        off = ", off the picture" if remark and spot.side else ""
        text = f"if {wrong.names[0]} leaves:\n{where}{off}"
        if not self._brief:
            self._labels.insert(0, (Words(text, WRONG, 12, bold=True), at))

    def _locate(self, halt: Halt) -> tuple[complex, str]:
        """Where to mark a halt; if that is only the rim of the picture, with a remark."""
        lens, spot = self._lens, self._lens.spot(halt.position)
        turned = self._here.side * spot.side < 0
        if (
            spot.side
            and lens.frame.holds(spot.vector)
            and (halt is self._preview.wrong or not turned)
        ):
            return lens.at(spot.vector), ""
        legs = lens.legs(self._here, spot) or lens.legs(self._anchor, spot)
        at = legs[0].end if legs else lens.at(self._anchor.vector)
        return at, " beyond ∞" if turned else " further on" if spot.side else " at ∞"

    def _point(self, leg: Leg, tip: complex) -> None:
        if abs(leg.end - leg.start) > 24:
            heading = towards(leg.end - leg.start)
            self._sheet.add(Symbol((tip,), ARROWHEAD, 5.5, INK, heading=heading))


def _zeroes(halt: Halt) -> str:
    names = halt.names if len(halt.names) < 5 else (*halt.names[:3], "…")
    return " = ".join((*names, "0"))
