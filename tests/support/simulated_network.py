"""Jobs whose observations are simulated from known coordinates, by plain trigonometry."""

import math
import random

from tacheo.job.document import new_job

GON = math.pi / 200
SIGMA_ANGLE = 0.001 * GON
SIGMA_LENGTH = 0.003


def true_bearing(start, end):
    return math.atan2(end[1] - start[1], end[0] - start[0])


class Simulation:
    """`truth` maps names to north, east and perhaps height. `noise` scales the errors."""

    def __init__(self, truth, known=(), *, noise=0.0, seed=1):
        self.truth = truth
        self.job = new_job() | {"points": [], "network_points": [], "observations": []}
        self.job["calculations"] = [{"kind": "adjust", "inputs": {}}]
        self._random = random.Random(seed)
        self._noise = noise
        for name in known:
            self.job["points"].append(self._point(name, 0))

    @property
    def inputs(self):
        return self.job["calculations"][0]["inputs"]

    @property
    def rows(self):
        return [row for group in self.job["observations"] for row in group["rows"]]

    def _point(self, name, scatter):
        values = (value + self._random.uniform(-scatter, scatter) for value in self.truth[name])
        return {"name": name} | dict(
            zip(("north", "east", "height"), map(repr, values), strict=False)
        )

    def roughly(self, names, scatter=0.3, **roles):
        """Give start coordinates."""
        self.job["network_points"] += [self._point(name, scatter) | roles for name in names]
        return self

    def station(self, name, **targets):
        """One set. Each keyword is a kind of observation, with its targets between spaces."""
        zero = self._random.uniform(0, math.tau)
        rows = [
            self._row(kind, name, target, zero)
            for kind, names in targets.items()
            for target in names.split()
        ]
        self.job["observations"].append({"head": {"station": name}, "rows": rows})
        return self

    def polar(self, name, targets):
        return self.station(name, direction=targets, distance=targets)

    def _row(self, kind, station, target, zero):
        back, _dash, target = target.rpartition("-")
        start, end = self.truth[station], self.truth[target]
        level, bearing = math.dist(start[:2], end[:2]), true_bearing(start, end)
        value = {
            "direction": lambda: bearing - zero,
            "bearing": lambda: bearing,
            "angle": lambda: bearing - true_bearing(start, self.truth[back]),
            "zenith": lambda: math.atan2(level, end[2] - start[2]),
            "distance": lambda: level,
            "slope_distance": lambda: math.dist(start, end),
            "height_difference": lambda: end[2] - start[2],
            "north_difference": lambda: end[0] - start[0],
            "east_difference": lambda: end[1] - start[1],
        }[kind]()
        row = {"kind": kind, "target": target, "backsight": back}
        error = self._noise * self._random.gauss(0, 1)
        if kind in ("direction", "bearing", "angle", "zenith"):
            angle = (value + error * SIGMA_ANGLE) % math.tau / GON
            return row | {"angle": f"{angle:.9f}", "sigma_angle": "10 cc"}
        return row | {"length": f"{value + error * SIGMA_LENGTH:.8f}", "sigma_length": "3 mm"}

    def largest_error(self, sheet):
        """Of the sheet's coordinates against the truth."""
        errors = []
        for point in sheet.points:
            if point.position:
                errors.append(math.dist(point.position, self.truth[point.name][:2]))
            if point.height is not None:
                errors.append(abs(point.height - self.truth[point.name][2]))
        return max(errors)


def grid(side, *, known="corners", kinds=("direction", "distance"), noise=1.0, seed=1):
    """Stations about 200 m apart, each sighting its four neighbours and one diagonal."""
    chance = random.Random(seed)
    cells = [(row, column) for row in range(side) for column in range(side)]
    truth = {
        f"{row}_{column}": tuple(5000 + 200 * k + chance.uniform(-50, 50) for k in (row, column))
        for row, column in cells
    }
    corners = [f"{row}_{column}" for row in (0, side - 1) for column in (0, side - 1)]
    simulation = Simulation(truth, corners if known == "corners" else known, noise=noise, seed=seed)
    for row, column in cells:
        steps = ((0, 1), (1, 0), (0, -1), (-1, 0), (1, 1))
        near = (f"{row + down}_{column + across}" for down, across in steps)
        targets = " ".join(name for name in near if name in truth)
        simulation.station(f"{row}_{column}", **dict.fromkeys(kinds, targets))
    return simulation
