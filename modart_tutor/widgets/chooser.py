"""A box to type a problem in, and a menu of examples."""

from collections.abc import Callable
from html import escape

import ipywidgets

from modart_tutor.formats.typed import parse
from modart_tutor.library.catalogue import example, examples
from modart_tutor.model.problem import Problem
from modart_tutor.widgets.markup import tag

_SAMPLE = "Type or paste a problem, such as\nmax 4x + 3y\n2x + y <= 10\nx + 3y <= 15"
_ERROR_STYLE = "border-left:4px solid #d5500a;padding:6px 10px;line-height:1.4;white-space:pre-wrap"


def chooser(start: Callable[[Problem], None]) -> ipywidgets.Widget:
    """The controls. `start` is given each problem that is chosen, and may refuse it."""
    wide = {"width": "auto", "max_width": "720px"}
    box = ipywidgets.Textarea(description="Problem", placeholder=_SAMPLE, rows=6, layout=wide)
    options = [(f"{name}: {line}", name) for name, line in examples().items()]
    menu = ipywidgets.Dropdown(
        description="Example",
        options=[("Pick one, or type your own below", None), *options],
        layout=wide,
    )
    go = ipywidgets.Button(
        description="Start", style={"font_weight": "bold"}, layout={"margin": "4px 0 4px 90px"}
    )
    error = ipywidgets.HTML()

    def begin(_: object) -> None:
        try:
            start(parse(box.value))
        except ValueError as fault:
            error.value = tag("pre", escape(str(fault)), role="alert", style=_ERROR_STYLE)
            error.add_class("mathjax_ignore")
        else:
            error.value = ""

    def fill(_: object) -> None:
        if menu.value:
            box.value = str(example(menu.value))
            begin(None)

    go.on_click(begin)
    menu.observe(fill, "value")
    return ipywidgets.VBox([menu, box, go, error])
