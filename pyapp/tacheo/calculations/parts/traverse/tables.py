"""The classical traverse table, its heights and its sketch."""

import math
from collections.abc import Iterator, Sequence

from tacheo.display import Display
from tacheo.figure import AngleMark, Line, Marker, MarkerStyle, Shape
from tacheo.geometry import polar
from tacheo.i18n import _
from tacheo.methods.traverse import AdjustedTraverse
from tacheo.methods.traverse_heights import CarriedHeights
from tacheo.sheet import Cell, Quantity, Table
from tacheo.survey.legs import Legs


def _lengths(*values: float | None) -> list[Cell]:
    return [None if value is None else Quantity("length", value) for value in values]


def _direction(value: float | None) -> Cell:
    return None if value is None else Quantity("direction", value)


def traverse_table(legs: Legs, adjusted: AdjustedTraverse, show: Display) -> Table:
    """A row for each station, and between them one for each side, as on the paper form."""
    traverse = legs.traverse
    axes = show.ordered(show.north, show.east)
    correction = None if adjusted.angular_misclosure is None else adjusted.angle_correction
    closed = adjusted.closure is not None

    def line(bearing: float | None, *numbers: float | None) -> list[Cell]:
        return [
            "",
            None,
            None,
            _direction(bearing),
            *_lengths(*numbers, *[None] * (7 - len(numbers))),
        ]

    def rows() -> Iterator[list[Cell]]:
        first_tie, last_tie = legs.ties
        if first_tie and traverse.angles[0] is not None:
            yield [first_tie.reference.target, *[None] * 10]
            yield line(traverse.first_bearing)
        for index, (name, angle) in enumerate(zip(legs.route, traverse.angles, strict=True)):
            mend = None if angle is None or correction is None else Quantity("angle", correction)
            at = show.coordinates(adjusted.positions[index])
            yield [name, _direction(angle), mend, *[None] * 6, *at]
            if index < len(legs.sides):
                yield line(
                    adjusted.bearings[index],
                    traverse.lengths[index],
                    *show.ordered(*adjusted.deltas[index]),
                    *(show.ordered(*adjusted.corrections[index]) if closed else ()),
                )
        if last_tie and traverse.angles[-1] is not None:
            yield line(traverse.last_bearing)
            yield [last_tie.reference.target, *[None] * 10]

    sums = (
        *show.ordered(*map(sum, zip(*adjusted.deltas, strict=True))),
        *(
            show.ordered(*map(sum, zip(*adjusted.corrections, strict=True)))
            if closed
            else (None, None)
        ),
    )
    totals = [
        "Σ",
        Quantity("angle", sum(filter(None, traverse.angles))),
        None if correction is None else Quantity("angle", correction * traverse.angle_count),
        None,
        *_lengths(adjusted.length, *sums, None, None),
    ]
    columns = [_("Station"), _("Angle"), "v", _("Bearing"), _("Distance")]
    columns += [f"{prefix}{axis}" for prefix in ("Δ", "v") for axis in axes]
    columns += show.axis_labels
    return Table(_("Traverse table"), columns, rows(), [totals], between=range(3, 9))


def sides_table(legs: Legs) -> Table:
    rows = (
        [
            f"{side.start}–{side.end}",
            Quantity("count", len(side.sights)),
            *_lengths(side.length, side.spread if len(side.sights) > 1 else None),
        ]
        for side in legs.sides
    )
    return Table(
        _("Sides measured more than once"), [_("Side"), _("Count"), _("Mean"), _("Spread")], rows
    )


def heights_table(legs: Legs, carried: CarriedHeights) -> Table:
    rows = [[legs.route[0], *_lengths(None, None, carried.heights[0])]]
    for side, mend, height in zip(
        legs.sides, carried.corrections, carried.heights[1:], strict=True
    ):
        rows.append([side.end, *_lengths(side.rise, mend if carried.sections else None, height)])
    return Table(_("Heights"), [_("Station"), "ΔH", "v", _("Height")], rows)


def sketch(legs: Legs, adjusted: AdjustedTraverse, show: Display) -> Sequence[Shape]:
    traverse, at = legs.traverse, adjusted.positions
    shapes: list[Shape] = [
        Line((at[index], at[index + 1]), "side", show.length(side.length))
        for index, side in enumerate(legs.sides)
    ]
    stub = adjusted.length / len(legs.sides) / 2
    for tie, end in zip(legs.ties, (at[0], at[-1]), strict=True):
        if tie:
            reference = tie.orientation.zero + (tie.reference.direction or 0.0)
            shapes.append(
                Line((end, polar(end, reference, stub)), "sight", f"→ {tie.reference.target}")
            )
    arriving = (traverse.first_bearing or 0.0, *adjusted.bearings)
    for position, bearing, angle in zip(at, arriving, traverse.angles, strict=True):
        if angle is not None:
            back = bearing + math.pi
            shapes.append(AngleMark(position, back, back + angle, show.direction(angle)))
    ends = {legs.route[0], legs.route[-1] if adjusted.closure else ""}
    for name, position in dict(zip(legs.route, at, strict=True)).items():
        style: MarkerStyle = "control" if name in ends else "station"
        shapes.append(Marker(position, style, name))
    return shapes
