"""The ratio test, seen: the next edge, and where each row would stop it."""

from collections import defaultdict
from dataclasses import replace

from modart_tutor.notation.numbers import to_qq
from modart_tutor.plots.journey import Halt, Journey, Preview
from modart_tutor.plots.lens import Lens, Spot
from modart_tutor.plots.lettering import coordinates, equals, variable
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


class RatioTest:
    """Like a route, it draws first and labels afterwards."""

    def __init__(
        self, sheet: Sheet, lens: Lens, journey: Journey, preview: Preview, brief: bool
    ) -> None:
        self._sheet, self._lens, self._preview = sheet, lens, preview
        self._decimals, self._here = journey.decimals, lens.spot(journey.here)
        spots = (lens.spot(stop.position) for stop in reversed(journey.stops))
        self._anchor = next(spot for spot in spots if spot.side)
        self._brief, self._t = brief, variable(journey.view.t)
        self._labels: list[tuple[Words, complex]] = []

    def draw_edge(self) -> None:
        """The edge, lit up as far as the smallest ratio, and its line beyond that."""
        preview, lens = self._preview, self._lens
        ends = [halt.position for halt in preview.halts if halt.step >= 0] or [preview.horizon]
        first, last = lens.spot(ends[0]), lens.spot(ends[-1])
        for leg in lens.legs(self._here, first):
            self._sheet.add(Line(leg[:2], HIGHLIGHT, 11, opacity=0.5, role="next"), weight=4)
            if abs(step := leg.end - leg.start) > 24:
                tip = leg.start + step * (0.85 if leg.open_end else 0.5) + 4 * towards(step)
                self._sheet.add(Symbol((tip,), ARROWHEAD, 5.5, INK, heading=towards(step)))
        if first.side:
            beyond = lens.legs(first, last)
            for leg in beyond[:1]:
                self._sheet.add(Line(leg[:2], HIGHLIGHT, 4, opacity=0.5), weight=2)

    def draw_marks(self) -> None:
        """A diamond for each ratio, and a cross for the wrong row."""
        by_place = defaultdict(list)
        for halt in filter(self._is_shown, self._preview.halts):
            spot = self._lens.spot(halt.position)
            remark = self._remark(spot)
            at = self._rim(spot) if remark else self._lens.at(spot.vector)
            if not (remark and spot.side):
                self._sheet.add(Symbol((at,), DIAMOND, 5.5, HIGHLIGHT, INK, role="ratio"), weight=5)
            by_place[complex(round(at.real), round(at.imag))].append(_zeroes(halt) + remark)
        for at, lines in by_place.items():
            shown = lines if len(lines) < 5 else [*lines[:3], f"and {len(lines) - 3} more"]
            self._labels.append((Words("\n".join(shown), size=12), at))
        if (wrong := self._preview.wrong) and self._is_shown(wrong):
            self._draw_wrong(wrong)

    def label(self) -> None:
        """The rows' names."""
        for words, at in self._labels:
            if not self._sheet.write_near(words, at, 2):  # In a crowd, the first line must do.
                self._sheet.write_near(
                    replace(words, text=words.text.split("\n")[0].rstrip(":")), at
                )

    def _is_shown(self, halt: Halt) -> bool:
        spot = self._lens.spot(halt.position)
        return not self._brief or (spot.side > 0 and self._lens.frame.holds(spot.vector))

    def _draw_wrong(self, wrong: Halt) -> None:
        lens, t = self._lens, wrong.position.t
        spot = lens.spot(wrong.position)
        seen = spot.side and lens.frame.holds(spot.vector)
        # Where t changes sign, the true way there leads through infinity, and would only puzzle.
        finite = spot._replace(side=self._here.side * abs(spot.side) or spot.side)
        for leg in lens.legs(self._here, spot) if finite == spot else ():
            self._sheet.add(Line(leg[:2], WRONG, 1.8, (2.5, 1.5)), weight=3)
        at = lens.at(spot.vector) if seen else self._rim(finite)
        self._sheet.add(Symbol((at,), CROSS, 7.5, WRONG, PAPER, role="wrong"), weight=5)
        lines = [f"if {wrong.names[0]} leaves:"]
        lines.append(coordinates(spot.vector, self._decimals) if spot.side else "at ∞")
        if spot.side and not seen:
            lines.append("(off the picture)")
        if t is not None and not 0 <= t <= 1:  # Then x/t may look feasible, and is not.
            lines.append(f"with {equals(self._t, to_qq(t), self._decimals)}")
        if not self._brief:
            self._labels.insert(0, (Words("\n".join(lines), WRONG, 12, bold=True), at))

    def _remark(self, spot: Spot) -> str:
        """Why a halt cannot be marked at its own place, if it cannot."""
        if spot.side < 0 <= self._here.side:
            return f" only at {self._t} < 0"
        if not spot.side:
            return " at ∞"
        return "" if self._lens.frame.holds(spot.vector) else " further on"

    def _rim(self, spot: Spot) -> complex:
        """Where the way to a point leaves the picture."""
        legs = self._lens.legs(self._here, spot) or self._lens.legs(self._anchor, spot)
        return legs[0].end if legs else self._lens.at(self._anchor.vector)


def _zeroes(halt: Halt) -> str:
    names = halt.names if len(halt.names) < 5 else (*halt.names[:3], "…")
    return " = ".join((*names, "0"))
