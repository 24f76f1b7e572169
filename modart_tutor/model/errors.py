"""What is said when a problem cannot be taken as it stands."""

from modart_tutor.notation.names import printable
from modart_tutor.notation.text import text_width

_REACH = 45  # How much of a long line is shown on each side of the fault.


class ProblemError(ValueError):
    """A problem that cannot be read. `line` counts from 1, or is None if no one line is at fault.

    >>> print(ProblemError("This divides by zero.", 2, "x <= 1/0", 6))
    Line 2: This divides by zero.
        x <= 1/0
              ^
    """

    def __init__(
        self, message: str, line: int | None = None, text: str = "", column: int = 0
    ) -> None:
        place = "" if line is None else f"Line {line}: "
        super().__init__(place + printable(message) + _pointer(text, column))
        self.line = line

    def _render_traceback_(self) -> list[str]:
        """In a notebook, a learner needs the message and not our call stack."""
        return [f"ProblemError: {self}"]


class ProblemWarning(UserWarning):
    """A problem was read in one way, where another program might read it in another."""


def _pointer(text: str, column: int) -> str:
    if not text.strip():
        return ""
    before = "..." * (column > _REACH) + text[max(0, column - _REACH) : column]
    after = text[column : column + _REACH] + "..." * (len(text) > column + _REACH)
    before, after = (
        printable("".join(" " if c.isspace() else c for c in part)) for part in (before, after)
    )
    return f"\n    {before}{after}".rstrip() + f"\n    {' ' * text_width(before)}^"
