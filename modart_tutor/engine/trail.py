"""Every tableau of a run stays within reach, though only a few large ones stay in memory."""

from __future__ import annotations

from collections import deque

from modart_tutor.engine.tableau import Tableau

_Recent = deque[tuple["Mark", Tableau]]
_SMALL = 1500  # Tableaux with fewer entries than this are all kept.
_SPACING = 50  # Pivots from one large tableau that is kept to the next.


class Mark:
    """A place on the trail: a tableau, or the pivot that makes it again from the place before."""

    def __init__(self, tableau: Tableau, came_by: tuple[Mark, str, str] | None = None) -> None:
        """`came_by` is the mark before, with the entering and the leaving variable."""
        self._distance: int = came_by[0]._distance + 1 if came_by else 0
        # Shared along the trail, so that reading a run in order costs one pivot a step.
        self._recent: _Recent = came_by[0]._recent if came_by else deque(maxlen=2)
        self._source: Tableau | tuple[Mark, str, str] = tableau
        large = len(tableau.rows) * len(tableau.z_row) > _SMALL
        if came_by and large and self._distance % _SPACING:
            self._source = came_by
            self._recent.append((self, tableau))

    @property
    def tableau(self) -> Tableau:
        """The tableau at this place."""
        if isinstance(self._source, Tableau):
            return self._source
        for mark, tableau in self._recent:
            if mark is self:
                return tableau
        before, entering, leaving = self._source
        tableau = before.tableau.pivot(entering, leaving)
        self._recent.append((self, tableau))
        return tableau
