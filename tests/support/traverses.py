"""Traverses simulated from known stations, with noise and a planted error if wanted."""

import math
from dataclasses import dataclass
from itertools import pairwise

GON = math.pi / 200
SIGMAS = {"sigma_angle": "30 cc", "sigma_distance": "10 mm"}


@dataclass
class Simulated:
    """`angles` (gon) are at `names`, from A behind the first station to Z ahead of the last."""

    names: list
    truth: dict
    angles: list
    lengths: list

    def job(self, inputs=None, oriented=(True, True), closed=True):
        line = ["A", *self.names, "Z"]
        if self.names[0] == self.names[-1]:
            line[-1] = "A"
        known = [self.names[0], *([self.names[-1]] if closed else [])]
        known += [name for name, wanted in zip("AZ", oriented, strict=True) if wanted]
        setups = []
        for index, station in enumerate(self.names):
            zero = 37.0 * index
            back = {"target": line[index], "direction": f"{zero % 400:.6f}"}
            ahead = {
                "target": line[index + 2],
                "direction": f"{(zero + self.angles[index]) % 400:.6f}",
            }
            if index < len(self.lengths):
                ahead["distance"] = f"{self.lengths[index]:.5f}"
            rows = [row for row in (back, ahead) if row["target"] in (*self.names, *known)]
            setups.append({"head": {"station": station}, "rows": rows})
        points = [
            {"name": name, "north": repr(self.truth[name][0]), "east": repr(self.truth[name][1])}
            for name in dict.fromkeys(known)
        ]
        calculations = [{"kind": "traverse", "inputs": inputs or {}}]
        return {"format": 1, "points": points, "setups": setups, "calculations": calculations}


def _azimuth(start, end):
    return math.atan2(end[1] - start[1], end[0] - start[0]) / GON


def _walk(random, sides):
    """Sides of 60 to 250 m with angles of 40 to 360 gon, until the result is not taut."""
    while True:
        heading, places = random.uniform(0, 400), [(5000.0, 8000.0)]
        for _ in range(sides):
            length = random.uniform(60, 250)
            north, east = places[-1]
            places.append(
                (north + length * math.cos(heading * GON), east + length * math.sin(heading * GON))
            )
            heading += random.uniform(-160, 160)
        reach = math.dist(places[0], places[-1])
        if reach > 60 and sum(math.dist(*side) for side in pairwise(places)) > 1.5 * reach:
            return places


def simulate(random, noisy=False, loop=False, sides=None):
    places = _walk(random, sides or random.randint(4, 10))
    names = [f"S{number}" for number in range(len(places))]
    truth = dict(zip(names, places, strict=True))
    for name, (north, east) in zip("AZ", (places[0], places[-1]), strict=True):
        heading = random.uniform(0, math.tau)
        truth[name] = (north + 900 * math.cos(heading), east + 900 * math.sin(heading))
    if loop:
        names.append(names[0])
    line = [truth[name] for name in ("A", *names, "A" if loop else "Z")]
    angles = [
        (_azimuth(at, ahead) - _azimuth(at, back) + noisy * random.gauss(0, 0.003)) % 400
        for back, at, ahead in zip(line, line[1:], line[2:], strict=False)
    ]
    lengths = [math.dist(*side) + noisy * random.gauss(0, 0.01) for side in pairwise(line[1:-1])]
    return Simulated(names, truth, angles, lengths)


def plant(random, simulated, kind, least=None):
    """One error of 0.05 to 20 gon or 0.2 to 20 m, even in its logarithm. Gives where and what."""
    least = least or (0.05 if kind == "angle" else 0.2)
    error = random.choice((-1, 1)) * math.exp(random.uniform(math.log(least), math.log(20)))
    readings = simulated.angles if kind == "angle" else simulated.lengths
    index = random.randrange(len(readings))
    readings[index] += error
    names = simulated.names
    return {"at": names[index]} if kind == "angle" else {
        "from": names[index],
        "to": names[index + 1],
    }, error
