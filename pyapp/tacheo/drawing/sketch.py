"""A figure fitted to the width of a sheet, north up, in the colours of the page around it."""

from collections.abc import Sequence

from tacheo.drawing import svg
from tacheo.drawing.lettering import Slot
from tacheo.drawing.painter import Painter
from tacheo.drawing.view import Box, View, extent_of
from tacheo.figure import Shape
from tacheo.geometry import COINCIDENT
from tacheo.i18n import _

# On a phone a unit is about 3 pixels, and the smallest letters about 10.
_WIDTH = 116.0
_TALLEST = 116.0
_LOWEST = 44.0
_MARGIN = 15.0
_PIXELS = 4.6


def north_arrow(x: float, y: float, length: float) -> svg.Markup:
    """An arrow with its tip at (x, y), under the letter for north."""
    foot, notch, wing = y + length, y + length * 0.78, length * 0.2
    left = svg.path_data([(x, y), (x - wing, foot), (x, notch)], closed=True)
    right = svg.path_data([(x, y), (x + wing, foot), (x, notch)], closed=True)
    return svg.element(
        "g",
        svg.element("path", d=left, stroke="currentColor", stroke_width=0.2),
        svg.element("path", d=right, stroke="currentColor", stroke_width=0.2, fill="none"),
        # Translators: the letter on a north arrow.
        svg.text(_("N"), (x, y - 1), 2 + length / 7, "middle", font_weight="bold"),
        class_="north",
    )


def sketch_svg(shapes: Sequence[Shape], description: str, *, north: bool = True) -> str:
    """The shapes as one SVG element. `description` is what a screen reader says.

    Without `north` it has no arrow, as suits a section or a diagram.
    """
    extent = extent_of(shapes)
    per_metre = min(
        (_WIDTH - 2 * _MARGIN) / max(extent.width, COINCIDENT),
        (_TALLEST - 2 * _MARGIN) / max(extent.height, COINCIDENT),
    )
    height = max(extent.height * per_metre + 2 * _MARGIN, _LOWEST)
    view = View(Box(0, 0, _WIDTH, height), extent.centre, per_metre)
    painter = Painter(view, size=1.5 if len(shapes) < 150 else 1.0)
    painter.room.take(Slot((_WIDTH - 4, 6.5), 5, 12))
    return svg.document(
        (_WIDTH, height),
        description,
        painter.paint(shapes),
        north_arrow(_WIDTH - 4, 5, 7) if north else "",
        class_="sketch",
        width=round(_WIDTH * _PIXELS),
        height=round(height * _PIXELS),
    )
