"""What `@builtin` promises to the function that it marks."""

import pytest

from clp.builtins.registry import Builtin, answer_with, builtin, parse_signature
from clp.machine import memory


class Counter:
    def __init__(self, engine):
        self.heap = engine.heap
        self.count = 0


@builtin("tick(-Count)")
@builtin("tick(+Step, -Count)", part=Counter)
def tick(counter, step, count):
    counter.count += counter.heap.small(step) if step else 1
    return counter.heap.unify(count, counter.heap.make_small(counter.count))


@builtin("tagged(+atom, ?Term, -integer)")
def tagged(heap, term, name):
    return len(name) if heap.unify(term, heap.atom(name)) else None


@builtin("letter(?Place, ?Letter) is nondet")
def letter(heap, place, letter):
    return answer_with(heap, [place, letter], enumerate("ab"))


@builtin("misnamed(+Term)")
def misnamed(heap, other):
    return True


@pytest.fixture
def extended(prolog):
    engine = prolog.engine
    for function in (tick, tagged, letter, misnamed):
        for signature in function.signatures:
            name, arguments = parse_signature(signature)
            foreign = Builtin(engine, function, signature)
            engine.machine.define_foreign(engine.machine.user, name, len(arguments), foreign)
    return prolog


def test_signatures_share_a_part_and_a_parameter_left_out_is_0(extended):
    assert extended.once("tick(A), tick(10, B), tick(C)") == {"A": "1", "B": "11", "C": "12"}


def test_typed_and_named_arguments_mix(extended):
    assert extended.once("tagged(abc, T, N)") == {"T": "abc", "N": "3"}
    assert extended.error("tagged(1, _, _)") == "type_error(atom,1)"


def test_named_arguments_can_have_several_solutions(extended):
    assert extended.values("letter(_P, _L), X = _P-_L") == ["0-a", "1-b"]
    assert extended.values("letter(X, b)") == ["1"]


def test_a_name_that_is_no_parameter_is_reported(extended):
    assert extended.error("misnamed(a)") == "system_error('TypeError')"


@pytest.mark.skipif(memory.__file__.endswith(".py"), reason="only compiled code calls in C")
def test_every_builtin_that_a_pxd_declares_is_called_in_c(prolog):
    assert prolog.holds("use_module(library(chr)), use_module(library(tabling))")
    declared = [
        each.foreign
        for each in prolog.engine.machine.procedures
        if isinstance(each.foreign, Builtin)
        if each.foreign.function.__name__ in each.foreign.function.__globals__.get("__pyx_capi__", ())
    ]
    for each in declared:
        each.prepare()
    assert {"atom_codes(?Atom, ?Codes)", "nl"} <= {each.signature for each in declared}
    assert [each.signature for each in declared if not each.address] == []
