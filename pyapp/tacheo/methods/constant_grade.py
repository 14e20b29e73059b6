"""A line of constant grade, stepped off from contour to contour as with a pair of dividers."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from tacheo.geometry import COINCIDENT, Position, distance
from tacheo.methods.contours import Contour, between
from tacheo.methods.surface import Surface

_SLACK = 1e-9


@dataclass(frozen=True)
class Stake:
    at: Position
    height: float


@dataclass(frozen=True)
class GradeLine:
    stakes: tuple[Stake, ...]
    """From the start to the goal, with one on each contour between their heights."""

    @property
    def lengths(self) -> list[float]:
        return [distance(a.at, b.at) for a, b in pairwise(self.stakes)]

    @property
    def grades(self) -> list[float]:
        return [(b.height - a.height) / distance(a.at, b.at) for a, b in pairwise(self.stakes)]


def _reachable(centre: Position, radius: float, contours: Sequence[Contour]) -> list[Position]:
    """Where a circle cuts the contours. If it falls short, their nearest point: a gentler leg."""
    cuts, feet = [], []
    for start, end in _segments(contours):
        north, east, length = end.north - start.north, end.east - start.east, distance(start, end)
        foot = ((centre.north - start.north) * north + (centre.east - start.east) * east) / length**2
        feet.append(between(start, end, min(max(foot, 0), 1)))
        if (offset := distance(centre, between(start, end, foot))) <= radius:
            half = math.sqrt(radius**2 - offset**2) / length
            cuts += (between(start, end, s) for s in (foot - half, foot + half) if 0 <= s <= 1)
    beyond = [at for at in feet if distance(centre, at) >= radius]
    return cuts or sorted(beyond, key=lambda at: distance(centre, at))[:1]


def _segments(contours: Sequence[Contour]) -> Iterator[tuple[Position, Position]]:
    for contour in contours:
        ends = pairwise(contour.points + contour.points[:1] * contour.closed)
        yield from (pair for pair in ends if distance(*pair) > COINCIDENT)


def _keeps_to_ground(surface: Surface, start: Stake, end: Stake) -> bool:
    """Whether a leg stays between its two contours, and so crosses no ridge or hollow."""
    rise = end.height - start.height
    for share in (0.25, 0.5, 0.75):
        ground = surface.interpolate(between(start.at, end.at, share))
        if ground is None or abs(ground.height - start.height - share * rise) > abs(rise):
            return False
    return True


def step_off(
    surface: Surface, contours: Sequence[Contour], start: Stake, goal: Stake, grade: float
) -> GradeLine:
    """Climb or fall from `start` at `grade`, taking on each contour the cut nearest to the goal.

    On the last contour, a cut that leaves too steep a way to the goal is taken only if there is no
    other. The line stops short of the goal if the surface has no room for the next step.
    """
    low, high = sorted((start.height, goal.height))
    levels = {c.height for c in contours if low + COINCIDENT < c.height < high - COINCIDENT}
    ordered = sorted(levels, reverse=goal.height < start.height)
    stakes = [start]
    for level in ordered:
        here = stakes[-1]
        step = abs(level - here.height) / grade
        to_go = abs(goal.height - level) / grade if level == ordered[-1] else 0.0
        cuts = _reachable(here.at, step, [c for c in contours if c.height == level])
        ranked = [
            (
                not _keeps_to_ground(surface, here, Stake(at, level)),
                distance(at, goal.at) < to_go * (1 - _SLACK),
                distance(at, goal.at),
                at,
            )
            for at in cuts
        ]
        if not ranked:
            return GradeLine(tuple(stakes))
        stakes.append(Stake(min(ranked)[-1], level))
    return GradeLine((*stakes, goal))
