"""Field books written in shorthand, with their readings simulated from known positions.

"B: A P1*; P1: B P2*" is two setups. A star adds the distance, and "Z=B" sights B under the name Z.
"""

import math

GON = math.pi / 200

TRUTH = {
    "A": (900, 700),
    "A2": (1400, 900),
    "B": (1000, 1000),
    "P1": (1080, 1120),
    "P2": (1030, 1260),
    "P3": (1150, 1350),
    "P4": (1120, 1500),
    "C": (1220, 1610),
    "D": (1500, 1800),
    "L1": (900, 1350),
    "L2": (850, 1150),
    "F": (950, 880),
    "G": (1300, 1700),
    "d1": (1017, 1131),
    "d2": (1034, 1162),
}


def azimuth(start, end):
    (north, east), (to_north, to_east) = TRUTH[start], TRUTH[end]
    return math.atan2(to_east - east, to_north - north) / GON % 400


def _row(station, word, zero, slips):
    name, _equals, other = word.rstrip("*").partition("=")
    target = other or name
    slip = slips.get((station, target, "direction"), 0)
    row = {"target": name, "direction": f"{(azimuth(station, target) - zero + slip) % 400:.6f}"}
    if word.endswith("*"):
        slip = slips.get((station, target, "distance"), 0)
        row["distance"] = f"{math.dist(TRUTH[station], TRUTH[target]) + slip:.5f}"
    return row


def book(known, setups, bearings=(), slips=None):
    """A job without calculations. `slips` maps (station, target, column) to an error."""
    groups = []
    for number, setup in enumerate(setups.split(";")):
        station, words = (part.strip() for part in setup.split(":"))
        rows = [_row(station, word, 71.3 * number + 20, slips or {}) for word in words.split()]
        groups.append({"head": {"station": station}, "rows": rows})
    return {
        "format": 1,
        "points": [
            {"name": name, "north": str(TRUTH[name][0]), "east": str(TRUTH[name][1])}
            for name in known.split()
        ],
        "bearings": [
            {"from": start, "to": end, "bearing": f"{azimuth(start, end):.6f}"}
            for start, end in bearings
        ],
        "setups": groups,
    }


def misplaced(result):
    """The names in a command's result that lie over a millimetre from the truth."""
    return [
        name
        for name, point in result["points"].items()
        if math.dist((point["north"], point["east"]), TRUTH[name]) > 0.001
    ]
