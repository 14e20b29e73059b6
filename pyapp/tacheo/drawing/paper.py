"""Sheets of paper: their sizes, the standard scales, and the choice of a pair that fits."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tacheo.display import Display
from tacheo.drawing.view import Box

SIZES = {
    "A4": (297, 210),
    "A3": (420, 297),
    "A2": (594, 420),
    "A1": (841, 594),
    "A0": (1189, 841),
}
_MARGIN = 10.0
_METRIC = tuple(int(digits * 10**power) for power in range(1, 9) for digits in (1, 2, 2.5, 5))
_IMPERIAL = (12, 24, 48, 60, 120, 240, 360, 480, 600, *(12 * scale for scale in _METRIC[4:-4]))


class Paper(NamedTuple):
    """In millimetres."""

    name: str
    width: float
    height: float

    @property
    def frame(self) -> Box:
        """What any printer can reach."""
        return Box(0, 0, self.width, self.height).inset(_MARGIN)


def papers(name: str = "", orientation: str = "") -> list[Paper]:
    """The sheets of a size, or of all sizes from the smallest; landscape first."""
    return [
        Paper(size, *sides)
        for size, (long, short) in SIZES.items()
        for way, sides in (("landscape", (long, short)), ("portrait", (short, long)))
        if name in ("", size) and orientation in ("", way)
    ]


def standard_scales(display: Display) -> Sequence[int]:
    """Their denominators, the largest scale first. In feet an inch stands for a round length."""
    return _METRIC if display.length_unit == "m" else _IMPERIAL


@dataclass(frozen=True)
class Wish:
    """What the user chose. The rest is empty or None, and is to be found."""

    size: str = ""
    orientation: str = ""
    scale: float | None = None


@dataclass(frozen=True)
class Fit:
    paper: Paper
    scale: float
    fits: bool = True
    other_scale: int | None = None
    """If it does not fit: the largest standard scale that does on this size of paper."""
    other_size: str | None = None
    """And the smallest size that holds it at this scale."""


def choose(wish: Wish, scales: Sequence[int], fits: Callable[[Paper, float], bool]) -> Fit:
    """With no scale, the largest that fits, on A4 unless told; else the smallest paper for it."""
    allowed = papers(wish.size, wish.orientation)
    every_size = papers("", wish.orientation)
    if wish.scale is None:
        for size in dict.fromkeys(paper.name for paper in allowed):
            sheets = papers(size, wish.orientation)
            for scale in scales:
                if paper := next((paper for paper in sheets if fits(paper, scale)), None):
                    return Fit(paper, scale)
    wanted = wish.scale or scales[-1]
    if paper := next((paper for paper in allowed if fits(paper, wanted)), None):
        return Fit(paper, wanted)
    largest = papers(allowed[-1].name, wish.orientation)
    return Fit(
        largest[0],
        wanted,
        fits=False,
        other_scale=next((s for s in scales if any(fits(paper, s) for paper in largest)), None),
        other_size=next((paper.name for paper in every_size if fits(paper, wanted)), None),
    )


def ratio(scale: float) -> str:
    return f"1:{scale:.10g}"
