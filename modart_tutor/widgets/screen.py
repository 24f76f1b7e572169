"""One anywidget that shows HTML made in Python, so that a click costs one message each way."""

from importlib.resources import files
from typing import Any

import anywidget
import traitlets

from modart_tutor.notation.html import CSS, PAGE_CLASSES
from modart_tutor.widgets.markup import tag

_HERE = files(__package__)


class Screen(anywidget.AnyWidget):
    """A subclass says what to show, and what to do with each action."""

    _esm = _HERE.joinpath("screen.js").read_text("utf-8")
    _css = CSS + _HERE.joinpath("screen.css").read_text("utf-8")
    html = traitlets.Unicode().tag(sync=True)
    background = traitlets.Unicode().tag(sync=True)  # The plot's, sent only when it changes.

    def __init__(self) -> None:
        super().__init__()
        self._shown = 0
        self.on_msg(lambda _, message, __: self._handle(message["do"], message.get("given")))

    def _handle(self, do: str, given: Any) -> None:
        raise NotImplementedError

    def _show(self, content: str, background: str) -> None:
        self._shown += 1  # The browser hears back even if nothing else has changed.
        with self.hold_sync():
            self.background = background
            self.html = tag("div", content, css=f"mt-screen {PAGE_CLASSES}", data_shown=self._shown)


def still(screen: Screen) -> str:
    """The screen as plain HTML, for a notebook that is exported or read with no kernel."""
    slot = '<div data-keep="background">'
    page = screen.html.replace(slot, slot + screen.background)
    return f"<style>{Screen._css}.mt-still .mt-live{{display:none}}</style>" + tag(
        "div", page, css="mt-still"
    )
