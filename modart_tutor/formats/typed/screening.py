"""A quick look at a text, to refuse one that is over a limit before the slow work starts."""

import re
from itertools import islice

from modart_tutor.formats.source import Source
from modart_tutor.model.limits import MAX_BRACKETS, MAX_CONSTRAINTS, MAX_VARIABLES, check_size
from modart_tutor.model.spelling import key
from modart_tutor.notation.numbers import MAX_DIGITS, exact

# Each count is of things that can be nothing else, so that none is ever too high.
_ROW_END = re.compile(r"(?:<=?|>=?|[≤≥⩽⩾=]|\\[lg]eq?)[ &]{0,9}+-?[\d.]++(?! ?[\w*(])")
_LAST_TERM = re.compile(r"(?:\+|\w ?-)[\d. */]*[^\W\d][\w{}]*[ &]*$")
_TERM = re.compile(r"(?:\+|- )[\d. *]{0,40}+([^\W\d]\w*+(?:\{\d+\})?)")
_FIRST_TERM = re.compile(r"([^\W\d]\w*+(?:\{\d+\})?) ?\+")
_DECIMAL = r"(?:\d++\.?\d*+|\.\d++)(?:[eE][+-]?\d++)?"
_LONG = re.compile(rf"(?<![\w.])(?=[\d.]{{{MAX_DIGITS}}}|[\d.]++[eE][+-]?\d{{3}}){_DECIMAL}")
_SHAPES = bytes.maketrans(b"123456789E-", b"000000000e+")


def screen(source: Source) -> None:
    """Refuse too many rows, variables or brackets, or too long a number."""
    text = source.text
    most_signs = 5 * MAX_VARIABLES  # Room for two limits on each variable, and to spare.
    ends = [m.start() for m in islice(_ROW_END.finditer(text), most_signs + MAX_CONSTRAINTS + 1)]
    check_size(constraints=len(ends) - most_signs)
    check_size(constraints=sum(bool(_LAST_TERM.search(text, max(0, at - 40), at)) for at in ends))
    _check_depth(source)
    _check_numbers(source)
    # The last term found may be cut short.
    words = dict.fromkeys(_FIRST_TERM.findall(text, 0, 200) + _TERM.findall(text, 0, 10**6)[:-1])
    names = {key(re.sub("[{}]", "", word)) for word in islice(words, 3 * MAX_VARIABLES)}
    check_size(variables=len(names))


def _check_numbers(source: Source) -> None:
    shape = source.text.encode("ascii", "replace").translate(_SHAPES)
    if any(clue in shape for clue in (b"0" * (MAX_DIGITS // 2), b"0e000", b"0e+000")):
        for match in _LONG.finditer(source.text):
            try:
                exact(match[0])
            except ValueError as error:
                raise source.error(f"This cannot be used: {error}.", match.start()) from None


def _check_depth(source: Source) -> None:
    depth = 0
    for match in re.finditer(r"[()\[\]{}<>=≤≥]", source.text):
        depth = depth + 1 if match[0] in "([{" else max(0, depth - 1) if match[0] in ")]}" else 0
        if depth > MAX_BRACKETS:
            message = f"Brackets may be nested at most {MAX_BRACKETS} deep. Multiply some out."
            raise source.error(message, match.start())
