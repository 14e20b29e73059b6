"""Several files make one job, and no value changes on the way."""

import math

import pytest

from tacheo.formats.reading import read_files
from tacheo.job.compose import compose
from tacheo.job.document import dump_job, tidy
from tacheo.survey import read_survey

OLD = "name,north,east\nA,100,200\nB,300,400\n"
NEW = "name,north,east,height\nA,100.0001,200,7\nB,303,404,\nstation,target,distance\nA,B,5\n"


def merged(*contents, **options):
    data = [text if isinstance(text, bytes) else text.encode() for text in contents]
    return read_files([(f"{number}.csv", each) for number, each in enumerate(data, 1)], options)


def test_the_same_point_is_completed_and_another_is_reported():
    job, problems = merged(OLD, NEW)
    points = read_survey(job).points
    assert (points.position("A"), points.height("A")) == ((100, 200), 7)
    assert points.position("B") == (300, 400)
    assert tidy(job)["points"][2] == {"name": "B", "north": "303", "east": "404", "off": "yes"}
    (problem,) = problems
    assert "2.csv line 3: point B is already listed, 5.000 m" in problem.message


def test_replacing_switches_the_old_point_off():
    job, problems = merged(OLD, NEW, clashes="replace")
    assert read_survey(job).points.position("B") == (303, 404)
    assert job["points"][1]["off"] == "yes"
    assert not problems


def test_renaming_follows_the_point_into_its_shots():
    job, _problems = merged(OLD + "B_2,0,0\n", NEW, clashes="rename")
    points = read_survey(job).points
    assert (points.position("B"), points.position("B_3")) == ((300, 400), (303, 404))
    assert job["setups"][0]["rows"][0]["target"] == "B_3"


def test_a_point_listed_twice_in_one_file():
    job, problems = merged(OLD + "A,100,200\nB,1,2\n")
    assert [(row["name"], row.get("off")) for row in job["points"]] == [
        ("A", None),
        ("B", None),
        ("B", "yes"),
    ]
    assert "line 5" in problems[0].message


def test_files_in_other_units_keep_their_values():
    saved = dump_job(compose("Site", points=OLD, bearings="from,to,bearing\nA,B,50"))
    feet = "name,north (usft),east (usft)\nC,3937,0\nfrom,to,bearing (dms)\nA,C,90.3000\n"
    job, _problems = merged(saved, feet)
    survey = read_survey(job)
    assert job["name"] == "Site"
    assert survey.points.position("C").north == pytest.approx(1200)
    assert math.degrees(survey.bearings["A", "B"]) == pytest.approx(45)
    assert math.degrees(survey.bearings["A", "C"]) == pytest.approx(90.5)


def test_a_list_with_no_unit_beside_a_book_in_feet_is_pointed_out():
    book = "station,target,distance (ift)\nA,C,10\n"
    job, problems = merged(OLD, book)
    assert read_survey(job).points.position("A") == (100, 200)
    assert "--lengths ft" in problems[0].with_option
    assert merged(OLD, book, lengths="ft")[1] == []


def test_a_correction_that_is_not_taken_over_is_named():
    shots = "station,target,distance\nA,B,5"
    other = dump_job(compose("", shots=shots, settings={"prism_constant": "-30 mm"}))
    job, problems = merged(shots, other)
    assert "prism_constant" not in job["settings"]
    assert "Prism constant" in problems[0].message


def test_the_user_can_overrule_the_file():
    options = {"swap-axes": "yes", "force-lengths": "ft"}
    job, _problems = merged("name,north (m),east (m)\nA,100,200\n", **options)
    assert read_survey(job).points.position("A") == pytest.approx((60.96, 30.48))
