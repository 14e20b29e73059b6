"""What a student is given, as HTML for the screen and for paper. It holds no result."""

from collections.abc import Iterator
from dataclasses import replace
from html import escape
from itertools import islice

from tacheo.classroom.exercise import is_aside
from tacheo.classroom.marking import BLUNDER, Paper, Task
from tacheo.classroom.tables import question_labels, tasks
from tacheo.figure import AngleMark, Ellipse, Line, Marker, Shape
from tacheo.i18n import _
from tacheo.report import given
from tacheo.report.document import Report, facts, units
from tacheo.report.html import SheetHtml
from tacheo.sheet import Block, Figure, Picture, Sheet

_MOST_MARKERS = 200


def _bare(paper: Paper, shape: Shape) -> Shape:
    """Without any number; only the names of points stay."""
    if isinstance(shape, Marker):
        is_name = len(shape.label) < 3 or paper.computation.survey.points.get(shape.label)
        return shape if is_name else replace(shape, label="")
    return replace(shape, label="") if isinstance(shape, Line | AngleMark) else shape


def _sketch(paper: Paper, sheet: Sheet) -> Iterator[Figure]:
    """Of the teacher's points and not the student's, so no answer can be scaled off it."""
    points = islice(paper.computation.survey.points, _MOST_MARKERS)
    markers = [Marker(each.position, each.style, each.name) for each in points if each.position]
    drawn = (block.shapes for block in sheet.body() if isinstance(block, Figure))
    shapes = [
        _bare(paper, shape)
        for shape in next(drawn, markers)
        if isinstance(shape, AngleMark | Ellipse) or shape.style not in ("suspect", "residual")
    ]
    if len(shapes) > 1:
        yield Figure(_("A sketch of the layout. It is not drawn from your numbers."), shapes)


def _figures(task: Task) -> Iterator[Block]:
    original = task.paper.outcome_in(task.paper.computation)
    if task.outcome.kind == "circle-reading" and task.outcome.sheet:
        pictures = (each for each in task.outcome.sheet.body() if isinstance(each, Picture))
        yield from islice(pictures, 1)  # here the picture is the data
    elif original and original.sheet:
        yield from _sketch(task.paper, original.sheet)


def given_html(task: Task) -> str:
    survey, html = task.variant.computation.survey, SheetHtml(task.paper.show, on_paper=True)
    forms = [
        outcome
        for outcome in task.variant.computation.outcomes
        if outcome is task.outcome
        or (outcome.sheet and outcome.index is not None and not is_aside(outcome.kind, ""))
    ]
    pairs = [*units(survey.display), *given.settings(survey.job)]
    pairs += [pair for outcome in forms for pair in given.form_pairs(outcome)]
    tables = [*given.book_tables(survey.job)]
    tables += [table for outcome in forms for table in given.form_tables(outcome)]
    figures, typed = ("".join(html.blocks(blocks)) for blocks in (_figures(task), tables))
    return f'<div class="sheet">{figures}</div>{facts(pairs)}<div class="sheet typed">{typed}</div>'


def _task_page(task: Task) -> str:
    paper = task.paper
    units = {each.key: paper.show.unit(each.answer) for each in task.questions}
    lines = "".join(
        f"<li><span>{escape(label)}</span><span>{escape(units.get(key, ''))}</span></li>"
        for key, label in question_labels(paper).items()
        if key in units or key == BLUNDER
    )
    student = _("Number {number}").format(number=task.variant.number)
    return (
        f'<article class="task"><header><p>{escape(student)}</p>'
        f"<h1>{escape(paper.exercise.title)}</h1>"
        f'<ul class="blanks"><li><span>{escape(_("Name"))}</span><span></span></li></ul></header>'
        f'<p class="instructions">{escape(paper.exercise.instructions)}</p>'
        f"<h2>{escape(_('Given data'))}</h2>{given_html(task)}"
        f'<h2>{escape(_("Answers"))}</h2><ol class="blanks">{lines}</ol></article>'
    )


def task_sheets(paper: Paper, count: int) -> Report:
    """For the students 1 to `count`, each starting on a new page."""
    pages = "\n".join(map(_task_page, tasks(paper, count)))
    return Report(paper.exercise.title, f'<main class="report">{pages}</main>')
