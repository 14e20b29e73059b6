"""Finding room for labels, so that none covers another or a symbol, and few cross a line."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from tacheo.drawing.strokes import reach
from tacheo.drawing.svg import Point
from tacheo.drawing.view import Box, along

_CELL = 0.4
_WIDTHS = {
    character: width
    for width, characters in (
        (0.28, " .,:;!|'/fijlıtțI′[]"),
        (0.39, '-()r°″"²'),
        (0.56, "0123456789abcdeghknopqsuvxyzăâçğöşșüJL_"),
        (0.6, "+−=×±FTZ"),
        (0.78, "ABCDEGHKNOPQRSUVXYwĂÂÇĞÖŞȘÜ"),
    )
    for character in characters
}


def text_width(words: str, size: float) -> float:
    """No less than the width in Arial and its kin. Unlisted characters count as square."""
    return size * sum(_WIDTHS.get(character, 1.0) for character in words)


def shortened(words: str, size: float, width: float) -> str:
    """The words, cut with an ellipsis if they are wider than `width`."""
    if text_width(words, size) <= width:
        return words
    used = text_width("…", size)
    for count, character in enumerate(words):
        used += text_width(character, size)
        if used > width:
            return words[:count].rstrip() + "…"
    return words


class Slot(NamedTuple):
    """A rectangle about a centre, turned clockwise by `turn` radians."""

    centre: Point
    width: float
    height: float
    turn: float = 0.0

    def corners(self) -> list[Point]:
        x, y = self.centre
        cos, sin = math.cos(self.turn), math.sin(self.turn)
        right, down = self.width / 2, self.height / 2
        offsets = ((-right, -down), (right, -down), (right, down), (-right, down))
        return [(x + a * cos - b * sin, y + a * sin + b * cos) for a, b in offsets]


class Room:
    """What is taken of a box, as a raster: one integer a row, one bit a cell."""

    def __init__(self, box: Box) -> None:
        self._box = box
        rows = int(box.height / _CELL) + 1
        self._taken = [0] * rows
        self._crossed = [0] * rows

    def _row(self, y: float) -> int:
        return min(max(int((y - self._box.top) / _CELL), 0), len(self._taken) - 1)

    def _bits(self, left: float, right: float) -> int:
        first = max(int((left - self._box.left) / _CELL), 0)
        last = max(int((right - self._box.left) / _CELL), 0)
        return (2 << last) - (1 << first)

    def _segment(self, start: Point, end: Point) -> Iterator[tuple[int, float, float]]:
        """Each row that a segment meets, with how far left and right it runs there."""
        upper, lower = (start, end) if start[1] <= end[1] else (end, start)
        last, x = self._row(lower[1]), upper[0]
        for row in range(self._row(upper[1]), last):
            foot = self._box.top + (row + 1) * _CELL
            onward = along(upper, lower, (foot - upper[1]) / (lower[1] - upper[1]))[0]
            yield row, min(x, onward), max(x, onward)
            x = onward
        yield last, min(x, lower[0]), max(x, lower[0])

    def _cells(self, slot: Slot) -> Iterable[tuple[int, int]]:
        if not slot.turn:
            (x, y), right, down = slot.centre, slot.width / 2, slot.height / 2
            bits = self._bits(x - right, x + right)
            return [(row, bits) for row in range(self._row(y - down), self._row(y + down) + 1)]
        corners = slot.corners()
        spans: dict[int, list[float]] = {}
        for start, end in pairwise([*corners, corners[0]]):
            for row, left, right in self._segment(start, end):
                spans.setdefault(row, []).extend((left, right))
        return [(row, self._bits(min(ends), max(ends))) for row, ends in spans.items()]

    def take(self, slot: Slot) -> None:
        """Keep labels off this rectangle."""
        for row, bits in self._cells(slot):
            self._taken[row] |= bits

    def cross(self, line: Sequence[Point]) -> None:
        """Keep labels off this line where they have a choice."""
        for start, end in pairwise(line):
            for row, left, right in self._segment(start, end):
                self._crossed[row] |= self._bits(left, right)

    def place(self, choices: Iterable[Slot]) -> Slot | None:
        """Take the first free slot that no line crosses, or else the least crossed free one."""
        best, least = None, math.inf
        for slot in choices:
            cells = self._cells(slot)
            if any(self._taken[row] & bits for row, bits in cells):
                continue
            crossings = sum((self._crossed[row] & bits).bit_count() for row, bits in cells)
            if crossings < least and all(map(self._box.holds, slot.corners())):
                best, least = slot, crossings
                if not crossings:
                    break
        if best:
            self.take(best)
        return best


_SIDES = ((1, 0), (1, -1), (1, 1), (-1, 0), (-1, -1), (-1, 1), (0, -1), (0, 1))


def around(at: Point, gap: float, width: float, height: float) -> Iterator[Slot]:
    """Slots that keep `gap` from a point, those to its right first."""
    for right, down in _SIDES:
        rise = gap * 0.3 if right else gap
        centre = at[0] + right * (gap + width / 2), at[1] + down * (rise + height / 2)
        yield Slot(centre, width, height)


def upright(start: Point, end: Point) -> float:
    """The turn of text that follows a line and is read from the bottom or the right."""
    turn = math.atan2(end[1] - start[1], end[0] - start[0])
    return (turn + math.pi / 2) % math.pi - math.pi / 2


def beside(
    start: Point, end: Point, gap: float, width: float, height: float, level: bool = False
) -> Iterator[Slot]:
    """Slots `gap` to either side of a segment, the middle ones first: along it, or level."""
    turn = upright(start, end)
    depth = abs(math.sin(turn)) * width + abs(math.cos(turn)) * height if level else height
    for share in (0.5, 0.38, 0.62, 0.26, 0.74):
        for offset in (gap + depth / 2, -gap - depth / 2):
            yield Slot(
                reach(along(start, end, share), turn, offset), width, height, 0 if level else turn
            )


def along_arc(
    centre: Point, radius: float, bearings: Sequence[float], width: float, height: float
) -> Iterator[Slot]:
    """Slots that touch an arc from outside."""
    for bearing in bearings:
        at = reach(centre, bearing, radius + 0.6 + height / 2)
        yield Slot(at, width, height, math.remainder(bearing, math.pi))


def outside_arc(
    centre: Point, radius: float, bearings: Sequence[float], width: float, height: float
) -> Iterator[Slot]:
    """Level slots beyond an arc; and last, for a narrow angle, one along its first bearing."""
    for gap in (0.6, 2.0, 4.0):
        for bearing in bearings:
            clear = (abs(math.sin(bearing)) * width + abs(math.cos(bearing)) * height) / 2
            yield Slot(reach(centre, bearing, radius + gap + clear), width, height)
    at = reach(centre, bearings[0], radius + 1 + width / 2)
    yield Slot(at, width, height, upright(centre, at))
