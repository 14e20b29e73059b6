import pytest

from tests.support.instruments import column, control, damaged, heads, read, rows, table


def record(kind, names, numbers, code="", wide=True):
    name, number = (16, 16) if wide else (4, 10)
    fields = [each.rjust(name) for each in names] + [each.ljust(number) for each in numbers]
    return kind + "".join(fields) + code


def sdr(*lines, units="111111", wide=True, encoding="ascii"):
    version = "SDR33 V04-04.02 " if wide else "SDR20 V03-05    "
    text = "\r\n".join(["\x02", f"00NM{version}000001-Jan-26 10:00 {units}", *lines, "\x0312345"])
    return read(text, "sdr", encoding)


STATION = record("02TP", ["S"], ["100.0", "200.0", "10.0", "1.5"])
BACKSIGHT = record("07TP", ["S", "B"], ["45.0", "0.0"])
SHOT = record("09F1", ["S", "P"], ["25.0", "91.0", "30.0"])


@pytest.mark.parametrize("wide", [True, False])
def test_fields_are_of_fixed_width_and_may_touch(wide):
    width = 16 if wide else 10
    numbers = [number.ljust(width, "0") for number in ("25.1", "91.2", "300.3")]
    records = sdr("03NM1.6", record("09F1", ["0001", "0002"], numbers, "OAK TREE", wide), wide=wide)
    assert heads(records) == [{"station": "0001"}]
    readings = dict(zip(("slope_distance", "zenith", "direction"), numbers, strict=True))
    assert rows(records) == [
        {"target": "0002", "code": "OAK TREE", "target_height": "1.6"} | readings
    ]
    assert not damaged(records)


@pytest.mark.parametrize(
    ("units", "angles", "lengths", "north"),
    [
        ("111111", "deg", "m", "100.0"),
        ("221121", "gon", "ft", "200.0"),
        ("431111", "gon", "usft", "100.0"),
    ],
)
def test_units_and_axes_come_from_the_header(units, angles, lengths, north):
    records = sdr(STATION, SHOT, units=units)
    assert records.job["settings"] == {"angle_unit": angles, "length_unit": lengths}
    assert table(records, "points")[0]["north"] == north


def test_notes_and_codes_in_a_legacy_code_page():
    point = record("08KI", ["ТОЧКА"], ["1.0", "2.0", "3.0"], "Столб")
    records = sdr("13NMТочка взята из файла", point, encoding="cp1251")
    assert table(records, "points") == [
        {"name": "ТОЧКА", "north": "1.0", "east": "2.0", "height": "3.0", "code": "Столб"}
    ]


def test_a_station_oriented_twice_is_two_setups():
    records = sdr(STATION, BACKSIGHT, SHOT, record("07TP", ["S", "B"], ["45.0", "50.0"]), SHOT)
    assert heads(records) == [{"station": "S", "instrument_height": "1.5"}] * 2
    assert [column(records, "direction", index)[0] for index in (0, 1)] == ["0.0", "50.0"]


def test_what_the_instrument_derived_from_a_shot_is_left_out():
    records = sdr(
        STATION,
        BACKSIGHT,
        SHOT,
        record("09MC", ["S", "P"], ["25.0", "91.0", "75.0"]),
        record("08TP", ["P"], ["106.47", "224.14", "11.06"]),
        record("02TP", ["P"], ["106.47", "224.14", "11.06", "1.5"]),
    )
    assert control(records) == ["S"]
    assert [column(records, "target")] == [["B", "P"]]
    assert len(heads(records)) == 1


def test_a_keyed_point_is_control_even_after_a_shot_to_it():
    records = sdr(STATION, BACKSIGHT, SHOT, record("08KI", ["P"], ["106.47", "224.14", ""]))
    assert control(records) == ["S", "P"]


def test_reduced_records_are_bearings_from_mark_to_mark():
    records = sdr(
        STATION,
        record("11TP", ["S", "Q"], ["75.0", "25.0", "-0.4"]),
        record("11KI", ["S", "R"], ["10.0", "", ""]),
    )
    assert heads(records) == [{"station": "S", "orientation": "0"}]
    shot = {"target": "Q", "direction": "75.0", "distance": "25.0", "height_difference": "-0.4"}
    assert rows(records) == [shot | {"instrument_height": "0", "target_height": "0"}]
    assert table(records, "bearings") == [{"from": "S", "to": "R", "bearing": "10.0"}]


def test_scale_factor_and_vertical_angles_from_the_horizon():
    shot = record("09F1", ["S", "P"], ["25.0", "1.5", "30.0"])
    records = sdr("06NM0.99960000", "01NM".ljust(49) + "32", shot)
    assert records.job["settings"]["scale_factor"] == "0.99960000"
    assert column(records, "vertical_angle") == ["1.5"]


@pytest.mark.parametrize(("correction", "warnings"), [("0.00000", 0), ("0.00250", 1)])
def test_a_collimation_correction_is_not_dropped_in_silence(correction, warnings):
    records = sdr(record("04CL", [], ["0.00000", correction]), STATION, BACKSIGHT, SHOT)
    assert sum("collimation" in text for text in records.warnings) == warnings
