"""library(circuits), against a simulator written here."""

import json
import random
from itertools import product

import pytest

# Muth's circuit, and the same with its output X fed back through a flip-flop.
GATES = """
E = NOT(B)
D = NOT(A)
F = NOR(D, E)
G = NOR(D, B)
H = NOR(K, G)
I = NOR(D, C)
X = NOR(H, I)
"""
INPUTS = "INPUT(A)\nINPUT(B)\nINPUT(C)\n"
COMBINATIONAL = INPUTS + "INPUT(K)\nOUTPUT(X)\nOUTPUT(Y)\nY = NAND(K, F)" + GATES
SEQUENTIAL = INPUTS + "OUTPUT(Y)\nK = DFF(X)\nY = NAND(X, F)" + GATES


@pytest.fixture(scope="module")
def circuits(new_session):
    return new_session().load(":- use_module(library(circuits)).")


def parsed(text):
    return f"parse_bench({json.dumps(text)}, _N)"


def lists(session, goal):
    return [json.loads(each.replace("u", "null")) for each in session.values(goal)]


def gate_value(operation, inputs):
    """None is unknown."""
    if operation in ("xor", "xnor"):
        value = None if None in inputs else sum(inputs) % 2
    else:
        deciding = 1 if operation in ("or", "nor") else 0
        value = deciding if deciding in inputs else None if None in inputs else 1 - deciding
    return 1 - value if value is not None and operation in ("nand", "nor", "xnor", "not") else value


class Circuit:
    """An invented circuit. Each gate reads earlier wires, but a flip-flop reads any."""

    def __init__(self, chance, inputs, gates, flip_flops):
        self.inputs = [f"i{number}" for number in range(inputs)]
        wires = self.inputs + [f"q{number}" for number in range(flip_flops)]
        self.gates = {}
        for number in range(gates):
            operation = chance.choice(["and", "or", "nand", "nor", "xor", "xnor", "not", "buff"])
            count = 1 if operation in ("not", "buff") else chance.choice([2, 2, 3])
            self.gates[f"g{number}"] = operation, chance.choices(wires[-6:], k=count)
            wires.append(f"g{number}")
        self.flip_flops = {f"q{number}": chance.choice(wires) for number in range(flip_flops)}
        self.outputs = sorted({wires[-1], chance.choice(wires)})
        others = [f"{wire} = {name.upper()}({', '.join(read)})" for wire, (name, read) in self.gates.items()]
        others += [f"{wire} = DFF({read})" for wire, read in self.flip_flops.items()]
        chance.shuffle(others)
        ports = [f"INPUT({wire})" for wire in self.inputs] + [f"OUTPUT({wire})" for wire in self.outputs]
        self.goal = parsed("\n".join(ports + others))

    def responses(self, vectors, fault=None):
        def line(name, value):
            return next((bit for bit in (0, 1) if fault == f"stuck_at({name},{bit})"), value)

        state, responses = dict.fromkeys(self.flip_flops), []
        for vector in vectors:
            given = state | dict(zip(self.inputs, vector, strict=True))
            values = {wire: line(wire, value) for wire, value in given.items()}
            for wire, (operation, read) in self.gates.items():
                pins = [line(f"pin({wire},{at})", values[each]) for at, each in enumerate(read, 1)]
                values[wire] = line(wire, gate_value(operation, pins))
            responses.append([line(f"output({wire})", values[wire]) for wire in self.outputs])
            state = {wire: line(f"pin({wire},1)", values[read]) for wire, read in self.flip_flops.items()}
        return responses

    def exposes(self, test, fault):
        cycles = zip(self.responses(test), self.responses(test, fault), strict=True)
        return any({*pair} == {0, 1} for cycle in cycles for pair in zip(*cycle, strict=True))

    def shortest_tests(self, fault, most):
        vectors = [list(vector) for vector in product((0, 1), repeat=len(self.inputs))]
        for length in range(1, most + 1):
            if tests := [list(test) for test in product(vectors, repeat=length) if self.exposes(test, fault)]:
                return tests
        return []

    def faults(self, session):
        return session.values(f"{self.goal}, circuit_faults(_N, _Faults), member(X, _Faults)")


@pytest.mark.parametrize("logic", [3, 4, 6, 9, 11])
def test_a_combinational_fault_has_four_tests(circuits, logic):
    tests = lists(circuits, f"{parsed(COMBINATIONAL)}, atpg(_N, stuck_at('D',1), [logic({logic})], X)")
    assert len(tests) == 4
    assert [[1, 1, 1, 1]] in tests


