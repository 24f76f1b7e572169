"""HTML elements for the widgets. Attributes are escaped here; content must be HTML already."""

from html import escape

from modart_tutor.plots.live import Layers


def tag(name: str, *content: str, **attributes: object) -> str:
    """An element. `css` is its class, `aria_label` is aria-label, and None leaves one out.

    >>> tag("b", "x", css="big", data_given='"')
    '<b class="big" data-given="&quot;">x</b>'
    """
    pairs = "".join(
        f' {"class" if key == "css" else key.replace("_", "-")}="{escape(str(value))}"'
        for key, value in attributes.items()
        if value is not None
    )
    return f"<{name}{pairs}>" + ("" if name == "input" else f"{''.join(content)}</{name}>")


def div(css: str, *content: str) -> str:
    """A box with a class."""
    return tag("div", *content, css=css)


def button(label: str, do: str, given: object = None, enabled: bool = True, **more: object) -> str:
    """A button that sends an action. One that is off can still hold the keyboard focus."""
    off = None if enabled else "true"
    return tag(
        "button", label, type="button", data_do=do, data_given=given, aria_disabled=off, **more
    )


def slider(name: str, low: int, high: int, value: int, **more: object) -> str:
    """A slider that sends its position while it is dragged."""
    return tag("input", type="range", data_slide=name, min=low, max=high, value=value, **more)


def picture(layers: Layers, turnable: bool = False) -> str:
    """The two layers of a plot. The background, which seldom changes, is sent apart."""
    css = "mt-picture mt-turnable" if turnable else "mt-picture"
    kept = tag("div", data_keep="background")
    return tag("div", kept, tag("div", layers.overlay), css=css, role="img", aria_label=layers.alt)
