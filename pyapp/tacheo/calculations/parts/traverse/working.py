"""The traverse worked step by step."""

import math
from collections.abc import Iterator

from tacheo.calculations.parts.setups.reduction import reduction_steps
from tacheo.calculations.parts.working import Writer, direction, length
from tacheo.display import Display, term
from tacheo.geometry import Position, polar, wrap
from tacheo.i18n import _
from tacheo.methods.traverse import TAUT, AdjustedTraverse, Closure, Rule
from tacheo.sheet import Note, Quantity, Step, Working
from tacheo.survey import Survey
from tacheo.survey.legs import Legs, Tie


def working(
    survey: Survey, legs: Legs, adjusted: AdjustedTraverse, rule: Rule
) -> Iterator[Working]:
    show = survey.display
    yield Working(_("Working: angles and sides"), _readings(survey, legs))
    yield Working(_("Working: bearings"), _bearings(legs, adjusted, show))
    yield Working(_("Working: coordinates"), _coordinates(legs, adjusted, rule, show))


def _bearing_label(start: str, end: str) -> str:
    return _("Bearing {start} → {end}").format(start=start, end=end)


def _readings(survey: Survey, legs: Legs) -> Iterator[Step]:
    show = survey.display
    for number, (name, turn) in enumerate(zip(legs.route, legs.turns, strict=True)):
        if turn:
            numbers = "; ".join(
                f"{show.direction(ahead.direction or 0)} − {show.direction(back.direction or 0)}"
                for back, ahead in turn.pairs
            )
            back, ahead = turn.pairs[0]
            yield Step(
                _("Angle at {station}").format(station=name),
                f"β = r({ahead.target}) − r({back.target})",
                numbers if len(turn.pairs) == 1 else _("mean of {values}").format(values=numbers),
                direction(turn.angle),
                f"angle:{name}" + (":2" if name in legs.route[:number] and legs.turns[0] else ""),
            )
    for side in legs.sides:
        label = _("Side {start}–{end}").format(start=side.start, end=side.end)
        key = f"distance:{side.start}:{side.end}"
        for sight in side.sights:
            yield from reduction_steps(survey, sight, label, key if len(side.sights) == 1 else "")
        if len(side.sights) > 1:
            values = "; ".join(show.length(sight.distance or 0) for sight in side.sights)
            numbers = _("mean of {values}").format(values=values)
            yield Step(label, "d", numbers, length(side.length), key)


def _tie_steps(tie: Tie, show: Display, connecting: bool) -> Iterator[Step]:
    """The bearing to the reference; in a loop, also the connecting angle to the first side read."""
    station, reference = tie.setup.station, tie.reference
    known = wrap(tie.orientation.zero + (reference.direction or 0.0))
    used, write = tie.orientation.used, Writer(show)
    label = _bearing_label(station, reference.target)
    if len(used) > 1:
        names = ", ".join(each.target for each in used)
        source = _("by the mean orientation on {targets}").format(targets=names)
        yield Step(label, "θ", source, direction(known))
    elif used[0].distance is None:
        yield Step(label, "θ", _("known"), direction(known))
    else:
        north, east = polar(Position(0.0, 0.0), known, used[0].distance)
        formula = f"θ = {write.quadrant(north, east)}arctan([ΔE] / [ΔN])"
        yield write.step(label, formula, (length(east), length(north)), direction(known))
    if connecting:
        angle = (tie.sight.direction or 0.0) - (reference.direction or 0.0)
        yield write.step(
            _("Connecting angle, which gets no correction"),
            "θ₁ = [θ] + [γ]",
            (direction(known), direction(angle)),
            direction(tie.bearing),
        )


def _known_ends(legs: Legs, show: Display) -> Iterator[Step]:
    """The bearings to the references, and the one with which the traverse arrives at its start."""
    traverse, write = legs.traverse, Writer(show)
    connecting = traverse.is_loop and not all(legs.ties)
    for tie in filter(None, legs.ties):
        yield from _tie_steps(tie, show, connecting)
    arriving = legs.turns[0] and legs.turns[0].pairs[0][0].target
    if arriving and traverse.first_bearing is not None:
        back = direction(traverse.first_bearing + math.pi)
        yield write.step(
            _bearing_label(arriving, legs.route[0]),
            f"θ₀ = [θ{'₁' if connecting else ''}] + {write.half}",
            (back,),
            direction(traverse.first_bearing),
        )


