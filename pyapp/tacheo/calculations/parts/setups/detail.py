"""One setup's part of the sheet of detail points."""

from collections.abc import Iterator

from tacheo.calculations.parts.setups.reduction import reduction_steps, repeats_table
from tacheo.display import term
from tacheo.figure import Line, Marker, Shape
from tacheo.geometry import polar
from tacheo.i18n import _
from tacheo.sheet import Block, Cell, Figure, Note, Quantity, Step, Table, Working
from tacheo.survey import Survey
from tacheo.survey.radiation import Radiation, Ray

_MOST_WORKED = 30
"""Shots of one setup that are drawn and worked out; the rest go the same way."""


def setup_blocks(survey: Survey, radiation: Radiation) -> Iterator[Block]:
    station = radiation.setup.station
    yield _orientation_table(radiation)
    if radiation.height_from:
        note = _("The height of {station} comes from its sight to {target}.")
        yield Note(note.format(station=station, target=radiation.height_from))
    if radiation.rays:
        yield _shots_table(survey, radiation)
    yield from repeats_table([radiation.setup])
    yield Working(
        _("Working: station {station}").format(station=station), _working(survey, radiation)
    )


def _orientation_table(radiation: Radiation) -> Table:
    orientation = radiation.orientation
    references = (*orientation.used, *orientation.others)
    rows: list[list[Cell]] = [
        [
            each.target
            if each in orientation.used
            else _("{name} (check)").format(name=each.target),
            *(Quantity("direction", value) for value in (each.direction, each.bearing, each.zero)),
            Quantity("angle", orientation.residual(each)) if len(references) > 1 else None,
        ]
        for each in references
    ]
    mean = [_("Mean"), None, None, Quantity("direction", orientation.zero), None]
    return Table(
        _("Orientation at {station}").format(station=radiation.setup.station),
        [_("Target"), _("Direction"), _("Bearing"), _("Orientation"), _("Residual")],
        rows,
        [mean] if len(orientation.used) > 1 else [],
    )


def _shots_table(survey: Survey, radiation: Radiation) -> Table:
    show = survey.display
    checked = any(ray.repeat for ray in radiation.rays)

    def row(ray: Ray) -> list[Cell]:
        lengths = [ray.sight.distance, ray.sight.rise]
        if checked:
            shift = ray.repeat.shift if ray.repeat else None
            lengths += show.ordered(*shift) if shift else (None, None)
            lengths.append(ray.repeat.rise if ray.repeat else None)
        cells = (None if value is None else Quantity("length", value) for value in lengths)
        return [ray.point.name, Quantity("direction", ray.bearing), *cells]

    columns = [_("Target"), _("Bearing"), _("Horizontal distance"), "ΔH"]
    if checked:
        axes = (*show.ordered(show.north, show.east), "H")
        columns += [_("Off known {axis}").format(axis=axis) for axis in axes]
    title = _("Shots from {station}").format(station=radiation.setup.station)
    return Table(title, columns, map(row, radiation.rays))


def _sketch(radiation: Radiation) -> list[Shape]:
    at, rays = radiation.position, radiation.rays[:_MOST_WORKED]
    reach = max((ray.sight.distance or 0 for ray in rays), default=1.0)
    shapes: list[Shape] = [Marker(at, "station", radiation.setup.station)]
    for each in radiation.orientation.used:
        shapes.append(
            Line((at, polar(at, each.bearing, reach)), "construction", f"→ {each.target}")
        )
    for ray in rays:
        if end := ray.point.position:
            shapes += [Line((at, end), "sight"), Marker(end, "detail", ray.point.name)]
    return shapes


def _working(survey: Survey, radiation: Radiation) -> Iterator[Step | Note | Figure]:
    show, orientation, setup = survey.display, radiation.orientation, radiation.setup
    yield Figure(_("Shots from {station}").format(station=setup.station), _sketch(radiation))
    differences = "; ".join(
        f"{show.direction(each.bearing)} − {show.direction(each.direction)}"
        for each in orientation.used
    )
    occupation = survey.setups_at(setup.station).index(setup)
    yield Step(
        _("Orientation at {station}").format(station=setup.station),
        "ω = θ − r",
        _("mean of {values}").format(values=differences)
        if len(orientation.used) > 1
        else differences,
        Quantity("direction", orientation.zero),
        f"orientation:{setup.station}" + (f":{occupation + 1}" if occupation else ""),
    )
    for ray in radiation.rays[:_MOST_WORKED]:
        yield from _ray_steps(survey, radiation, ray)
    if len(radiation.rays) > _MOST_WORKED:
        yield Note(_("The other shots are worked in the same way."))


def _ray_steps(survey: Survey, radiation: Radiation, ray: Ray) -> Iterator[Step]:
    show, sight, point = survey.display, ray.sight, ray.point
    station, name = radiation.setup.station, point.name
    assert point.position is not None

    def key(what: str) -> str:
        return "" if ray.repeat else f"{what}:{station}:{name}"

    yield Step(
        _("Bearing {start} → {end}").format(start=station, end=name),
        "θ = ω + r",
        f"{show.direction(radiation.orientation.zero)} + {show.direction(sight.direction or 0)}",
        Quantity("direction", ray.bearing),
        key("bearing"),
    )
    yield from reduction_steps(survey, sight, _("Horizontal distance"), key("distance"))
    length, heading = show.length(sight.distance or 0), show.direction(ray.bearing)
    for index, (axis, function) in enumerate(((show.north, "cos"), (show.east, "sin"))):
        yield Step(
            f"{axis}({name})",
            f"{axis}({station}) + d·{function} θ",
            f"{show.length(radiation.position[index])} + {length}·{function} {heading}",
            Quantity("length", point.position[index]),
        )
    if sight.rise is None or radiation.height is None or point.height is None:
        return
    shot, refraction = sight.shots[0], survey.settings.corrections.refraction
    formula, numbers = "ΔH = v", show.length(sight.rise - (shot.lift or 0))
    if sight.zenith is not None:
        ground = (sight.distance or 0) / survey.settings.corrections.scale_factor
        formula, numbers = (
            "ΔH = d / tan z",
            f"{show.length(ground)} / tan {show.angle(sight.zenith)}",
        )
        if refraction is not None:
            formula, numbers = f"{formula} + (1 − k)·d²/2R", f"{numbers} + {1 - refraction:g}·d²/2R"
    instrument, target = (
        term(show.length(h or 0)) for h in (shot.instrument_height, shot.target_height)
    )
    rise = Quantity("length", sight.rise)
    yield Step(
        _("Height difference"),
        f"{formula} + i − t",
        f"{numbers} + {instrument} − {target}",
        rise,
        key("rise"),
    )
    numbers = f"{show.length(radiation.height)} + {term(show.text(rise))}"
    yield Step(f"H({name})", f"H({station}) + ΔH", numbers, Quantity("length", point.height))
