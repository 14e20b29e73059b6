"""A table before it is understood: numbered rows of text."""

from collections.abc import Iterable
from typing import NamedTuple

MAX_COLUMNS = 100
TITLE_ROWS = 100
"""How far down a header is looked for."""


class GridRow(NamedTuple):
    line: int
    cells: list[str]
    loose: bool = False
    """Whether only spaces part the cells, so that an empty one leaves no trace."""

    @property
    def text(self) -> str:
        return " ".join(cell for cell in self.cells if cell)


def tidy_cells(cells: Iterable[str]) -> list[str]:
    """Without line breaks, invisible marks and outer spaces."""
    return [
        cell.strip()
        if cell.isprintable()
        else " ".join("".join(filter(str.isprintable, word)) for word in cell.split()).strip()
        for cell in cells
    ]
