"""The example plug-in, found through its entry point as an installation would leave it."""

import runpy
import tomllib
from pathlib import Path

import pytest

EXAMPLE = Path(__file__).parents[2] / "examples" / "order_plugin"

PROGRAM = """
:- use_module(library(order)).
:- use_module(library(cc)).
:- use_module(library(chr)).

:- agent first/3.
first(X, Y, Z) :- X upto Y | Z = X.
first(X, Y, Z) :- Y before X | Z = Y.

:- chr_constraint candidate/1.
candidate(X) \\ candidate(Y) <=> X upto Y | true.
"""

TestOrder = runpy.run_path(str(EXAMPLE / "test_order.py"))["TestOrder"]


@pytest.fixture(scope="module", autouse=True)
def installed(tmp_path_factory):
    declared = tomllib.loads((EXAMPLE / "pyproject.toml").read_text())["project"]["entry-points"][
        "clp.solvers"
    ]
    broken = {
        "absent": "no_such_module:Solver",
        "misnamed": "clp_order:Order",
        "stranger": "clp_order:Edge",
        "unfinished": "clp_order:Solver",
    }
    metadata = tmp_path_factory.mktemp("site") / "clp_order-1.0.dist-info"
    metadata.mkdir()
    (metadata / "METADATA").write_text("Metadata-Version: 2.1\nName: clp-order\nVersion: 1.0\n")
    lines = [f"{name} = {target}\n" for name, target in (declared | broken).items()]
    (metadata / "entry_points.txt").write_text("[clp.solvers]\n" + "".join(lines))
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(metadata.parent)
        patch.syspath_prepend(EXAMPLE)
        yield


@pytest.fixture(scope="module")
def prolog(installed, new_session):
    return new_session().load(PROGRAM)


@pytest.mark.parametrize(
    "goal",
    [
        "X upto Y, Y upto X, X == Y",
        "X before Y, Y before cat, ask(X before dog, true), ask(X = Y, false), ask(X upto ant, unknown)",
        "whenever(X before Z, R = fired), X upto Y, var(R), Y before Z, R == fired",
        "cardinality(1, 1, [X before bee, N #> 5]), N in 0..3, ask(X before cat)",
        "cardinality(0, 1, [X before bee, N #> 5]), N = 6, ask(bee upto X)",
        "cardinality(1, 1, [X = cat, N = 1]), X before bee, N == 1",
        "first(A, B, C), var(C), B before A, C == B",
        "agent_overlaps([])",
        "candidate(A), candidate(B), A before B, findall(x, find_chr_constraint(candidate(_)), [_])",
        "conflict([X before Y, Z before cat, Y before X], Core), Core == [X before Y, Y before X]",
        "X before Y, Y before cat, copy_term(X, A, [order:(P before Q), order:(Q before cat)]), P == A",
    ],
)
def test_it_works_with_everything_generic(prolog, goal):
    assert prolog.holds(goal)


@pytest.mark.parametrize(
    ("name", "complaint"),
    [
        ("absent", "No module named"),
        ("misnamed", "that of its entry point"),
        ("stranger", "no subclass"),
        ("unfinished", "it lacks ask, bound"),
    ],
)
def test_a_broken_plug_in_is_named(prolog, name, complaint):
    assert complaint in prolog.once(f"catch(use_module(library({name})), error(_, context(_, X)), true)")["X"]


def test_an_unknown_library_is_still_missing(prolog):
    assert prolog.error("use_module(library(nothing))") == "existence_error(source_sink,library(nothing))"


def test_starting_does_not_look_for_plug_ins(run_clp):
    imported = run_clp(
        "-g", "use_module(library(cc))", "-t", "halt", env={"PYTHONPROFILEIMPORTTIME": "1"}
    ).stderr
    assert "clp.solvers.store" in imported and "importlib.metadata" not in imported
