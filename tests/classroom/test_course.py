"""Each lesson, worked from the student's screen alone and rounded as on paper."""

import math
import re
import statistics
from itertools import accumulate, pairwise

import numpy as np
import pytest

from tacheo.classroom.course import course
from tacheo.service import classroom as service

GON = math.pi / 200
LESSONS = {lesson.key: lesson.job for lesson in course()}


class Screen:
    def __init__(self, lesson, number):
        self.html = service.task(LESSONS[lesson], number)["given"]
        self.facts = dict(re.findall("<dt>(.*?)</dt><dd>(.*?)</dd>", self.html))
        self.tables = [
            [re.findall("<t[dh].*?>(.*?)</t[dh]>", row) for row in body.split("</tr>")[:-1]]
            for body in re.findall("<tbody>(.*?)</tbody>", self.html, re.S)
        ]

    def table(self, index):
        return {n: [float(cell or 0) for cell in cells] for n, *cells in self.tables[index]}

    @property
    def points(self):
        """North is the real part, and east the imaginary one."""
        return {name: complex(*cells[:2]) for name, cells in self.table(0).items()}


def bearing(line):
    return round(math.atan2(line.imag, line.real) / GON % 400, 4)


def side(gon, metres):
    return complex(round(metres * math.cos(gon * GON), 3), round(metres * math.sin(gon * GON), 3))


def pair(stem, point):
    return {stem.format("north"): round(point.real, 3), stem.format("east"): round(point.imag, 3)}


def first_bearing(screen):
    line = screen.points["43"] - screen.points["32"]
    reduced = math.atan(abs(line.imag / line.real)) / GON
    found = {"value:bearing": 400 - reduced, "value:distance": abs(line)}
    return found | {"step:reduced_angle": reduced} | pair("step:delta_{}", line)


def repeated(screen):
    lengths = [float(row[0]) for row in screen.tables[0]]
    mean = round(statistics.mean(lengths), 3)
    squares = round(sum((each - mean) ** 2 for each in lengths), 4)
    sigma = round(math.sqrt(squares / 6), 3)
    found = {"value:mean": mean, "step:sum_of_squares": squares, "value:sigma": sigma}
    return found | {"value:sigma_of_mean": round(sigma / math.sqrt(7), 3)}


def map_slope(screen):
    low, high, millimetres, scale = map(float, list(screen.facts.values())[-4:])
    metres = millimetres * scale / 1000
    grade = (high - low) / metres
    found = {"value:distance": metres, "value:percent": round(100 * grade, 2)}
    return found | {"value:angle": math.atan(grade) / GON}


def polar(screen):
    points, (direction, zenith, slope) = screen.points, screen.table(1)["107"]
    heading, sight = (bearing(points["43"] - points["32"]) + direction) % 400, side(zenith, slope)
    return {
        "step:bearing:32:107": heading,
        "step:distance:32:107": sight.imag,
        "step:rise:32:107": sight.real,
        "point:107:height": screen.table(0)["32"][2] + sight.real,
    } | pair("point:107:{}", points["32"] + side(heading, sight.imag))


def carry(first, angles):
    return list(accumulate(angles, lambda last, angle: (last + angle + 200) % 400, initial=first))


def loop(screen, sign=1, reduces=True):
    points, ahead = screen.points, [list(screen.table(n).values())[-1] for n in range(1, 6)]
    angles = [ahead[0][0] - screen.table(1)["104"][0], *(row[0] for row in ahead[1:])]
    correction = round(sign * (600 - sum(angles)) / 5, 4)
    first = bearing(points["22"] - points["20"]) + ahead[0][0] + correction
    bearings = carry(first, [angle + correction for angle in angles[1:]])
    lengths = [side(zenith, slope).imag if reduces else slope for _angle, zenith, slope in ahead]
    deltas = list(map(side, bearings, lengths))
    gap, at = -sum(deltas), points["20"]
    found = {
        "step:distance:20:101": lengths[0],
        "value:angular_misclosure": sum(angles) - 600,
        "step:angle_correction": correction,
        "step:bearing:20:101": bearings[0],
        "step:bearing:101:102": bearings[1],
    }
    found |= pair("step:delta_{}:20:101", deltas[0]) | pair("value:misclosure_{}", gap)
    for name, delta in zip(("101", "102", "103", "104"), deltas, strict=False):
        north = gap.real * abs(delta.real) / sum(abs(each.real) for each in deltas)
        east = gap.imag * abs(delta.imag) / sum(abs(each.imag) for each in deltas)
        at += delta + complex(round(north, 3), round(east, 3))
        found |= pair(f"point:{name}:{{}}", at)
    return found


