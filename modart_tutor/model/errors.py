"""What is said when a problem cannot be taken as it stands."""


class ProblemError(ValueError):
    """A problem that cannot be read. `line` counts from 1, or is None if no one line is at fault."""

    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message if line is None else f"Line {line}: {message}")
        self.line = line
