"""What is said about a resection whose figure is weak."""

import math

from tacheo.display import Display
from tacheo.i18n import _
from tacheo.methods.resection import Resection
from tacheo.problems import Problem
from tacheo.quantities import length

WEAK = 10.0
"""A station this many times less precise than its sights earns a warning."""


def danger_warnings(show: Display, station: str, found: Resection) -> list[Problem]:
    circle = found.danger_circle
    weak = found.weakness > WEAK
    if found.near_danger or (weak and circle and found.clearance < circle.radius / 3):
        message = _(
            "Station {station} is only {clearance} from the danger circle through its targets. "
            "Expect an error of {error}. Sight another target, or measure a distance."
        )
    elif weak:
        message = _(
            "The targets fix station {station} weakly. Expect an error of {error}. "
            "Sight targets that lie further apart, or measure a distance."
        )
    else:
        return []
    error = show.full(length(math.hypot(found.sigma_north, found.sigma_east)))
    clearance = show.full(length(found.clearance))
    return [Problem("warning", message.format(station=station, clearance=clearance, error=error))]
