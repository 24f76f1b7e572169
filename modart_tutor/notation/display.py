"""One description of a thing serves the terminal and the notebook."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from modart_tutor.notation.document import Block
from modart_tutor.notation.html import to_html
from modart_tutor.notation.text import to_text


class Displayed(ABC):
    """Shows as typeset tables in a notebook, and prints as aligned text."""

    @abstractmethod
    def _blocks(self) -> Sequence[Block]:
        """What there is to show."""

    def __str__(self) -> str:
        return to_text(self._blocks())

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def _repr_html_(self) -> str:
        return to_html(self._blocks())

    def __init_subclass__(cls) -> None:
        # IPython takes a dataclass's own __repr__ before an inherited _repr_pretty_.
        cls._repr_pretty_ = cls._repr_pretty_  # type: ignore[method-assign]


@dataclass(frozen=True, repr=False)
class Page(Displayed):
    """Blocks that are there only to be shown."""

    blocks: Sequence[Block]

    def _blocks(self) -> Sequence[Block]:
        return self.blocks

    def __repr__(self) -> str:
        return str(self)


def blocks_of(thing: Displayed) -> list[Block]:
    """A thing's blocks, to put on a larger page."""
    return list(thing._blocks())