def test_the_good_and_the_faulty_response(circuits):
    goal = (
        "simulate_circuit(_N, [[1,1,1,1]], Good), simulate_circuit(_N, stuck_at('D',1), [[1,1,1,1]], Faulty)"
    )
    assert circuits.once(f"{parsed(COMBINATIONAL)}, {goal}") == {"Good": "[[1,0]]", "Faulty": "[[1,1]]"}


@pytest.mark.parametrize("logic", [3, 9, 11])
def test_a_sequential_fault_needs_two_vectors(circuits, logic):
    goal = f"atpg(_N, stuck_at('D',1), [logic({logic})], X)"
    assert lists(circuits, f"{parsed(SEQUENTIAL)}, {goal}") == [[[1, 0, 1], [1, 1, 1]]]
    from_the_flip_flop = SEQUENTIAL.replace("NAND(X", "NAND(K")
    assert [[1, 0, 1], [1, 1, 0]] in lists(circuits, f"{parsed(from_the_flip_flop)}, {goal}")


def test_an_unknown_does_not_cancel_itself(circuits):
    netlist = "[input(a), output(o), gate(m,dff,[m]), gate(n,not,[m]), gate(o,xor,[m,n])]"
    assert circuits.values(f"simulate_circuit({netlist}, [[0]], X)") == ["[[u]]"]
    assert not circuits.holds(f"atpg({netlist}, stuck_at(o,0), [], _)")


@pytest.mark.parametrize("seed", range(10))
def test_simulation(circuits, seed):
    chance = random.Random(seed)
    circuit = Circuit(chance, 3, 10, 2)
    vectors = [chance.choices([0, 1, 0, 1, None], k=3) for _ in range(5)]
    written = str(vectors).replace("None", "u")
    assert lists(circuits, f"{circuit.goal}, simulate_circuit(_N, {written}, X)") == [
        circuit.responses(vectors)
    ]
    goal = f"{circuit.goal}, circuit_faults(_N, _Fs), member(_F, _Fs), simulate_circuit(_N, _F, {written}, X)"
    assert lists(circuits, goal) == [circuit.responses(vectors, fault) for fault in circuit.faults(circuits)]


@pytest.mark.parametrize("seed", range(16))
def test_each_logic_gives_exactly_the_shortest_tests(circuits, seed):
    chance = random.Random(seed)
    circuit = Circuit(chance, 2, 6, 2) if seed % 2 else Circuit(chance, 4, 8, 0)
    logics, most = ([3, 9, 11], 3) if seed % 2 else ([3, 4, 6, 9, 11], 1)
    for fault in chance.sample(circuit.faults(circuits), 8):
        wanted = circuit.shortest_tests(fault, most)
        for logic in logics:
            way = chance.choice(["rules(equality)", "scheduler(gi)", "rules(membership)"])
            goal = f"{circuit.goal}, atpg(_N, {fault}, [logic({logic}), cycles(3), {way}], X)"
            assert sorted(lists(circuits, goal)) == wanted, (fault, logic, way)


@pytest.mark.parametrize("seed", range(8))
def test_a_report_covers_every_fault_that_has_a_test(circuits, seed):
    chance = random.Random(seed)
    circuit = Circuit(chance, 2, 8, 2) if seed % 2 else Circuit(chance, 4, 12, 0)
    report = circuits.once(f"""{circuit.goal},
        atpg_all(_N, [cycles(3)], [coverage(P), tests(Tests), untestable(Missed), aborted([])]),
        fault_coverage(_N, Tests, P, Missed)""")
    faults, tests = circuit.faults(circuits), json.loads(report["Tests"])
    missed = [fault for fault in faults if not any(circuit.exposes(test, fault) for test in tests)]
    assert report["Missed"] == f"[{','.join(missed)}]"
    assert not any(circuit.shortest_tests(fault, 3 if seed % 2 else 1) for fault in missed)
    assert float(report["P"]) == pytest.approx(100 * (1 - len(missed) / len(faults)))


