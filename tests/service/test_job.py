import json

from tacheo import examples
from tacheo.service import handle


def ask(op, **arguments):
    return json.loads(handle(json.dumps({"op": op, **arguments})))


def test_a_suspect_is_marked_in_the_status_the_book_and_the_plan():
    result = ask("job.compute", job=examples.wrong_reading(), open="last")["result"]
    assert (result["status"]["verdict"], result["status"]["id"]) == ("fail", "0")
    marked = [(each["severity"], each["place"]) for each in result["problems"]]
    assert marked == [("suspect", ["setups", 1, "rows", 1, "distance"])]
    assert [shape["style"] for shape in result["plan"]] == ["side", "suspect"]
    assert "Brönnimann" in result["sheet"]["html"]


def test_long_tables_are_cut_until_more_is_asked_for():
    job = examples.loop()
    job["setups"][-1]["rows"] += [
        {"target": f"d{n}", "direction": "50", "distance": "9"} for n in range(300)
    ]
    short, full = (
        ask("job.compute", job=job, open="polar-1", rows=rows)["result"]["sheet"]["html"]
        for rows in (50, 400)
    )
    assert "data-more" in short and "d299" not in short
    assert "data-more" not in full and "d299" in full


def test_a_damaged_job_gets_a_message():
    assert "damaged" in ask("job.compute", job={"format": 1, "points": 5})["error"]
