"""Write student N's version of a job, by the teacher's rules or else the default ones."""

import argparse

from tacheo.classroom.exercise import read_number
from tacheo.classroom.variants import Original
from tacheo.cli.files import add_file_options, load
from tacheo.cli.output import print_problems, write_file
from tacheo.job.document import dump_job


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--variant", required=True, metavar="N", help="the student's number")
    parser.add_argument("--to", required=True, metavar="OUT.tacheo", help="the job to write")
    add_file_options(parser)


def run(arguments: argparse.Namespace) -> int:
    number = read_number(arguments.variant)
    job, problems = load(arguments)
    variant = Original(job).variant(number)
    write_file(arguments.to, dump_job(variant.job))
    print_problems((*problems, *(() if variant.blunder else variant.computation.problems)))
    return 0