def test_a_search_that_runs_out_of_time_is_not_called_untestable(circuits):
    """Two chains compute one parity in different orders, and search must try every input to see that."""
    names = [f"i{number}" for number in range(60)]
    mixed = random.Random(1).sample(names, len(names))
    lines = [f"INPUT({name})" for name in names]
    lines += ["OUTPUT(y)", f"a = XOR({','.join(names)})", f"b = XOR({','.join(mixed)})", "y = XOR(a, b)"]
    goal = "atpg_all(_N, [faults([stuck_at(y,0)]), time_limit(0.05)], X)"
    assert circuits.values(f"{parsed(chr(10).join(lines))}, {goal}") == [
        "[coverage(0.0),tests([]),untestable([]),aborted([stuck_at(y,0)])]"
    ]


def test_gates_as_constraints(circuits):
    assert circuits.values("gate(4, or, [tf,ft], X)") == ["tt"]
    assert circuits.values("gate(6, or, [d,X], _), label([X])") == ["ff", "tf"]
    assert circuits.values("gate(9, nand, [tu,tt,tf], X)") == ["ft"]
    assert circuits.values("gate(3, nor, [f,X,f], t)") == ["f"]
    assert not circuits.holds("gate(11, or, [d,uu], _)")


def test_a_file_with_comments_and_either_case(circuits, tmp_path):
    path = tmp_path / "small.bench"
    path.write_bytes(b"# a buffer\r\n\r\ninput( 1 )\r\nOUTPUT(n[0])  # the result\r\nn[0]=BUF(1)")
    assert circuits.values(f"read_bench('{path}', X)") == [
        "[input('1'),output('n[0]'),gate('n[0]',buff,['1'])]"
    ]
    path.write_text("OUTPUT(y)")
    [message] = circuits.values(f"catch(read_bench('{path}', _), error(_, context(_, X)), true)")
    assert f"line 1 of {path}" in message


def test_a_wire_with_no_driver_is_harmless_if_it_reaches_no_output(circuits):
    goal = parsed("INPUT(a)\nOUTPUT(y)\ny = NOT(a)\nz = AND(a, w)\nq = DFF(z)")
    assert circuits.values(f"{goal}, simulate_circuit(_N, [[0]], X)") == ["[[1]]"]


@pytest.mark.parametrize(
    ("lines", "error", "number"),
    [
        ("y = NOT(q)\nq = DFF(z)\nz = NOT(w)", "existence_error(wire,w)", 5),
        ("y = AND(a, b)", "existence_error(wire,b)", 3),
        ("y = NOT(a)\nOUTPUT(z)", "existence_error(wire,z)", 4),
        ("y = NOT(p)\np = AND(a, q)\nq = NOT(p)", "domain_error(loop_free_circuit,[p,q])", 4),
        ("\ny = OR(a, y)", "domain_error(loop_free_circuit,[y])", 4),
        ("y = NOT(a)\ny = NOT(a)", "permission_error(redefine,wire,y)", 4),
        ("y = NOT(a)\nOUTPUT(y)", "permission_error(redefine,output,y)", 4),
        ("y = MUX(a, a)", "domain_error(gate,mux)", 3),
        ("y = DFF(a, a)", "domain_error(gate_inputs,[a,a])", 3),
        ("y = AND(a a)", "syntax_error(bench_statement)", 3),
        ("y = AND()", "syntax_error(bench_statement)", 3),
    ],
)
def test_an_error_names_its_line(circuits, lines, error, number):
    goal = parsed("INPUT(a)\nOUTPUT(y)\n" + lines)
    caught = circuits.once(f"catch({goal}, error(E, context(_, Message)), true)")
    assert caught["E"] == error
    assert f"line {number}:" in caught["Message"]


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("simulate_circuit([input(a), wire], [], _)", "type_error(netlist_item,wire)"),
        ("simulate_circuit(N, [[0,1]], _)", "domain_error(input_vector,[0,1])"),
        ("simulate_circuit(N, [[2]], _)", "domain_error(input_vector,[2])"),
        ("atpg(N, stuck_at(z,0), [], _)", "existence_error(line,z)"),
        ("atpg(N, stuck_at(a,2), [], _)", "type_error(fault,stuck_at(a,2))"),
        ("atpg(N, stuck_at(a,0), [logic(5)], _)", "domain_error(logic,5)"),
        ("atpg(N, stuck_at(a,0), [logic(4)], _)", "domain_error(sequential_logic,4)"),
        ("atpg_all(N, [frames(2)], _)", "domain_error(atpg_option,frames(2))"),
    ],
)
def test_bad_arguments(circuits, goal, error):
    assert circuits.error(f"N = [input(a), output(q), gate(q,dff,[a])], {goal}") == error
