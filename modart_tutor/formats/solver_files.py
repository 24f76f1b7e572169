"""What LP and MPS files have in common: infinite limits, and bounds that programs disagree on."""

from collections.abc import Mapping

from modart_tutor.formats.draft import Draft, two_names
from modart_tutor.model.errors import ProblemError
from modart_tutor.model.problem import Relation
from modart_tutor.notation.names import listed
from modart_tutor.notation.numbers import ZERO, Exact

INFINITY = 10**30  # From here on, a limit in a file is no limit.
FAR = 10**20  # From here on, it is none to HiGHS and CPLEX.


class FileBounds:
    """The bounds section of a file."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._has_lower: set[str] = set()

    def set(self, name: str, at: int, **limits: Exact) -> None:
        """Set the `lower` or `upper` limit of a variable, or both."""
        for side, value in limits.items():
            if abs(value) >= INFINITY and (value > 0) == (side == "lower"):
                raise self._draft.source.error(f"No number can meet this limit on {name}.", at)
            self._draft.set_bounds(name, **{side: _finite(self._draft, value)})
        if "lower" in limits:
            self._has_lower.add(name)

    def finish(self) -> None:
        """Warn of negative upper limits that stand alone."""
        names = [
            name
            for name, bounds in self._draft.bounds.items()
            if name not in self._has_lower and bounds.upper is not None and bounds.upper < 0
        ]
        if names:
            self._draft.warn(
                f"The upper limit of {listed(names)} is negative, and no lower limit is given. "
                "The lower limit stays 0, so the problem is infeasible. Some programs drop it."
            )


def _finite(draft: Draft, value: Exact) -> Exact | None:
    """A limit, or None if it stands for infinity."""
    if FAR <= abs(value) < INFINITY:
        draft.warn("A limit of 1e20 or more is kept as it is. Some programs take it as no limit.")
    return None if abs(value) >= INFINITY else value


def add_rows(
    draft: Draft,
    name: str,
    terms: Mapping[str, Exact],
    limits: Mapping[Relation, Exact],
    at: int,
    constant: Exact = ZERO,
) -> None:
    """Add a constraint for each finite limit on `terms + constant`."""
    kept: dict[Relation, Exact] = {}
    for relation, value in limits.items():
        if _finite(draft, value) is not None:
            kept[relation] = value - constant
        elif relation != ("<=" if value > 0 else ">="):
            raise draft.source.error("No number can meet this row's infinite right side.", at)
    names = two_names(name, kept) if len(kept) == 2 else [name]
    for own, (relation, rhs) in zip(names, kept.items(), strict=False):
        draft.add_row(own, terms, relation, rhs)


def not_linear(draft: Draft, what: str, at: int) -> ProblemError:
    """The error for a part of a file that a linear program cannot have."""
    message = f"{what} cannot be used: the simplex method solves only linear programs."
    return draft.source.error(message, at)
