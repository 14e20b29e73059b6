"""What commands print and write, and the status that they end with."""

import json
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from tacheo.engine import Computation, Outcome
from tacheo.i18n import _
from tacheo.problems import Problem, TacheoError
from tacheo.report.data import outcome_data
from tacheo.report.text import outcome_text, printable

NOT_COMPUTABLE = 2


def print_problems(problems: Iterable[Problem]) -> None:
    for problem in problems:
        print(printable(f"{problem.severity}: {problem.message}"), file=sys.stderr)


def print_result(
    computation: Computation,
    outcomes: Sequence[Outcome],
    last: Outcome,
    file_problems: Sequence[Problem],
    json_angles: str | None,
) -> int:
    """The outcomes as text; or, given a unit for its angles, only `last`, as JSON."""
    problems = list(dict.fromkeys((*file_problems, *computation.problems)))
    if json_angles:
        print(json.dumps(outcome_data(computation, last, json_angles, problems)))
    else:
        show = computation.survey.display
        if texts := [outcome_text(outcome, show) for outcome in outcomes if outcome.sheet]:
            print("\n\n\n".join(texts))
        print_problems((*problems, *computation.failures(outcomes)))
    return {"fail": 1, "error": NOT_COMPUTABLE}.get(computation.verdict_of(last), 0)


def write_file(path: str, data: bytes) -> None:
    try:
        Path(path).write_bytes(data)
    except OSError as error:
        message = _("{file} cannot be written: {cause}.")
        raise TacheoError(message.format(file=path, cause=error.strerror)) from error
