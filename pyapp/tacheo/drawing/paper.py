"""Sheets of paper: their sizes, the standard scales, and the choice of a pair that fits."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from tacheo.display import Display
from tacheo.drawing.view import Box
from tacheo.i18n import _
from tacheo.problems import TacheoError
from tacheo.units import parse_number

SIZES = {
    "A4": (297, 210),
    "A3": (420, 297),
    "A2": (594, 420),
    "A1": (841, 594),
    "A0": (1189, 841),
}
_MARGIN = 10.0
_PER_LABEL = 240.0
"""Square millimetres of paper."""
_METRIC = tuple(int(digits * 10**power) for power in range(1, 9) for digits in (1, 2, 2.5, 5))
_IMPERIAL = tuple(12 * feet * 10**power for power in range(7) for feet in (1, 2, 3, 4, 5, 6))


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
    offers: Sequence[tuple[str, float]] = ()
    """Pairs of size and scale that would fit: a smaller scale, and a larger paper."""

    @property
    def complaint(self) -> str:
        """That the drawing does not fit, and what would."""
        cause = _("The drawing does not fit {paper} at {scale}.")
        offer = _("It fits {paper} at {scale}.")
        offers = (offer.format(paper=size, scale=ratio(scale)) for size, scale in self.offers)
        return " ".join((cause.format(paper=self.paper.name, scale=ratio(self.scale)), *offers))


def choose(
    wish: Wish, scales: Sequence[int], fits: Callable[[Paper, float], bool], labels: int = 0
) -> Fit:
    """For a scale, the smallest paper that holds the drawing; for a paper, the largest scale.

    With neither, the paper is the smallest that has room for so many `labels`.
    """
    allowed = papers(wish.size, wish.orientation)
    every_size = papers("", wish.orientation)
    if wish.scale is None:
        roomy = [paper for paper in allowed if paper.width * paper.height >= labels * _PER_LABEL]
        for size in dict.fromkeys(paper.name for paper in roomy or allowed[-1:]):
            sheets = papers(size, wish.orientation)
            for scale in scales:
                if paper := next((paper for paper in sheets if fits(paper, scale)), None):
                    return Fit(paper, scale)
    wanted = wish.scale or scales[-1]
    if paper := next((paper for paper in allowed if fits(paper, wanted)), None):
        return Fit(paper, wanted)
    largest = papers(allowed[-1].name, wish.orientation)
    smaller = ((paper.name, scale) for scale in scales for paper in largest if fits(paper, scale))
    larger = ((paper.name, wanted) for paper in every_size if fits(paper, wanted))
    return Fit(largest[0], wanted, False, [*islice(smaller, 1), *islice(larger, 1)])


def ratio(scale: float) -> str:
    return f"1:{scale:.10g}"


def parse_scale(text: str) -> float:
    """The denominator in "500" or "1:500". As "1,000" could mean one, it is refused."""
    digits = text.replace(" ", "").removeprefix("1:").removeprefix("1/")
    with suppress(TacheoError):
        if digits[-4:-3] not in (",", ".") and 1 <= (scale := parse_number(digits)) <= _METRIC[-1]:
            return scale
    raise TacheoError(_("Write a scale as 500 or 1:500, with no mark between thousands."))
