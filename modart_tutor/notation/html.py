"""A page as HTML that needs no MathJax."""

import re
from collections.abc import Iterable
from html import escape
from importlib.resources import files

from modart_tutor.notation.document import (
    Block,
    Cell,
    Heading,
    Math,
    Name,
    Paragraph,
    Table,
    Text,
    pieces,
)
from modart_tutor.notation.names import split_name

CSS = files(__package__).joinpath("page.css").read_text("utf-8")
# Without the last two classes, Jupyter would hand a name with dollar signs to MathJax.
PAGE_CLASSES = "mt-page mathjax_ignore tex2jax_ignore"
_SIGNS = {"<=": "≤", ">=": "≥", "->": "→", "-": "−", "*": "·", "inf": "∞"}
_FRACTION = r'<span class="mt-frac"><span>\1</span><span>/</span><span>\2</span></span>'


def to_html(blocks: Iterable[Block], styled: bool = True) -> str:
    """The blocks in one element, with the style sheet unless the page has it already."""
    style = f"<style>{CSS}</style>" if styled else ""
    return f'<div class="{PAGE_CLASSES}">{style}{"".join(map(_block, blocks))}</div>'


def inline(text: Text) -> str:
    """One line of text as HTML."""
    return "".join(map(_piece, pieces(text)))


def _piece(piece: str) -> str:
    if isinstance(piece, Name):
        stem, index, primes = split_name(piece)
        subscript = f"<sub>{index}</sub>" if index else ""
        return f"<var>{escape(stem)}{'′' * len(primes)}{subscript}</var>"
    if isinstance(piece, Math):
        signs = re.sub(r"<=|>=|->|-|\*|inf", lambda match: _SIGNS[match[0]], piece)
        return re.sub(r"(\d+)/(\d+)", _FRACTION, escape(signs)).replace("> ", ">&nbsp;")
    return escape(piece)


def _block(block: Block) -> str:
    match block:
        case Heading():
            return f'<p class="mt-heading">{escape(block.text)}</p>'
        case Paragraph():
            return f"<p>{inline(block.text)}</p>"
        case Table():
            return _table(block)


def _table(table: Table) -> str:
    rows = "".join(
        ('<tr class="mt-rule">' if i in table.rules else "<tr>")
        + "".join(_cell(cell, j in table.bars) for j, cell in enumerate(row))
        + "</tr>"
        for i, row in enumerate(table.rows)
    )
    kind = 'class="mt-equations" role="presentation"' if table.equations else 'class="mt-table"'
    return f'<div class="mt-scroll" tabindex="0"><table {kind}>{rows}</table></div>'


def _cell(cell: Cell, barred: bool) -> str:
    tag = "th" if cell.head and cell.text else "td"
    classes = " ".join(f"mt-{c}" for c in (cell.align, cell.mark, "bar" * barred) if c)
    return f'<{tag} class="{classes}">{inline(cell.text)}</{tag}>'
