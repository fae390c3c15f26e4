import re
from collections import Counter

import pytest


def test_the_loan_agrees_with_month_by_month_arithmetic(gallery):
    def left(debt, months, rate, payment):
        for _ in range(months):
            debt = debt * (1 + rate) - payment
        return debt

    rows = [[float(number) for number in re.findall(r"\d+\.?\d*", line)] for line in gallery.run("loan")]
    assert left(100000, 360, 0.01, 1025) == pytest.approx(rows[0][-1], abs=0.005)
    assert left(120000, 120, 0.01, rows[1][-1] + 0.005) < 0 < left(120000, 120, 0.01, rows[1][-1] - 0.005)
    assert left(rows[2][-1] - 0.005, 360, 0.01, 1025) < 0 < left(rows[2][-1] + 0.005, 360, 0.01, 1025)
    assert -1025 < left(100000, int(rows[3][-1]), 0.01, 1025) <= 0
    assert left(999, 3, rows[4][-1] / 100, 400) == pytest.approx(0, abs=0.01)


def relaxed(top):
    rows = [[top] * 11, *([100.0] * 11 for _ in range(10))]
    for _ in range(300):
        for y in range(1, 10):
            for x in range(1, 10):
                rows[y][x] = (rows[y - 1][x] + rows[y + 1][x] + rows[y][x - 1] + rows[y][x + 1]) / 4
    return rows


def test_the_plate_agrees_with_relaxation(gallery):
    *lines, backward = gallery.run("plate")
    rows = [[float(word) for word in line.split()] for line in lines]
    assert rows == [pytest.approx(row, abs=0.0051) for row in relaxed(0)]
    assert (rows[1][1:4], rows[5][5]) == ([51.11, 32.52, 24.56], 75)
    assert relaxed(float(backward.split()[-1][:-1]))[5][5] == pytest.approx(90)
    labels = [float(text.text) for text in gallery.picture("plate.svg", "text")]
    assert labels == pytest.approx([degrees for row in rows for degrees in row], abs=0.06)


def readings(gallery):
    return {line.split()[0]: float(line.split()[1]) for line in gallery.run("resistors") if line[0] == " "}


def test_the_bridge_obeys_ohm_and_kirchhoff(gallery):
    value, inflow = readings(gallery), Counter()
    for part in gallery.table("bridge.csv"):
        drop, current = value[part["from"]] - value[part["to"]], value[part["part"]]
        rated = float(part["value"])
        error = {"resistor": drop / rated - current, "battery": drop - rated, "source": current - rated}
        assert abs(error[part["kind"]]) < 3e-6
        inflow[part["to"]] += current
        inflow[part["from"]] -= current
    assert max(map(abs, inflow.values())) < 3e-6


def test_a_cube_of_unit_resistors_has_five_sixths_of_an_ohm(gallery):
    edges = [
        f"r{a}{a | bit},resistor,n{a},n{a | bit},1" for a in range(8) for bit in (1, 2, 4) if not a & bit
    ]
    rows = ["part,kind,from,to,value", "in,source,ground,n0,1", "wire,resistor,n7,ground,0", *edges]
    gallery.write("bridge.csv", "\n".join(rows))
    assert readings(gallery)["n0"] == pytest.approx(5 / 6, abs=1e-6)


def test_networks_with_no_answer_or_many(gallery):
    gallery.write("bridge.csv", "part,kind,from,to,value\nb,battery,p,q,9\nr,resistor,p,q,3\n")
    lines = [line.split() for line in gallery.run("resistors")]
    assert ["p", "undetermined"] in lines
    assert ["r", "3.000000", "A"] in lines
    gallery.edit("bridge.csv", "q,3", "q,0")
    assert "a battery is shorted" in gallery.refusal("resistors")


def test_the_circuits_follow_their_relays(gallery):
    text = "\n".join(gallery.run("circuits"))
    events = re.findall(r"(\d+) ms  (lamp|relay|diode) (\w+), ([\d.]+) A", text)
    coil, lit, shorted = 24 / 240, (24 - 0.7) / (30 + 20), (24 - 0.7) / 20
    assert [(int(time), device, state, float(current)) for time, device, state, current in events] == [
        (100, "relay", "energised", coil),
        (120, "diode", "conducting", pytest.approx(lit)),
        (120, "lamp", "on", pytest.approx(lit)),
        (500, "lamp", "blowing", pytest.approx(shorted)),
        (510, "diode", "blocking", 0),
        (510, "lamp", "blown", 0),
        (900, "relay", "released", 0),
        (10, "relay", "energised", 12 / 100),
        (15, "relay", "released", 0),
        (20, "relay", "energised", 12 / 100),
    ]
    assert "920 ms  at rest" in text
    assert text.endswith("oscillates with a period of 10 ms")
    assert "several" not in text


def test_a_reversed_diode_blocks_and_a_short_circuit_is_reported(gallery):
    gallery.edit("../circuits.pl", "diode(0.7), anode, cathode", "diode(0.7), cathode, anode")
    gallery.edit("../circuits.pl", "switch(open), plus, supply", "switch(open), plus, ground")
    lines = gallery.run("circuits")
    assert not [line for line in lines if "ms  lamp" in line or "ms  diode" in line]
    assert lines[-1] == "    10 ms  no state is possible: a short circuit"