def _bearings(legs: Legs, adjusted: AdjustedTraverse, show: Display) -> Iterator[Step | Note]:
    traverse = legs.traverse
    first, last, count = traverse.first_bearing, traverse.last_bearing, traverse.angle_count
    half = Writer(show).half
    yield from _known_ends(legs, show)
    if legs.oriented_on:
        note = _("The traverse is turned until the line {start} → {end} has its known bearing.")
        yield Note(note.format(start=legs.oriented_on[0], end=legs.oriented_on[1]))
    if first is not None and last is not None and adjusted.angular_misclosure is not None:
        misclosure = adjusted.angular_misclosure
        total = Quantity("angle", sum(filter(None, traverse.angles)))
        turns = round((first + total.value - count * math.pi - last - misclosure) / math.tau)
        circles = f" {'−' if turns > 0 else '+'} {abs(turns) * 2}·{half}" if turns else ""
        start, end = show.direction(first), show.direction(last)
        yield Step(_("Sum of the angles"), "Σβ", "", total, "angle_sum")
        formula = f"θ₀ + Σβ − n·{half} − θₙ{circles}"
        numbers = f"{start} + {show.text(total)} − {count}·{half} − {end}{circles}"
        if traverse.is_loop and start == end and abs(turns) == 1:
            extra = "+ 2" if turns > 0 else "− 2"
            formula = f"Σβ − (n {extra})·{half}"
            numbers = f"{show.text(total)} − ({count} {extra})·{half}"
        yield Step(
            _("Angular misclosure"), f"fβ = {formula}", numbers, Quantity("angle", misclosure)
        )
        yield Step(
            _("Correction to each angle"),
            "v = −fβ / n",
            f"−{term(show.angle(misclosure))} / {count}",
            Quantity("angle", adjusted.angle_correction),
            "angle_correction",
        )
    elif first is None and last is None:
        yield Note(
            _("With no orientation, the traverse is turned until it points at its known end.")
        )
    elif first is None:
        yield Note(
            _("The first bearing is carried back through the angles from the known last one.")
        )
    mend = f" + {term(show.angle(adjusted.angle_correction))}" if adjusted.angle_correction else ""
    before = (first, *adjusted.bearings)
    for index, side in enumerate(legs.sides):
        behind, angle = before[index], traverse.angles[index]
        formula, numbers = "θ", ""
        if behind is not None and angle is not None:
            formula = f"θ = θ′ + β{' + v' if mend else ''} ± {half}"
            numbers = f"{show.direction(behind)} + {show.direction(angle)}{mend} ± {half}"
        bearing = direction(adjusted.bearings[index])
        key = f"bearing:{side.start}:{side.end}"
        yield Step(_bearing_label(side.start, side.end), formula, numbers, bearing, key)


def _closure_steps(
    legs: Legs, adjusted: AdjustedTraverse, closure: Closure, show: Display
) -> Iterator[Step | Note]:
    n, e = show.north, show.east
    sums = [sum(deltas) for deltas in zip(*adjusted.deltas, strict=True)]
    for index, (axis, gap) in enumerate(((n, closure.north), (e, closure.east))):
        start, end = (show.length(adjusted.positions[at][index]) for at in (0, -1))
        ends, numbers = (
            f"{axis}({legs.route[-1]}) − {axis}({legs.route[0]})",
            f"{end} − {term(start)}",
        )
        if legs.route[-1] == legs.route[0]:
            ends = numbers = "0"
        yield Step(
            _("Misclosure in {axis}").format(axis=axis),
            f"f{axis} = {ends} − ΣΔ{axis}",
            f"{numbers} − {term(show.length(sums[index]))}",
            length(gap),
        )
    north, east = term(show.length(closure.north)), term(show.length(closure.east))
    linear = length(closure.linear)
    yield Step(_("Linear misclosure"), f"f = √(f{n}² + f{e}²)", f"√({north}² + {east}²)", linear)
    if closure.longitudinal is None or closure.transverse is None or closure.tautness is None:
        return
    up, over, reach = (term(show.length(value)) for value in (*sums, adjusted.reach))
    yield Step(
        _("Longitudinal misclosure"),
        f"fL = (f{e}·ΣΔ{e} + f{n}·ΣΔ{n}) / S",
        f"({east}·{over} + {north}·{up}) / {reach}",
        length(closure.longitudinal),
    )
    yield Step(
        _("Transverse misclosure"),
        f"fQ = (f{e}·ΣΔ{n} − f{n}·ΣΔ{e}) / S",
        f"({east}·{up} − {north}·{over}) / {reach}",
        length(closure.transverse),
    )
    yield Step(
        _("Tautness: length over the distance between the ends; taut up to {limit}").format(
            limit=TAUT
        ),
        "",
        f"{show.length(adjusted.length)} / {show.length(adjusted.length / closure.tautness)}",
        Quantity("number", closure.tautness),
    )


def _coordinates(
    legs: Legs, adjusted: AdjustedTraverse, rule: Rule, show: Display
) -> Iterator[Step | Note]:
    axes = ((0, "north", show.north, "cos"), (1, "east", show.east, "sin"))
    for side, bearing, deltas in zip(legs.sides, adjusted.bearings, adjusted.deltas, strict=True):
        for index, key, axis, function in axes:
            yield Step(
                f"Δ{axis}, {side.start} → {side.end}",
                f"Δ{axis} = d·{function} θ",
                f"{show.length(side.length)}·{function} {show.direction(bearing)}",
                length(deltas[index]),
                f"delta_{key}:{side.start}:{side.end}",
            )
    closure = adjusted.closure
    if closure:
        yield from _closure_steps(legs, adjusted, closure, show)
    for number, side in enumerate(legs.sides):
        for index, key, axis, _function in axes:
            delta, mend = adjusted.deltas[number][index], adjusted.corrections[number][index]
            terms = [adjusted.positions[number][index], delta]
            if closure:
                formula, part, whole = f"v{axis} = f{axis}·d / L", side.length, adjusted.length
                moved = (
                    sum(abs(each[index]) for each in adjusted.deltas) if rule == "transit" else 0
                )
                if moved > 1e-6:
                    formula, part, whole = (
                        f"v{axis} = f{axis}·|Δ{axis}| / Σ|Δ{axis}|",
                        abs(delta),
                        moved,
                    )
                gap = (closure.north, closure.east)[index]
                yield Step(
                    _("Correction in {axis}, {start} → {end}").format(
                        axis=axis, start=side.start, end=side.end
                    ),
                    formula,
                    f"{show.length(gap)}·{show.length(part)} / {show.length(whole)}",
                    length(mend),
                    f"correction_{key}:{side.start}:{side.end}",
                )
                terms.append(mend)
            yield Step(
                f"{axis}({side.end})",
                f"{axis}′ + Δ{axis}" + (f" + v{axis}" if closure else ""),
                " + ".join(term(show.length(value)) for value in terms),
                length(adjusted.positions[number + 1][index]),
            )
