"""A small SVG builder that escapes whatever it is given.

The app's content security policy forbids `style`, so looks are presentation attributes and classes.
"""

import re
from collections.abc import Iterable
from html import escape

Point = tuple[float, float]
"""On the page: to the right, and down."""

FONT = "Arial, Helvetica, 'Liberation Sans', sans-serif"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Markup(str):
    """Finished SVG. Any other string is text, and is escaped."""

    __slots__ = ()


def number(value: float) -> str:
    """To a hundredth of a millimetre, without needless zeros."""
    return f"{value:z.2f}".rstrip("0").rstrip(".")


def _escaped(value: str | float) -> str:
    if not isinstance(value, str):
        return number(value)
    return value if value.isalnum() else escape(_NOT_IN_XML.sub("", value))


def element(tag: str, /, *children: str, **attributes: str | float | None) -> Markup:
    """`stroke_width=1` is written `stroke-width="1"` and `class_` is `class`; None is left out."""
    written = "".join(
        f' {name.rstrip("_").replace("_", "-")}="{_escaped(value)}"'
        for name, value in attributes.items()
        if value is not None
    )
    inner = "".join(child if isinstance(child, Markup) else _escaped(child) for child in children)
    return Markup(f"<{tag}{written}>{inner}</{tag}>" if inner else f"<{tag}{written}/>")


def path_data(points: Iterable[Point], closed: bool = False) -> str:
    steps = "L".join(f"{number(x)} {number(y)}" for x, y in points)
    return f"M{steps}Z" if closed else f"M{steps}"


def strokes(lines: Iterable[Iterable[Point]], width: float, **look: str | float | None) -> Markup:
    """Open lines drawn with one pen."""
    look = {"fill": "none", "stroke": "currentColor", "stroke_width": width, **look}
    return element("path", d="".join(map(path_data, lines)), **look)


def text(
    words: str,
    at: Point,
    size: float,
    anchor: str | None = None,
    turn: float = 0,
    **look: str | float | None,
) -> Markup:
    """Text whose baseline starts at a point (or has its "middle" or "end" there).

    `turn` is clockwise, in degrees.
    """
    x, y = at
    turned = f"rotate({number(turn)} {number(x)} {number(y)})" if turn else None
    return element(
        "text", words, x=x, y=y, font_size=size, text_anchor=anchor, transform=turned, **look
    )


def document(
    size: Point, description: str, /, *children: str, **attributes: str | float | None
) -> Markup:
    """A whole picture of a width and height in its own units. Ink is `currentColor`."""
    return element(
        "svg",
        element("title", description),
        *children,
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {number(size[0])} {number(size[1])}",
        role="img",
        font_family=FONT,
        fill="currentColor",
        stroke_linejoin="round",
        text_rendering="geometricPrecision",
        **attributes,
    )
