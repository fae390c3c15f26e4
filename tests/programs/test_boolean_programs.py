import ast
import re
from itertools import combinations, product

import pytest


def test_each_step_of_the_xor_gate_allows_just_what_the_switches_do(gallery):
    *steps, verdict = gallery.run("xor_gate")
    assert len(steps) == 6
    for count, line in enumerate(steps, 1):
        formulas = line.translate(str.maketrans("*+#", "&|^")).split(": inverse = ")[1].split(", output = ")
        for a, b in product((0, 1), repeat=2):
            allowed = set()
            for t, x in product((0, 1), repeat=2):
                switches = [a or t, not (a and t), a or x == b, not t or x == b, b or x == a, not b or x == t]
                if all(switches[:count]):
                    allowed.add((t, x))
            assert allowed == {
                tuple(eval(formula, {"a": a, "b": b, "_A": p, "_B": q}) & 1 for formula in formulas)
                for p, q in product((0, 1), repeat=2)
            }
    assert steps[-1].endswith("output = a#b")
    assert verdict == "The gate computes a#b."


def miswired_sum(x, y, carry, size):
    total = 0
    for place in range(size):
        a, b = x >> place & 1, y >> place & 1
        total |= (a ^ b ^ carry) << place
        carry = a & b | carry & (a ^ b ^ (place == size // 2))
    return total | carry << size


@pytest.mark.parametrize(("number", "size"), [(0, 4), (1, 32)])
def test_the_adder_is_proved_and_the_miswired_one_refuted(gallery, number, size):
    proof, refutation = gallery.run("adder", number)
    assert proof == f"{size}-bit adder: right on all inputs"
    _, count, x, y, carry, total = map(int, re.findall(r"\d+", refutation))
    assert x + y + carry != total == miswired_sum(x, y, carry, size)
    inputs = product(range(16), range(16), range(2))
    assert count == sum(miswired_sum(*each, 4) != sum(each) for each in inputs) * 4 ** (size - 4)


def explains(broken, inputs, outputs):
    x, y, carry = inputs
    total, out = outputs
    for both, half, passed in product((0, 1), repeat=3):
        right = {
            "and1": both == x & y,
            "xor1": half == x ^ y,
            "and2": passed == half & carry,
            "xor2": total == half ^ carry,
            "or": out == both | passed,
        }
        if all(works or gate in broken for gate, works in right.items()):
            return True
    return False


def test_the_diagnoses_are_the_smallest_explanations(gallery):
    lines = gallery.run("diagnosis")
    assert lines[:2] == ["Inputs [0,0,1] gave [0,1]", "  broken: xor1"]
    cases = re.findall(r"((?:Inputs.*\n)+)((?:  broken.*\n)+)", "\n".join(lines) + "\n")
    assert len(cases) == 5
    for seen, printed in cases:
        observations = [list(map(ast.literal_eval, line.split()[1::2])) for line in seen.splitlines()]
        by_size = (
            [
                gates
                for gates in combinations(["and1", "xor1", "and2", "xor2", "or"], size)
                if all(explains(gates, *observation) for observation in observations)
            ]
            for size in range(6)
        )
        expected = [", ".join(gates) or "nothing" for gates in next(filter(None, by_size))]
        assert sorted(re.findall("broken: (.*)", printed)) == sorted(expected)
