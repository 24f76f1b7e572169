"""A quick look at a text, to refuse one that is over a limit before the slow work starts."""

import re

from modart_tutor.formats.source import Source
from modart_tutor.model.limits import MAX_BRACKETS, MAX_CONSTRAINTS, MAX_VARIABLES, check_size
from modart_tutor.notation.numbers import MAX_DIGITS, exact

# Each count is of things that can be nothing else, so that none is ever too high.
_RELATION = r"[<>≤≥⩽⩾]|\\[lg]eq?\b"
_ROW = re.compile(rf"(?:[+]|\s-)[\d. */]{{0,40}}+[^\W\d]\w{{0,80}}+ {{0,9}}(?:{_RELATION}|=)")
_TERM = re.compile(r"\+[\d. *]{0,40}+([^\W\d]\w*+(?:\{\d+\})?)")
_LONG = re.compile(rf"(?<![\w.])(?:[\d.]{{{MAX_DIGITS + 1},}}+|[\d.]++[eE][+-]?\d{{3,}}+)")


def screen(source: Source) -> None:
    """Refuse too many rows, variables or brackets, or too long a number."""
    text = source.text
    check_size(constraints=len(re.findall(_RELATION, text)) - 5 * MAX_VARIABLES - MAX_CONSTRAINTS)
    check_size(constraints=len(_ROW.findall(text)) - 1)  # One may be the objective.
    names = {re.sub(r"[_{}]", "", name).lower() for name in set(_TERM.findall(text)[: 10**5])}
    check_size(variables=len(names))
    for match in _LONG.finditer(text):
        if match[0].count(".") < 2:
            try:
                exact(match[0])
            except ValueError as error:
                raise source.error(f"This cannot be used: {error}.", match.start()) from None
    check_depth(source)


def check_depth(source: Source) -> None:
    """Refuse brackets that are nested too deeply."""
    depth = 0
    for match in re.finditer(r"[()\[\]{}<>=≤≥]", source.text):
        depth = depth + 1 if match[0] in "([{" else max(0, depth - 1) if match[0] in ")]}" else 0
        if depth > MAX_BRACKETS:
            message = f"Brackets may be nested at most {MAX_BRACKETS} deep. Multiply some out."
            raise source.error(message, match.start())