def between_two_points(screen):
    ahead = [list(screen.table(n).values())[-1] for n in range(1, len(screen.tables) - 1)]
    start, end = (float(row[2]) for row in screen.tables[-1])
    angles = [row[0] for row in ahead]
    misclosure = math.remainder(carry(start, angles)[-1] - end, 400)
    return start, angles, [row[1] for row in ahead[:-1]], misclosure


def connected(screen):
    start, angles, lengths, misclosure = between_two_points(screen)
    bearings = carry(start, [angle - round(misclosure / 5, 4) for angle in angles])[1:]
    deltas, at = list(map(side, bearings, lengths)), screen.points["B"]
    total = sum(deltas)
    gap = screen.points["C"] - at - total
    turned = gap * total.conjugate() / abs(screen.points["C"] - at)
    found = pair("value:misclosure_{}", gap) | {
        "value:angular_misclosure": misclosure,
        "step:bearing:B:P1": bearings[0],
        "step:bearing:P3:C": bearings[3],
        "value:longitudinal_misclosure": turned.real,
        "value:transverse_misclosure": turned.imag,
    }
    for name, delta, length in zip(("P1", "P2", "P3"), deltas, lengths, strict=False):
        at += delta + gap * length / sum(lengths)
        found |= pair(f"point:{name}:{{}}", at)
    return found


def blunder(screen):
    start, angles, lengths, misclosure = between_two_points(screen)
    route, bearings = screen.facts["Route"].split(", "), carry(start, angles)[1:]
    there = list(accumulate(map(side, bearings, lengths), initial=screen.points["B"]))
    if abs(misclosure) > 0.1:
        backwards = [-side(b - misclosure, d) for b, d in zip(bearings, lengths, strict=False)]
        back = list(accumulate(reversed(backwards), initial=screen.points["C"]))[::-1]
        blamed = f"angle:{route[min(range(6), key=lambda n: abs(there[n] - back[n]))]}"
    else:
        way = bearing(there[-1] - screen.points["C"])
        at = min(range(5), key=lambda n: abs(math.remainder(bearings[n] - way, 200)))
        blamed = f"side:{route[at]}:{route[at + 1]}"
    found = {"step:angle_sum": sum(angles), "value:angular_misclosure": misclosure}
    return found | {"blunder": blamed}


def resection(screen):
    (a, m, b), readings = screen.points.values(), [row[0] for row in screen.table(1).values()]
    alpha, beta = (far - near for near, far in pairwise(readings))
    c = a + 1j * (m - a) * round(1 / math.tan(alpha * GON), 6)
    d = b + 1j * (b - m) * round(1 / math.tan(beta * GON), 6)
    foot = c + (d - c) * ((m - c) / (d - c)).real
    found = {"step:alpha": alpha, "step:beta": beta} | pair("point:P:{}", foot)
    return found | pair("step:left_auxiliary_{}", c) | pair("step:right_auxiliary_{}", d)


def centre_of(a, b, c):
    ratio = (c - a) / (b - a)
    return a + (b - a) * (ratio - abs(ratio) ** 2) / (2j * ratio.imag)


def pool(screen):
    station, reference = screen.points.values()
    zero = bearing(reference - station)
    a, b, c = (station + side(zero + angle, metres) for angle, metres in screen.table(1).values())
    return pair("value:centre_{}", centre_of(a, b, c)) | {
        "step:reference_bearing": zero,
        "step:first_chord_distance": abs(a - b),
        "step:second_chord_distance": abs(c - b),
        "value:radius": abs(a - centre_of(a, b, c)),
    }


