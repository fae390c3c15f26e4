"""Every builtin and plain library predicate, called with junk, answers, fails or raises a Prolog error."""

import io
import os
import random

import pytest

from clp.system.library import exports_of, library_sources

CALLS = int(os.environ.get("JUNK_CALLS", "12"))
SEED = os.environ.get("JUNK_SEED", "0")
SETUP = (
    "_Cyclic = f(_Cyclic), _Ring = [a|_Ring], _Sum = _Sum+1, _Goals = (true, _Goals), _Named = m:_Named, "
    'freeze(_Frozen, true), open_string("a. b", _In), open_null_stream(_Out), '
    "open_null_stream(_Closed), close(_Closed)"
)
# No junk names a file outside the working directory.
JUNK = [
    *"_ _ _ _Same _Same a a '' [] {} true user read 0 1 1 2 -1 1114112 55296 4611686018427387904".split(),
    *"100000000000000000000 -100000000000000000000 1.5 -0.0 1.0e308 1.0Inf 1.5NaN 1r3".split(),
    *"_Cyclic _Ring _Sum _Goals _Named _Frozen _In _Out _Closed [_Cyclic]".split(),
    *"[a|_] [a|b] [_] [a,b] [1,2] [-1] [1.5] [[]]".split(),
    *"f() f(_) a-1 [a-1] [a=1] a/1 a/b _/_ _:_ m:a 1:a m:_ (a,b) (a:-b) (_=>_) (a-->1) atom(_)".split(),
    *'"" "ab" "~w" "\\x0\\" \'\\xE9\\\\x1F600\\\' [55296] [quoted(_)] [type(1)] \'$VAR\'(-1)'.split(),
    "1" + "0" * 400,
]
# These end or block the process, run other programs, or change it or the way that later goals are read.
SPARED = set(
    """halt abort main sleep shell chdir working_directory setenv unsetenv tmp_file tmp_file_stream
    delete_directory_and_contents use_builtins module op char_conversion set_prolog_flag create_prolog_flag
    set_prolog_stack set_module add_import_module unknown call_with_time_limit""".split()
)
# The solvers and the toplevel's tools have their own tests.
OTHER_PARTS = tuple(
    """clp chr cc confluence gnu_fd classic interval qualitative debugger help toplevel interpreter why
    search_tree""".split()
)
LIBRARIES = {name: text for name, text in library_sources().items() if not name.startswith(OTHER_PARTS)}


def predicates_of(prolog, library):
    if library == "system":
        found = [
            (each.name, each.arity)
            for each in prolog.engine.machine.system.procedures.values()
            if each.defined
        ]
    else:
        assert prolog.holds(f"use_module(library({library}))")
        found = exports_of(library, LIBRARIES[library])
    return [(name, arity) for name, arity in found if arity and name[0] != "$" and name not in SPARED]


def trouble_with(prolog, name, arguments):
    goal = "'{}'({})".format(name.replace("\\", "\\\\"), ", ".join(arguments))
    limited = f"call_with_inference_limit(call_with_time_limit(5, {goal}), 5000, _)"
    tidied = "set_input(user_input), set_output(user_output), catch(close(_Out), _, true)"
    guarded = f"catch(( {limited} -> true ; true ), _Ball, true), {tidied}"
    judged = (
        "nonvar(_Ball), ( _Ball == time_limit_exceeded ; subsumes_term(error(system_error(_), _), _Ball) )"
    )
    (answer,) = prolog.answers(f"{SETUP}, {guarded}, ( {judged} -> Fault = _Ball ; Fault = none )", 1)
    return None if answer["Fault"] == "none" else f"{goal[:150]}: {answer['Fault'][:200]}"


@pytest.mark.parametrize("library", ["system", *LIBRARIES])
def test_junk_gives_no_internal_error(prolog, library, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO()))
    prolog.holds("set_prolog_flag(stack_limit, 16_000_000)")
    troubles = []
    for name, arity in predicates_of(prolog, library):
        generator = random.Random(f"{SEED} {name}/{arity}")
        for _ in range(CALLS):
            troubles.append(trouble_with(prolog, name, generator.choices(JUNK, k=arity)))
    assert not any(troubles), "\n".join(filter(None, troubles))
