"""One gross error, planted in a traverse where its misclosure can give it away."""

import math
from dataclasses import dataclass
from itertools import pairwise

from tacheo.classroom.simulation.ground import Ground
from tacheo.classroom.simulation.pen import pen_for
from tacheo.classroom.simulation.portable import Dice, bearing, distance
from tacheo.engine import Outcome
from tacheo.i18n import _
from tacheo.job.document import Job
from tacheo.problems import TacheoError
from tacheo.survey import Survey
from tacheo.units import GON, RADIANS

_PARALLEL = 15 * GON


@dataclass(frozen=True)
class Blunder:
    key: str
    choices: dict[str, str]
    """Every reading that a student may blame, by its key."""


def can_hide_blunder(outcome: Outcome | None) -> bool:
    """It takes a traverse with a check on both its angles and its end."""
    if not (outcome and outcome.sheet and outcome.kind == "traverse"):
        return False
    keys = {value.key for value in outcome.sheet.values}
    has_inner_station = any(point.position for point in outcome.sheet.points)
    return has_inner_station and keys >= {"angular_misclosure", "linear_misclosure"}


def _add(
    job: Job, survey: Survey, line: tuple[str, str], keys: tuple[str, ...], size: float
) -> None:
    """To every reading along a line, so that no repeat gives it away."""
    kind = "direction" if "direction" in keys else "length"
    for setup in survey.setups_at(line[0]):
        for shot in setup.sights[line[1]].shots if line[1] in setup.sights else ():
            row = job["setups"][setup.index]["rows"][int(shot.place[-1])]
            for key in keys:
                pen_for(survey.display, kind, row.get(key, "")).add(row, key, size)


def plant_blunder(
    job: Job, survey: Survey, outcome: Outcome | None, ground: Ground, dice: Dice
) -> Blunder:
    """In the angle of an inner station, or in a side to which no other is nearly parallel."""
    if not (can_hide_blunder(outcome) and outcome and outcome.sheet):
        raise TacheoError(_("A gross error can be planted only in a traverse that has checks."))
    route = survey.points.names(outcome.sheet.found["route"])
    sides = list(pairwise(route))
    ends = {side: [ground.positions[name] for name in side] for side in sides}
    bearings = {side: bearing(*ends[side]) for side in sides}
    distinct = [
        side
        for side, own in bearings.items()
        if sum(abs(math.remainder(own - each, math.pi)) < _PARALLEL for each in bearings.values())
        == 1
    ]
    pick = dice.below(len(sides) - 1 + len(distinct), "place")
    sign, units = 2 * dice.below(2, "sign") - 1, 2 + dice.below(4, "size")
    if pick < len(distinct):
        start, end = distinct[pick]
        metres = min(units, distance(*ends[start, end]) / 25)
        for line in ((start, end), (end, start)):
            _add(job, survey, line, ("slope_distance", "distance"), sign * metres)
        key = f"side:{start}:{end}"
    else:
        line = sides[1 + pick - len(distinct)]
        _add(job, survey, line, ("direction",), sign * units * RADIANS[survey.display.angle_unit])
        key = f"angle:{line[0]}"
    choices = {f"angle:{name}": _("Angle at {station}").format(station=name) for name in route}
    for start, end in sides:
        choices[f"side:{start}:{end}"] = _("Side {start}–{end}").format(start=start, end=end)
    return Blunder(key, choices)
