"""Telling from its content which format a text is in."""

import re
from collections.abc import Callable
from contextlib import suppress

from modart_tutor.formats.draft import Draft
from modart_tutor.formats.lp import read_lp
from modart_tutor.formats.mps import read_mps
from modart_tutor.formats.source import Source
from modart_tutor.formats.typed.reader import read_typed
from modart_tutor.formats.writing import FORMATS
from modart_tutor.model.errors import ProblemError
from modart_tutor.model.limits import TooLarge
from modart_tutor.model.problem import Problem

_MPS = re.compile(r"(?im)^[ \t]*+ROWS[ \t]*+$\s*+(?:\*.*+\s*+)*+[NLGE][ \t]")
_LP_START = re.compile(
    r"(?i)(?:\s++|(?P<comment>\\\*(?s:.*?)\*\\|\\(?![a-z]++[{ ]|[\[(])(?:.*+)|\\Problem.*+))*+"
    r"(?:m(?:ax|in)(?:imi[sz]e|imum)?)\b(?P<alone>[ \t]*+(?:\\.*+)?\n)?(?![ \t]*:)"
)
_LP_END = re.compile(r"(?im)^[ \t]*+end[ \t]*+(?:\\.*+)?$")
_LP_OBJECTIVE = re.compile(r"\s*+\w++ ?:")


def read_text(text: str, relax: bool, suffix: str = "") -> Problem:
    """The problem in a text of any format. The suffix of its file only settles a doubt."""

    def attempt(reader: Callable[[Draft], Problem]) -> Problem:
        return reader(Draft(Source(text), relax))

    for written in FORMATS.values():
        if original := written.original(text):
            with suppress(ProblemError):
                problem = read_typed(Draft(Source(original), relax))
                if written.text(problem) == text:
                    return problem
    if _MPS.search(text) or re.match(
        r"(?:\s++|\*.*+)*+NAME\b(?:.*+\n\s*+(?:ROWS|OBJSENSE)\b)", text
    ):
        return attempt(read_mps)
    if not _is_lp(text, suffix):
        return attempt(read_typed)
    try:
        return attempt(read_lp)
    except TooLarge:
        raise
    except ProblemError as error:
        lp_error = error
    # A text can have the headings of an LP file, and rows as people type them.
    try:
        return attempt(read_typed)
    except ProblemError as error:
        if (error.line or len(text)) > (lp_error.line or 0) or (
            error.line == lp_error.line and suffix != ".lp"
        ):
            raise
    raise lp_error


def _is_lp(text: str, suffix: str) -> bool:
    start = _LP_START.match(text)
    if not start:
        return False
    has_end = bool(_LP_END.search(text))
    if suffix == ".lp":
        return has_end or bool(start["comment"] or start["alone"])
    is_named = bool(_LP_OBJECTIVE.match(text, start.end()))
    return bool(start["comment"] and start["alone"]) or (
        has_end and bool(start["alone"] or start["comment"] or is_named)
    )