def tank(screen):
    points = list(screen.points.values())
    centre = centre_of(*points[::2])
    rays, radius = [point - centre for point in points], abs(points[0] - centre)
    design = np.round([[ray.real / abs(ray), ray.imag / abs(ray), 1] for ray in rays], 3)
    gaps = np.round([abs(ray) - radius for ray in rays], 3)
    (north, east, more), (squares,), *_rest = np.linalg.lstsq(design, gaps, rcond=None)
    found = {"value:radius": radius + more, "value:sigma": math.sqrt(squares / 3)}
    return found | pair("value:centre_{}", centre + complex(north, east))


def area(screen):
    corners = list(screen.points.values())
    sides = list(pairwise([*corners, corners[0]]))
    twice = sum(round((a.conjugate() * b).imag, 2) for a, b in sides)
    perimeter = sum(round(abs(b - a), 3) for a, b in sides)
    return {"value:area": round(abs(twice) / 2, 1), "value:perimeter": perimeter}


def level(screen):
    (start,), (end,) = screen.table(0).values()
    book = screen.table(1)
    intermediate = book.pop("504")[1]
    rises = [back[0] - fore[2] for back, fore in pairwise(book.values())]
    lengths = [row[3] for row in book.values()][1:]
    misclosure = sum(rises) - (end - start)
    corrections = [round(-misclosure * each / sum(lengths), 3) for each in lengths]
    heights = accumulate(map(sum, zip(rises, corrections, strict=True)), initial=start)
    return {f"point:{name}:height": h for name, h in zip(book, heights, strict=True)} | {
        "step:sight_difference": sum(rises),
        "step:section_1_misclosure": misclosure,
        "step:section_1_limit": round(0.02 * math.sqrt(sum(lengths) / 1000), 3),
        "step:correction_1": corrections[0],
        "point:504:height": round(start + book["R5"][0] + corrections[0] / 2 - intermediate, 3),
    }


def set_out(screen):
    lines = {name: point - screen.points["S"] for name, point in screen.points.items()}
    zero = float(screen.facts["Circle reading on the reference"]) - bearing(lines["R"])
    found = {"step:reference_bearing": bearing(lines["R"])}
    for name in ("C1", "C2"):
        found[f"step:{name}_bearing"] = bearing(lines[name])
        found[f"step:{name}_distance"] = abs(lines[name])
        found[f"step:{name}_reading"] = (zero + bearing(lines[name])) % 400
    return found


BY_HAND = {
    "bearing": first_bearing,
    "repeated": repeated,
    "map": map_slope,
    "polar": polar,
    "loop": loop,
    "connected": connected,
    "blunder": blunder,
    "resection": resection,
    "circle": pool,
    "best-circle": tank,
    "area": area,
    "level": level,
    "set-out": set_out,
}


def wrong(lesson, number, answers):
    typed = {key: a if isinstance(a, str) else f"{a:.4f}" for key, a in answers.items()}
    marks = service.check(LESSONS[lesson], number, typed)
    return {mark["key"]: mark["hint"] for mark in marks if mark["verdict"] != "right"}


@pytest.mark.parametrize("lesson", BY_HAND)
def test_careful_work_by_hand_gets_full_marks(lesson):
    for number in range(1, 7):
        assert not wrong(lesson, number, BY_HAND[lesson](Screen(lesson, number))), number


def test_a_slip_carried_through_a_loop_is_named_where_it_starts():
    screen = Screen("loop", 7)
    key, hint = next(iter(wrong("loop", 7, loop(screen, sign=-1)).items()))
    assert (key, "correction has the wrong sign" in hint) == ("step:angle_correction", True)
    key, hint = next(iter(wrong("loop", 7, loop(screen, reduces=False)).items()))
    assert (key, "slope distance" in hint) == ("step:distance:20:101", True)


def test_the_circle_through_three_of_the_points_is_not_the_best():
    centre = centre_of(*list(Screen("best-circle", 1).points.values())[::2])
    marked = wrong("best-circle", 1, pair("value:centre_{}", centre))
    assert {"value:centre_north", "value:centre_east"} & marked.keys()


def test_the_microscope_does_not_show_the_number_of_its_draw():
    assert list(Screen("circle-reading", 1).facts) == ["Angles", "Lengths", "Microscope"]
