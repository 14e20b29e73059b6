"""The mean and the precision of a length or an angle that was measured several times."""

import math
from collections.abc import Callable, Iterator

from tacheo.calculations.parts.figures import diagram, spot
from tacheo.calculations.parts.working import Writer, angle, count, direction, length, number
from tacheo.catalogue import Calculation
from tacheo.fields import Field
from tacheo.figure import Line, Marker, Shape
from tacheo.i18n import N_, _
from tacheo.inputs import Inputs
from tacheo.job.compose import compose, rows
from tacheo.job.document import Job
from tacheo.methods.repeated import Series, summarise
from tacheo.problems import Problem
from tacheo.sheet import Block, Check, Picture, Quantity, Sheet, Step, Table, Value, Working
from tacheo.survey import Survey
from tacheo.units import DEGREE, GON


def _run(survey: Survey, inputs: Inputs) -> Sheet:
    show, key = survey.display, inputs.choice("quantity")
    angles = key == "angle"
    values = [
        row.angle("value") if angles else row.length("value")
        for row in inputs.rows(f"{key}_values")
    ]
    series = summarise(values, angles=angles)

    def size(value: float) -> Quantity:
        return angle(value, 5) if angles else length(value, 4)

    def measure(value: float) -> Quantity:
        return direction(value, 5) if angles else size(value)

    results = [
        Value("mean", _("Mean"), measure(series.mean)),
        Value("sigma", _("σ of one measurement"), size(series.sigma)),
        Value("sigma_of_mean", _("σ of the mean"), size(series.sigma_of_mean)),
        Value("confidence", _("95 % confidence of the mean, ±"), size(series.confidence)),
    ]
    if not angles and series.relative_error:
        ratio = Quantity("ratio", series.relative_error)
        results.append(Value("relative_error", _("Relative error"), ratio))
    worst, position = max((abs(each), index) for index, each in enumerate(series.residuals, 1))
    problems = []
    if series.outlier_limit and worst > series.outlier_limit and len(values) > 4:
        message = _("Measurement {number} stands out from the others, by Grubbs's test at 5 %.")
        problems.append(Problem("warning", message.format(number=position)))
    limit = f"{key}_limit"
    checks = []
    if inputs.has(limit):
        checks.append(Check(_("Largest residual"), size(worst), size(inputs.positive(limit))))

    def body() -> Iterator[Block]:
        # Residuals of angles are squared in cc or in seconds, as on paper.
        small = (GON / 10_000, "cc") if show.angle_unit == "gon" else (DEGREE / 3600, "″")
        unit, symbol = small if angles else (show.metres_per_unit, show.length_symbol)
        decimals = 1 if angles else 4
        table = (
            (
                str(index),
                measure(value),
                number(v / unit, decimals),
                number((v / unit) ** 2, decimals + 2),
            )
            for index, (value, v) in enumerate(zip(values, series.residuals, strict=True), 1)
        )
        squares = number(series.sum_of_squares / unit**2, decimals + 2)
        totals = [("Σ", None, number(math.fsum(series.residuals) / unit, decimals), squares)]
        columns = ("", _("Measured"), f"v ({symbol})", "v²")
        yield Table(_("Residuals: mean minus measured"), columns, table, totals)
        yield _picture(series)
        total = Writer(show).sum([size(series.mean - v) for v in series.residuals])
        mean = Step(_("Mean"), "x̄ = Σx / n", f"({total}) / {len(values)}", measure(series.mean))
        yield Working(_("Working"), [mean, *_steps(Writer(show), series, squares, size, angles)])

    summary = f"{show.text(measure(series.mean))} ± {show.full(size(series.sigma_of_mean))}"
    return Sheet(summary, body, results, checks, problems=problems)


def _steps(
    write: Writer,
    series: Series,
    squares: Quantity,
    size: Callable[[float], Quantity],
    angles: bool,
) -> Iterator[Step]:
    n, sigma, of_mean = count(len(series.residuals)), size(series.sigma), size(series.sigma_of_mean)
    yield Step(_("Sum of the squared residuals"), "Σv²", "", squares, "sum_of_squares")
    yield write.step(_("σ of one measurement"), "s = √([Σv²] / ([n] − 1))", (squares, n), sigma)
    yield write.step(_("σ of the mean"), "s(x̄) = [s] / √[n]", (sigma, n), of_mean)
    label, values = _("95 % confidence of the mean, ±"), (number(series.t, 4), of_mean)
    yield write.step(label, "[t] · [s(x̄)]", values, size(series.confidence))
    if not angles and series.relative_error:
        ratio, parts = Quantity("ratio", series.relative_error), (size(series.mean), of_mean)
        yield write.step(_("Relative error"), "1 : ([x̄] / [s(x̄)])", parts, ratio)


def _picture(series: Series) -> Picture:
    end, unit = len(series.residuals) + 1.0, max(series.sigma, 1e-9)
    shapes: list[Shape] = [Line((spot(0, 0), spot(end, 0)), "result", _("Mean"))]
    for sign, label in ((1, "+s"), (-1, "−s")):
        level = sign * end / 8
        shapes.append(Line((spot(0, level), spot(end, level)), "construction", label))
    for index, residual in enumerate(series.residuals, 1):
        at = spot(index, -residual / unit * end / 8)
        shapes += Line((spot(index, 0), at), "residual"), Marker(at, "detail", str(index))
    return diagram(_("Each measurement above or below the mean."), shapes)


def _example() -> Job:
    lengths = "value \n 297.51 \n 297.62 \n 297.58 \n 297.60 \n 297.64 \n 297.55 \n 297.55"
    return compose(_("Repeated measurements"), "repeated", {"length_values": rows(lengths)})


_LENGTHS, _ANGLES = ("quantity", "length"), ("quantity", "angle")

CALCULATION = Calculation(
    kind="repeated",
    title=N_("Repeated measurements"),
    group="measurements",
    description=N_("The mean and the precision of a length or an angle measured several times."),
    keywords=N_("statistics, average, standard deviation, relative error, theory of errors"),
    fields=(
        Field(
            "quantity",
            N_("Measured"),
            "choice",
            "length",
            choices=(("length", N_("Lengths")), ("angle", N_("Angles"))),
        ),
        Field(
            "length_values",
            N_("Lengths"),
            "table",
            columns=(Field("value", N_("Length"), "length"),),
            when=_LENGTHS,
        ),
        Field(
            "angle_values",
            N_("Angles"),
            "table",
            columns=(Field("value", N_("Angle"), "angle"),),
            when=_ANGLES,
        ),
        Field("length_limit", N_("Limit for a residual"), "length", optional=True, when=_LENGTHS),
        Field("angle_limit", N_("Limit for a residual"), "angle", optional=True, when=_ANGLES),
    ),
    run=_run,
    example=_example,
)
