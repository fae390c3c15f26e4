"""The model that the store gives."""

import pytest

from clp.machine.query import Query
from clp.machine.transfer import put
from clp.solvers.fd.kernel.snapshot import Snapshot
from clp.solvers.fd.solver import space_of
from clp.syntax.reader import read_term


def model_from(prolog, goal):
    """That of the variable X, once the goal has run."""
    engine, words = prolog.engine, {}
    reading = read_term(goal, engine.read_options())
    with Query(engine.machine) as query:
        query.start(put(engine.heap, reading.term, words))
        assert query.next()
        snapshot = Snapshot(space_of(engine))
        snapshot.include([snapshot.space.variable(words[reading.variable_names["X"]])])
        return snapshot.model


@pytest.mark.parametrize(
    ("goal", "expected"),
    [
        ("X #< Y", {"Linear": "_A#<_B"}),
        ("X #< Y, Z #< 3, X #< Y + 9", {"Linear": "_A#<_B"}),
        ("X*Y #= Z", {"Operation": "_A*_B#=_C"}),
        ("B #<==> X #< Y", {"Reified": "_A#<_B#<==>_C"}),
        ("X #< Y #\\/ X #> Z", dict.fromkeys(["Reified", "Connective"], "_A#<_B#\\/_A#>_C")),
        ("all_different([X,Y,3])", {"AllDifferent": "all_different([_A,_B,3])"}),
        ("at_most(1, [X,Y,Z], 2), X #> Z", {"Count": "at_most(1,[_A,_B,_C],2)", "Linear": "_A#<_B"}),
        (
            "cumulative([task(X,1,_,1,a), task(Y,2,3,1,b)])",
            {"Cumulative": "cumulative([task(_A,1,_B,1,a),task(1,2,3,1,b)])"},
        ),
        ("circuit([Y,Z,_]), X #> 1", {}),
        ("serialized([X,Y], [2,2]), X #< 2, Y #> 3", {}),
    ],
)
def test_it_has_what_is_undecided_and_the_goal_of_each_constraint(prolog, goal, expected):
    model = model_from(prolog, f"[X,Y,Z] ins 0..5, {goal}")
    goals = [model.goal_of(position) for position in range(len(model.constraints))]
    assert all(each.args[0] == "clpfd" for each in goals)
    kinds = [type(constraint).__name__ for constraint in model.constraints]
    assert dict(zip(kinds, [prolog.show(each.args[1]) for each in goals], strict=True)) == expected


def test_unified_variables_are_one(prolog):
    model = model_from(prolog, "[X,Y,Z] ins 0..5, at_most(1, [X,Y,Z], 2), X = Y")
    (count,) = model.constraints
    assert count.xs[0] is count.xs[1] is not count.xs[2]


def test_a_propagator_that_is_no_kind_is_named_as_left_out(prolog):
    model = model_from(prolog, "X in 0..9, clpfd:make_propagator(odd(X), P), clpfd:init_propagator(X, P)")
    assert (model.constraints, list(map(prolog.show, model.left_out))) == ([], ["user:odd(_A)"])
